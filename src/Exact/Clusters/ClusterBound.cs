using HybridGis.Core;

namespace HybridGis.Exact.Clusters;

/// <summary>
/// The exact engine for sparse graphs. Overlapping clusters cover every edge and share every profit, so any
/// set's value is the sum of its parts' values, and at most the sum of the clusters' optima. Rounds of sharing
/// lower that sum. When they stall, clusters merge, so the bound keeps tightening until it meets the incumbent.
/// </summary>
internal sealed class ClusterBound(Incumbent incumbent) : IEngine
{
    /// <summary>A cluster takes several hundred bytes, and a graph without triangles has one for each edge.</summary>
    public const int MaxEdges = 1_500_000;

    private const long FinestScale = 1024;
    private const int RoundsBetweenChecks = 10;
    private const int BalancingPasses = 3;

    /// <summary>Sharing has stalled when the rounds between two checks close less than this part of the gap.</summary>
    private const double LeastProgress = 0.1;

    private readonly Graph graph = incumbent.Graph;
    private readonly ClusterSolver solver = new();
    private List<Cluster> clusters = [];
    private IEnumerator<bool>? pieces;
    private Budget budget = new();
    private long scale;

    public bool Run(Budget budget)
    {
        this.budget = budget;
        pieces ??= Work().GetEnumerator();
        while (!incumbent.IsProved && !budget.IsExhausted)
        {
            if (!pieces.MoveNext())
                return false;
        }

        return true;
    }

    // These methods yield after each small piece of work, so that a turn can end anywhere.
    private IEnumerable<bool> Work()
    {
        // Shares may overshoot a profit many times over, and their sums must still fit.
        scale = (long)Math.Min(FinestScale, (1L << 55) / (1 + graph.Magnitude()));
        if (scale == 0)
            yield break;
        var factory = new ClusterFactory(graph, scale);
        // Vertices of low degree have the fewest cliques to choose from. Otherwise memory order is kept.
        int[] order = Graph.Sequence(graph.VertexCount);
        Array.Sort(order, (first, second) => (graph.Degree(first) / 16) - (graph.Degree(second) / 16) is int gap and not 0 ? gap : first - second);
        foreach (int vertex in order)
        {
            while (factory.CoverNextEdgeAt(vertex, budget) is { } cluster)
            {
                clusters.Add(cluster);
                yield return true;
            }
        }

        var sharing = new ProfitSharing(graph, scale);
        sharing.Adopt(clusters, evenly: true);
        for (var limit = MergeLimit.First; ; limit = limit.Next())
        {
            foreach (bool piece in ShareUntilStalled(sharing, limit))
                yield return piece;
            var merger = new ClusterMerger(clusters, graph.VertexCount, sharing, limit);
            while (!merger.IsDone)
            {
                merger.MergeNext(factory, solver, budget);
                yield return true;
            }

            clusters = merger.Result;
            sharing.Adopt(clusters, evenly: false);
        }
    }

    private IEnumerable<bool> ShareUntilStalled(ProfitSharing sharing, MergeLimit limit)
    {
        long lowest = long.MaxValue, atLastCheck = long.MaxValue, previous = long.MaxValue;
        for (int round = 1; ; round++)
        {
            budget.Spend(sharing.Settle(clusters));
            long total = 0;
            foreach (var cluster in clusters)
            {
                // Other shares can make a cluster much harder than it was when it was merged.
                total += solver.Solve(cluster, (8 * limit.Steps) + 20_000_000, budget);
                if (budget.IsExhausted)
                    yield return true;
            }

            incumbent.Tighten(total / scale);
            sharing.AdaptStep(improved: total < previous);
            (previous, lowest) = (total, Math.Min(lowest, total));
            yield return true;
            if (round % RoundsBetweenChecks == 0)
            {
                OfferRounding(sharing);
                if (atLastCheck - lowest <= LeastProgress * (lowest - (scale * incumbent.Value)))
                    yield break;
                atLastCheck = lowest;
            }

            for (int visit = 0; visit < BalancingPasses * clusters.Count; visit++)
            {
                if (budget.Spend(sharing.Balance(clusters[visit % clusters.Count])))
                    yield return true;
            }
        }
    }

    // Where the clusters agree, they often know better than the local search.
    private void OfferRounding(ProfitSharing sharing)
    {
        var chosen = new bool[graph.VertexCount];
        for (int vertex = 0; vertex < chosen.Length; vertex++)
        {
            chosen[vertex] = sharing.Usage(vertex) > 0.5;
            foreach (int other in graph.Permanent(vertex))
                chosen[vertex] &= !chosen[other];
        }

        incumbent.Combine(chosen);
        budget.Spend(4 * graph.EdgeCount);
    }
}
