using HybridGis.Core;
using HybridGis.Exact.Clusters;
using HybridGis.Exact.Proofs;
using HybridGis.Exact.Sparse;
using HybridGis.Hybrid.Scheduling;
using HybridGis.Reduce;

namespace HybridGis.Hybrid.Certifying;

/// <summary>The sparse engine as a writer of proofs.</summary>
internal static class ClusterProvers
{
    /// <summary>Clusters seldom win on a dense graph without local structure, so there they are tried after the others.</summary>
    private const long DenseGuess = 200 * Budget.StepsPerSecond;

    private const long Delay = Budget.StepsPerSecond / 200, DenseDelay = Budget.StepsPerSecond / 50;

    public static List<EngineTask> Of(Portfolio portfolio, Incumbent part, Func<ProofTree> newTree)
    {
        var graph = part.Graph;
        if (part.Problem.HasRows || !Admits(portfolio, graph))
            return [];
        bool isDense = Policy.IsDense(graph) && !Structure.IsLocal(graph);
        long trial = Admission.ClusterTrialPerEdge * graph.EdgeCount;
        var task = new EngineTask(new SparseEngine(part, new SparseSettings(RuleSet.None), portfolio.Fork()) { Proof = newTree() })
        {
            Threads = portfolio.Options.Threads,
            Share = Policy.ProofShare,
            Trial = trial,
            FirstGuess = (Policy.TrialsToFinish * trial) + (isDense ? DenseGuess : 0),
            Debt = isDense ? DenseDelay : Delay,
        };
        return [task];
    }

    // A large part has no quick bounds in a certificate, so even the clusters' first round is worth its time.
    private static bool Admits(Portfolio portfolio, Graph graph) =>
        portfolio.Admits.Clusters(graph) || (!Portfolio.FitsBitsets(graph) && portfolio.Limits.Memory.Has(ClusterMemory.Expected(graph)));
}
