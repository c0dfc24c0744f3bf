using HybridGis.Core;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Elimination;

namespace HybridGis.Exact.Clusters;

/// <summary>
/// Solves clusters at their current shares, each in the way that suits it: a list of all its sets if they are few,
/// elimination if it is narrow, and otherwise the bitset search. One object serves one thread.
/// </summary>
internal sealed class ClusterSolver(Rng rng, MemoryBudget? memory = null)
{
    /// <summary>One cluster's tables may take one of so many parts of the free memory. They are kept for the next solve.</summary>
    private const int TableParts = 8;

    /// <summary>A cluster is enumerated if it has at most this many sets, or is a permanent clique.</summary>
    private const int MostEnumeratedSets = 16;

    private const int MostEnumeratedVertices = 6;

    /// <summary>The bitset search takes this long to set up.</summary>
    private const long BitsetStartUp = 1500;

    /// <summary>
    /// Elimination is preferred even if it takes this many times the first bitset search. Sharing makes a cluster harder
    /// for the bitset search, and not for elimination.
    /// </summary>
    private const double EliminationAllowance = 4;

    /// <summary>An order serves dozens of solves, so finding it may take as long as this many.</summary>
    private const int SolvesForOrder = 4;

    private const int MostOrderTries = 24;

    /// <summary>About this much of a solve is the work around the tables, which a better order would not save.</summary>
    private const double FixedStepsPerVertex = 100;

    /// <summary>A probe may take this many times as long as the last solve.</summary>
    private const int ProbeEfforts = 4;

    private readonly DenseExplorer explorer = new();
    private readonly Eliminator eliminator = new();
    private readonly MemoryBudget tables = memory?.OpenAccount() ?? MemoryBudget.Unlimited;
    private readonly MinimumDegree greedy = new(rng);

    // Shared by all enumerated clusters, which keeps them small.
    private readonly int[]?[] subsets = new int[1 << MostEnumeratedVertices][];
    private readonly List<int[]> singletons = [];
    private bool[] chosen = [];

    /// <summary>Whether it keeps to the plans that a certificate can state.</summary>
    public bool IsForProof { get; init; }

    /// <summary>Chooses how to solve a new cluster. False if no way solves it in the steps allowed.</summary>
    public bool Prepare(Cluster cluster, long allowedSteps, Budget budget)
    {
        if (Enumerate(cluster))
        {
            cluster.IsEnumerated = true;
            return true;
        }

        var search = new OrderSearch(cluster.Graph, allowedSteps, greedy, rng);
        long before = budget.Spent;
        search.Try(budget);
        for (int tries = 1; tries < MostOrderTries && !search.IsHopeless && IsWorthAnotherOrder(budget.Spent - before); tries++)
            search.Try(budget);

        var plan = search.Best is { } found && CanBeStated(found) && HasRoom(Eliminator.MostBytes(found)) ? found : null;
        long bitsetSteps = plan is null ? allowedSteps : (long)(plan.Steps / EliminationAllowance);
        if (bitsetSteps > BitsetStartUp + SetUpSteps(cluster.Graph))
        {
            Solve(cluster, bitsetSteps, budget);
            if (cluster.Effort < bitsetSteps)
                return true;
        }

        cluster.Plan = plan is not null && tables.TryGrowTo((long)Eliminator.MostBytes(plan)) ? plan : null;
        if (cluster.Plan is not null)
            Solve(cluster, allowedSteps, budget);
        return cluster.Plan is not null;

        bool IsWorthAnotherOrder(long spent) => search.Best is { } best
            ? spent < SolvesForOrder * (best.Steps - (FixedStepsPerVertex * cluster.Vertices.Length))
            : spent < allowedSteps;
    }

    /// <summary>A bound on the cluster's optimum, which is exact unless the solve needs more than the steps allowed.</summary>
    public long Solve(Cluster cluster, long allowedSteps, Budget budget)
    {
        if (!cluster.IsEnumerated)
            cluster.ForgetIdlePatterns();
        long best = BestKnown(cluster, budget);
        if (cluster.IsEnumerated)
        {
            cluster.Bound = best;
            return best;
        }

        long before = budget.Spent;
        var (value, bound) = Search(cluster, best, allowedSteps, budget);
        cluster.Effort = budget.Spent - before;
        if (value > best)
            cluster.AddPattern(Graph.Members(chosen.AsSpan(0, cluster.Vertices.Length)), value);
        cluster.Bound = bound;
        return bound;
    }

