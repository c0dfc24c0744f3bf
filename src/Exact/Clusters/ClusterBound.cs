using HybridGis.Core;
using HybridGis.Exact.Bounds;

namespace HybridGis.Exact.Clusters;

/// <summary>
/// The bound for sparse graphs, a Lagrangian decomposition. Overlapping clusters cover every edge, and each profit and
/// penalty is divided into shares among the clusters that hold it.
/// <code>bound = sum over the clusters of the best value of a set in the cluster, at its shares</code>
/// The shares of a weight sum to that weight, so any set's value is the sum of its parts' values, and no part is worth more
/// than its cluster's optimum. Any such shares are valid, and <see cref="Sharing"/> moves them to lower the bound.
/// A level is the rounds of sharing until the bound stalls. Between levels, by turns, new clusters are added on violated
/// cliques and frustrated cycles, or the clusters merge. It ends at the level beyond which they would not fit in memory.
/// </summary>
internal sealed class ClusterBound(Incumbent incumbent, ClusterSolver solver) : PiecewiseEngine(incumbent)
{
    private const int RoundsBetweenChecks = 10;

    /// <summary>Each cluster's mixture of patterns depends on its neighbours', so a round visits it several times.</summary>
    private const int BalancingPasses = 3;

    /// <summary>The first cover takes degrees in bands of this width, and keeps memory order within a band.</summary>
    private const int DegreeBand = 16;

    /// <summary>Sharing has stalled when the rounds between two checks close less than this part of the gap.</summary>
    private const double LeastProgress = 0.1;

    /// <summary>Cliques and cycles are sought through the vertices whose usage is at least this far from 0 and 1.</summary>
    private const double LeastFraction = 0.02;

    private List<Cluster> clusters = [];
    private ClusterFactory factory = null!;
    private Sharing sharing = null!;
    private MergeLimit limit = MergeLimit.First;
    private long scale;
    private ClusterMemory memory = null!;

    // The sum of the clusters' bounds, in scaled weights: at their present shares, and the lowest so far.
    private long total;
    private long lowest = long.MaxValue;

    /// <summary>Its own bound, even if the incumbent has a better one. Null before the first round.</summary>
    public long? Bound => lowest == long.MaxValue ? null : lowest / scale;

    /// <summary>Shown the clusters, and the factor on all weights, after each round that gave the lowest sum so far.</summary>
    public Action<IReadOnlyList<Cluster>, long>? Lowered { get; set; }

    /// <summary>The round that has just ended. Null while the shares or the clusters are changing.</summary>
    public ClusterRound? Round { get; private set; }

    /// <summary>What it draws on, if that is not the memory of its first turn.</summary>
    public MemoryBudget? Memory { get; init; }

    /// <summary>Whether it has ended for lack of memory. After a first level, it is then as at the end of a level.</summary>
    public bool LacksMemory => memory?.IsShort == true;

    /// <summary>The levels that have ended.</summary>
    public int Levels { get; private set; }

    /// <summary>The rounds of merging so far.</summary>
    public int Merges { get; private set; }

    /// <summary>Whether the clusters have been allowed their largest size and effort, and none has merged.</summary>
    public bool IsExhausted { get; private set; }

    /// <summary>How far its bound, before rounding, is above the value to beat.</summary>
    public double Gap => ((double)lowest / scale) - Incumbent.ToBeat;

    /// <summary>How undecided a vertex is, in units of weight. For use at the end of a level.</summary>
    public double Doubt(int vertex) => sharing.Doubt(vertex);

    /// <summary>
    /// Finds what all sets worth more than a value have in common. For use at the end of a level, until the next step.
    /// </summary>
    public ClusterFixing Fixing(Rng rng, Budget budget, long toBeat)
    {
        var index = new ClusterIndex(clusters, Graph.VertexCount);
        budget.Spend(index.Steps);
        int[] order = Graph.Sequence(Graph.VertexCount);
        rng.Shuffle(order.AsSpan());

        // A floor far from the weights must not overflow when it is scaled.
        long leastBetter = Math.Min(toBeat, total / scale) + 1;
        long neededLoss = Math.Max(1, total - (scale * leastBetter) + 1);
        return new ClusterFixing(index, sharing, solver, order, neededLoss);
    }

    protected override IEnumerable<Pause> Work()
    {
        scale = FineScale();
        memory = new ClusterMemory(Graph, (Memory ?? Budget.Limits.Memory).OpenAccount());
        if (scale == 0 || !memory.TryHold(clusters))
            yield break;
        factory = new ClusterFactory(Graph, scale);
        sharing = new Sharing(Graph, scale);
        foreach (var pause in Cover())
            yield return pause;
        if (LacksMemory)
        {
            clusters = [];
            memory.ReturnAll();
            yield break;
        }

        sharing.ShareEvenly(clusters);

        bool hasCuts = false;
        while (true)
        {
            Budget.Spend(sharing.Adopt(clusters));
            foreach (var pause in ShareUntilStalled())
                yield return pause;
            Levels++;
            yield return Pause.EndOfLevel;

            if (!memory.HasRoomForNextLevel(clusters))
                yield break;
            Round = null;
            int count = clusters.Count;
            if (!hasCuts)
            {
                foreach (var pause in AddCuts())
                    yield return pause;
            }

            hasCuts = clusters.Count > count;
            if (hasCuts)
                continue;
            foreach (var pause in Merge())
                yield return pause;
        }
    }

