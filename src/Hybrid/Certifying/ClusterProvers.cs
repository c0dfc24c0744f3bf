using HybridGis.Core;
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
        // A large part has no other quick bound, and its reductions may leave little. So there it goes as far as it can.
        var graph = part.Graph;
        if (part.Problem.HasRows || (Portfolio.FitsBitsets(graph) && !portfolio.Admits.Clusters(graph)))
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
}