    /// <summary>As <see cref="Solve"/>, with one vertex's share changed, and leaving the cluster as it was.</summary>
    public long Probe(Cluster cluster, int own, long change, Budget budget)
    {
        cluster.SetShare(own, cluster.Share(own) + change);
        long best = BestKnown(cluster, budget);
        long bound = cluster.IsEnumerated ? best : Search(cluster, best, ProbeEfforts * cluster.Effort, budget).Bound;
        cluster.SetShare(own, cluster.Share(own) - change);
        return bound;
    }

    private static long SetUpSteps(Graph graph) => (6 * graph.EdgeCount) + ((long)graph.VertexCount * graph.VertexCount / 3);

    private static long BestKnown(Cluster cluster, Budget budget)
    {
        long best = 0, steps = 20;
        foreach (ref var pattern in cluster.Patterns)
        {
            best = Math.Max(best, cluster.ValueOf(pattern));
            steps += 3 + (pattern.Items.Length / 2);
        }

        budget.Spend(steps);
        return best;
    }

    private bool CanBeStated(EliminationPlan plan) => !IsForProof || EliminationStep.Excess(plan) <= 1;

    private bool HasRoom(double tableBytes) =>
        tableBytes <= tables.TakenBytes || (tableBytes <= Eliminator.LargestTables && tables.IsWithinPortion((long)tableBytes, TableParts));

    // If the value beats the best known, its set is left in the scratch array.
    private (long Value, long Bound) Search(Cluster cluster, long best, long allowedSteps, Budget budget)
    {
        var graph = cluster.Graph;
        if (chosen.Length < graph.VertexCount)
            chosen = new bool[2 * graph.VertexCount];
        if (cluster.Plan is { } plan)
        {
            long optimum = eliminator.Solve(graph, plan, budget);
            if (optimum > best)
                eliminator.Trace(chosen);
            return (optimum, optimum);
        }

        var incumbent = new Incumbent(graph);
        var exploration = new Exploration(incumbent, OpenNode.Root(graph.VertexCount, long.MaxValue), budget) { Floor = best };
        List<OpenNode> unfinished;

        // The end of a turn must not cut a solve short: its weak bound would spoil the whole round.
        using (budget.Grant(allowedSteps))
            unfinished = explorer.Load(graph, budget).Explore(exploration);
        budget.Spend(BitsetStartUp);
        long value = incumbent.CopyTo(chosen);
        return (value, Math.Max(Math.Max(best, value), OpenNodes.Highest(unfinished)));
    }

    // Adds all feasible sets as patterns if they are few, and returns whether it did.
    private bool Enumerate(Cluster cluster)
    {
        var graph = cluster.Graph;
        int count = graph.VertexCount;
        if (graph.PermanentEdgeCount == (long)count * (count - 1) / 2)
        {
            while (singletons.Count < count)
                singletons.Add([singletons.Count]);
            for (int vertex = 0; vertex < count; vertex++)
                cluster.AddPattern(singletons[vertex], graph.Profits[vertex]);
            return true;
        }

        if (count > MostEnumeratedVertices)
            return false;
        Span<bool> members = stackalloc bool[count];
        Span<(int Set, long Value)> feasible = stackalloc (int, long)[MostEnumeratedSets - 1];
        int found = 0;
        for (int set = 1; set < 1 << count; set++)
        {
            for (int vertex = 0; vertex < count; vertex++)
                members[vertex] = ((set >> vertex) & 1) != 0;
            if (graph.Evaluate(members) is not long value)
                continue;
            if (found == feasible.Length)
                return false;
            subsets[set] ??= Graph.Members(members);
            feasible[found++] = (set, value);
        }

        foreach (var (set, value) in feasible[..found])
            cluster.AddPattern(subsets[set]!, value);
        return true;
    }
}
