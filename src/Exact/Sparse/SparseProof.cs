using HybridGis.Core;
using HybridGis.Exact.Clusters;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Elimination;
using HybridGis.Exact.Proofs;
using HybridGis.Reduce;

namespace HybridGis.Exact.Sparse;

/// <summary>
/// Writes what one <see cref="SparseNodeSolver"/> shows, into the proof of the node that it is working on. The format has no
/// reductions, so each node's problem is just its candidates with their gains.
/// </summary>
internal sealed class SparseProof
{
    /// <summary>A sum that leaves the node open waits for this many times the work of the last, and this part of the node's.</summary>
    private const double WorkPerSum = 8, PartOfNodeWork = 0.25;

    /// <summary>Near the end of the run it waits for at most this part of the steps that are left, as no turn follows the last.</summary>
    private const double PartOfStepsLeft = 0.25;

    private const long StepsPerTerm = 50;

    private readonly ProofText text = new();
    private readonly CliqueProver cliques = new();
    private readonly ClusterTerms terms;
    private ProofNode node = null!;
    private NestedProblem problem = null!;

    // The last sum: the bound that it was to prove, its work, and the node's work when it began.
    private (long Bound, long Steps, long Spent) last;

    public SparseProof() => terms = new ClusterTerms(cliques);

    /// <summary>The lowest bound that the node's own steps prove, in the whole problem.</summary>
    public long Bound => node.Ceiling;

    /// <summary>Takes up a node, and returns what is left of it without the useless vertices.</summary>
    public NestedProblem Enter(SparseNode next, Budget budget)
    {
        (node, last) = (next.Proof!, (long.MaxValue, 0, 0));
        var useless = Useless(next.Problem.Graph, next.Decided);
        if (useless.Count > 0)
            node.Add(text.Clear().Word("useless"u8).List([.. useless.Select(vertex => next.Problem.Names[vertex])]));
        problem = next.Problem.With(next.Decided with { Dropped = [.. next.Decided.Dropped, .. useless] }, RuleSet.None, budget);
        Note(text.Clear().TrivialSum(), Incumbent.TrivialBound(problem.Graph));
        return problem;
    }

    public void Leave() => node.KeepBound();

    /// <summary>The nodes of the sets that hold a vertex, and of those that do not.</summary>
    public (ProofNode Taken, ProofNode Dropped) Branch(int vertex) => node.Branch(problem.Names[vertex]);

    public void Eliminate(EliminationPlan plan, long optimum) => Note(text.Clear().Eliminate(plan.Order, problem.Names), optimum);

    /// <summary>Closes a node in which the bitset search has found no better set. False if the run has stopped.</summary>
    public bool TryCloseByCliques(Budget budget)
    {
        long room = problem.Own.ToBeat;
        using var whole = budget.Grant(Budget.Uninterrupted);
        bool closes = cliques.TryClose(text.Clear(), problem.Graph, problem.Names, room, budget);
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
            top += terms.Write(text, cluster, problem.Names, budget);
            bool mustYield = budget.Spend(StepsPerTerm + text.Bytes - bytesBefore);
            steps += budget.Spent - spentBefore;
            if (mustYield)
                yield return Pause.Midway;
        }

        Note(text.Word("end"u8), top / round.Scale);
        last = (round.Bound, steps, spent);
    }

    // In the order in which the checker drops them: a vertex's rewards go with it.
    private static List<int> Useless(Graph graph, Fixings decided)
    {
        bool[] isTaken = graph.Mark(decided.Taken);
        bool[] isOut = graph.Mark([.. decided.Taken, .. decided.Dropped, .. decided.Taken.SelectMany(vertex => graph.Permanent(vertex).ToArray())]);
        List<int> useless = [];
        for (int vertex = 0; vertex < isOut.Length; vertex++)
        {
            if (isOut[vertex])
                continue;
            long potential = graph.Gain(vertex, isTaken);
            var others = graph.Removable(vertex);
            var penalties = graph.Penalties(vertex);
            for (int edge = 0; edge < others.Length; edge++)
                potential -= isOut[others[edge]] ? 0 : Math.Min(0, penalties[edge]);
            isOut[vertex] = potential <= 0;
            if (isOut[vertex])
                useless.Add(vertex);
        }

        return useless;
    }

    private void Note(ProofText steps, long mostAdded)
    {
        steps.EndLine();
        node.Bound(steps, problem.Offset + mostAdded);
    }
}
