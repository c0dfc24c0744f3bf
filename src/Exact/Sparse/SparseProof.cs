using HybridGis.Core;
using HybridGis.Exact.Clusters;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Elimination;
using HybridGis.Exact.Proofs;
using HybridGis.Reduce;

namespace HybridGis.Exact.Sparse;

/// <summary>
/// Writes what one <see cref="SparseNodeSolver"/> shows, into the proof of the node that it is working on. Each bound is
/// about the node's kernel, and so stands in a lemma at the end of the <see cref="StatedReductions"/>, if there are any.
/// </summary>
internal sealed class SparseProof
{
    /// <summary>A sum that leaves the node open waits for this many times the work of the last, and this part of the node's.</summary>
    private const double WorkPerSum = 8, PartOfNodeWork = 0.25;

    /// <summary>Near the end of the run it waits for at most this part of the steps that are left, as no turn follows the last.</summary>
    private const double PartOfStepsLeft = 0.25;

    private const long StepsPerTerm = 50;

    private readonly ProofText text = new(), reduction = new();
    private readonly CliqueProver cliques = new();
    private readonly ClusterTerms terms;
    private SparseNode node = null!;
    private NestedProblem problem = null!;
    private long reductionBytes;
    private bool isReduced;

    // For each vertex of the kernel, its number in the whole problem, and that in the steps about the kernel.
    private int[] originals = [], names = [];

    // The last sum: the bound that it was to prove, its work, and the node's work when it began.
    private (long Bound, long Steps, long Spent) last;

    public SparseProof() => terms = new ClusterTerms(cliques);

    /// <summary>The lowest bound that the node's own steps prove, in the whole problem.</summary>
    public long Bound => node.Proof!.Ceiling;

    /// <summary>Takes up a node, and returns its kernel.</summary>
    public NestedProblem Enter(SparseNode next, Budget budget)
    {
        (node, last) = (next, (long.MaxValue, 0, 0));
        problem = next.Problem.With(next.Decided, edited => Reduce(edited, budget), budget);
        Note(text.Clear().TrivialSum(), Incumbent.TrivialBound(problem.Graph));
        return problem;
    }

    public void Leave() => node.Proof!.KeepBound();

    /// <summary>The children, given a vertex of the kernel. Each reduces anew, since a sum's terms do not outlast it.</summary>
    public List<SparseNode> Branch(int vertex, long bound)
    {
        var (taken, dropped) = node.Proof!.Branch(originals[vertex]);
        return [Child(isTaken: false, dropped), Child(isTaken: true, taken)];

        SparseNode Child(bool isTaken, ProofNode own) =>
            new(node.Problem, node.Decided.With(originals[vertex], isTaken), bound, node.Depth + 1) { Proof = own };
    }

    /// <summary>An order for the children. Their kernels may keep vertices that this one lacks, so those go first.</summary>
    public int[] WholeOrder(EliminationPlan plan) =>
        [.. Graph.Sequence(node.Problem.Graph.VertexCount).Except(originals), .. plan.Order.ToArray().Select(vertex => originals[vertex])];

    public void Eliminate(EliminationPlan plan, long optimum) => Note(text.Clear().Eliminate(plan.Order, names), optimum);

    /// <summary>Closes a node in which the bitset search has found no better set. False if the run has stopped.</summary>
    public bool TryCloseByCliques(Budget budget)
    {
        long room = problem.Own.ToBeat;
        using var whole = budget.Grant(Budget.Uninterrupted);
        bool closes = cliques.TryClose(text.Clear(), problem.Graph, names, room, budget);
        if (closes)
            Note(text, room);
        return closes;
    }

    /// <summary>Whether the clusters' sum is worth writing now: it closes the node, or a run that stopped would miss it.</summary>
    /// <param name="clusters">The node's.</param>
    /// <param name="spent">The node's work so far.</param>
    /// <param name="limits">The run's.</param>
    public bool IsDue(ClusterBound clusters, long spent, RunLimits limits)
    {
        if (!Improves(clusters))
            return false;
        long toBeat = problem.Own.ToBeat;
        if (clusters.Round!.Bound <= toBeat && last.Bound > toBeat)
            return true;
        double usualWait = Math.Max(WorkPerSum * last.Steps, PartOfNodeWork * last.Spent);
        double lastWait = Math.Max(2 * last.Steps, PartOfStepsLeft * limits.StepsLeft);
        return clusters.Round.Bound == clusters.Bound && spent - last.Spent >= Math.Min(usualWait, lastWait);
    }

    /// <summary>Whether the clusters are between two rounds, and their sum is below the last one.</summary>
    public bool Improves(ClusterBound clusters) => clusters.Round?.Bound < last.Bound;

    /// <summary>Writes a round's sum. The clusters must stand still until it ends.</summary>
    /// <param name="round">The clusters.</param>
    /// <param name="spent">The node's work so far.</param>
    /// <param name="turn">Gives the budget of the turn in progress.</param>
    public IEnumerable<Pause> WriteSum(ClusterRound round, long spent, Func<Budget> turn)
    {
        text.Clear().Word("sum"u8).Whole(round.Scale).EndLine();
        long top = 0, steps = 0;
        foreach (var cluster in round.Clusters)
        {
            var budget = turn();
            var (spentBefore, bytesBefore) = (budget.Spent, text.Bytes);
            top += terms.Write(text, cluster, names, budget);
            bool mustYield = budget.Spend(StepsPerTerm + text.Bytes - bytesBefore);
            steps += budget.Spent - spentBefore;
            if (mustYield)
                yield return Pause.Midway;
        }

        Note(text.Word("end"u8), top / round.Scale);
        last = (round.Bound, steps + reduction.Bytes, spent);
    }

    private Kernel Reduce(EditableGraph edited, Budget budget)
    {
        int candidates = edited.LiveCount;
        var kernel = new StatedReductions(edited, reduction.Clear().Word("sum 1"u8)).Reduce(budget);
        (originals, reductionBytes) = ([.. kernel.Originals], reduction.Bytes);
        isReduced = originals.Length < candidates;
        names = isReduced ? Graph.Sequence(originals.Length) : originals;
        return kernel;
    }

    // Notes steps that close the kernel, if it may add so much.
    private void Note(ProofText steps, long mostAdded)
    {
        if (isReduced)
            steps = reduction.CutTo(reductionBytes).Lemma(mostAdded, originals, problem.Graph).Raw(steps.Held).Word("done end"u8);
        steps.EndLine();
        node.Proof!.Bound(steps, problem.Offset + mostAdded);
    }
}