    private IEnumerable<Pause> Cover()
    {
        // Vertices of low degree have the fewest cliques to choose from, so they go first.
        int[] order = Graph.Sequence(Graph.VertexCount);
        long[] keys = Array.ConvertAll(order, vertex => ((long)(Graph.Degree(vertex) / DegreeBand) << 32) + vertex);
        Array.Sort(keys, order);
        foreach (int vertex in order)
        {
            while (factory.CoverNextEdgeAt(vertex, Budget) is { } cluster)
            {
                // The cover needs this cluster even if it is slow to solve.
                solver.Prepare(cluster, limit.Steps, Budget);
                clusters.Add(cluster);
                if (!memory.TryAdd(cluster.Bytes))
                    yield break;
                yield return Pause.Midway;
            }
        }
    }

    private IEnumerable<Pause> ShareUntilStalled()
    {
        long lowestSinceCheck = long.MaxValue, atLastCheck = long.MaxValue, previous = long.MaxValue;
        for (int round = 1; ; round++)
        {
            Round = null;
            Budget.Spend(sharing.Recentre(clusters));
            total = 0;
            foreach (var cluster in clusters)
            {
                total += solver.Solve(cluster, limit.StepsAtOtherShares, Budget);
                if (Budget.IsExhausted)
                    yield return Pause.Midway;
            }

            Round = new ClusterRound(clusters, scale, total / scale);
            lowestSinceCheck = round == 1 ? long.MaxValue : Math.Min(lowestSinceCheck, total);
            if (total < lowest)
                Lowered?.Invoke(clusters, scale);
            lowest = Math.Min(lowest, total);
            Incumbent.Tighten(lowest / scale, Prover.ClusterBound);
            sharing.AdaptStep(improved: total < previous);
            previous = total;
            yield return Pause.Midway;
            if (round % RoundsBetweenChecks == 0)
            {
                OfferRounding();
                double gap = lowestSinceCheck - ((double)scale * Incumbent.ToBeat);
                if (atLastCheck - lowestSinceCheck <= LeastProgress * gap || !memory.TryHold(clusters))
                    yield break;

                // New clusters raise the sum at first, and its way back down is progress too.
                atLastCheck = lowestSinceCheck;
                lowestSinceCheck = long.MaxValue;
            }

            for (int visit = 0; visit < BalancingPasses * clusters.Count; visit++)
            {
                if (Budget.Spend(sharing.Balance(clusters[visit % clusters.Count])))
                    yield return Pause.Midway;
            }
        }
    }

    // A new cluster has no shares yet, so the bound stays as it is.
    private IEnumerable<Pause> AddCuts()
    {
        var index = new ClusterIndex(clusters, Graph.VertexCount);
        Budget.Spend(index.Steps);
        var cliques = new ViolatedCliques(Graph, sharing);
        var cycles = new FrustratedCycles(Graph, clusters, sharing, Budget);
        var covered = new bool[Graph.VertexCount];
        for (int vertex = 0; vertex < covered.Length && !LacksMemory; vertex++)
        {
            if (covered[vertex] || Math.Abs(sharing.Usage(vertex) - 0.5) > 0.5 - LeastFraction)
                continue;
            int[]? members = IfNew(cliques.Through(vertex, Budget)) ?? IfMostlyUncovered(IfNew(cycles.Through(vertex, Budget)));
            if (members is not null)
            {
                var cluster = factory.Merge(members, members, [], Budget);
                if (solver.Prepare(cluster, limit.Steps, Budget) && memory.TryAdd(cluster.Bytes))
                {
                    clusters.Add(cluster);
                    foreach (int member in members)
                        covered[member] = true;
                }
            }

            yield return Pause.Midway;
        }

        // Inside one cluster, a violation only shows that sharing has not converged.
        int[]? IfNew(int[]? members) => members is null || index.Holds(members) ? null : members;

        // Many cycles differ only by a detour, and each would slow every round.
        int[]? IfMostlyUncovered(int[]? members) =>
            members is not null && members.Count(member => covered[member]) <= members.Length / 2 ? members : null;
    }

    private IEnumerable<Pause> Merge()
    {
        var merger = new ClusterMerger(clusters, Graph, sharing, limit);
        while (!merger.IsDone && !LacksMemory)
        {
            long before = merger.AddedBytes;
            merger.MergeNext(factory, solver, Budget);
            memory.TryAdd(merger.AddedBytes - before);
            yield return Pause.Midway;
        }

        IsExhausted = limit.IsLast && merger.Result.Count == clusters.Count;
        clusters = merger.Result;
        limit = limit.Next();
        Merges++;
    }

    // Rounds the usages to a set. Where the clusters agree, that often beats the local search.
    private void OfferRounding()
    {
        var chosen = new bool[Graph.VertexCount];
        for (int vertex = 0; vertex < chosen.Length; vertex++)
        {
            chosen[vertex] = sharing.Usage(vertex) > 0.5;
            foreach (int other in Graph.Permanent(vertex))
                chosen[vertex] &= !chosen[other];
        }

        Incumbent.Combine(chosen);
        Budget.Spend(4 * Graph.EdgeCount);
    }
}
