using HybridGis.Core;
using HybridGis.Exact.Bounds;

namespace HybridGis.Exact.Clusters;

/// <summary>
/// The exact engine for sparse graphs. Overlapping clusters cover every edge and share every profit, so any
/// set's value is the sum of its parts' values, and at most the sum of the clusters' optima. Rounds of sharing
/// lower that sum. When they stall, clusters merge, so the bound keeps tightening until it meets the incumbent.
/// </summary>
internal sealed class ClusterBound(Incumbent incumbent) : PiecewiseEngine(incumbent), IProvingEngine
{
    /// <summary>A cluster takes several hundred bytes, and a graph without triangles has one for each edge.</summary>
    public const int MaxEdges = 1_500_000;

    private const int RoundsBetweenChecks = 10;
    private const int BalancingPasses = 3;

    /// <summary>Sharing has stalled when the rounds between two checks close less than this part of the gap.</summary>
    private const double LeastProgress = 0.1;

    private readonly ClusterSolver solver = new();
    private List<Cluster> clusters = [];
    private long scale;
    private long lowestBound = long.MaxValue;

    public Progress Progress => Volatile.Read(ref lowestBound) is long bound and < long.MaxValue ? new Progress(bound) : default;

    protected override IEnumerable<bool> Work()
    {
        scale = FineScale();
        if (scale == 0)
            yield break;
        var factory = new ClusterFactory(Graph, scale);
        // Vertices of low degree have the fewest cliques to choose from. Otherwise memory order is kept.
        int[] order = Graph.Sequence(Graph.VertexCount);
        Array.Sort(order, (first, second) => (Graph.Degree(first) / 16) - (Graph.Degree(second) / 16) is int gap and not 0 ? gap : first - second);
        foreach (int vertex in order)
        {
            while (factory.CoverNextEdgeAt(vertex, Budget) is { } cluster)
            {
                clusters.Add(cluster);
                yield return true;
            }
        }

        var sharing = new ProfitSharing(Graph, scale);
        sharing.Adopt(clusters, evenly: true);
        for (var limit = MergeLimit.First; ; limit = limit.Next())
        {
            foreach (bool piece in ShareUntilStalled(sharing, limit))
                yield return piece;
            var merger = new ClusterMerger(clusters, Graph.VertexCount, sharing, limit);
            while (!merger.IsDone)
            {
                merger.MergeNext(factory, solver, Budget);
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
            Budget.Spend(sharing.Settle(clusters));
            long total = 0;
            foreach (var cluster in clusters)
            {
                // Other shares can make a cluster much harder than it was when it was merged.
                total += solver.Solve(cluster, (8 * limit.Steps) + 20_000_000, Budget);
                if (Budget.IsExhausted)
                    yield return true;
            }

            Volatile.Write(ref lowestBound, Math.Min(lowestBound, total / scale));
            Incumbent.Tighten(lowestBound, Prover.ClusterBound);
            sharing.AdaptStep(improved: total < previous);
            (previous, lowest) = (total, Math.Min(lowest, total));
            yield return true;
            if (round % RoundsBetweenChecks == 0)
            {
                OfferRounding(sharing);
                if (atLastCheck - lowest <= LeastProgress * (lowest - (scale * Incumbent.Value)))
                    yield break;
                atLastCheck = lowest;
            }

            for (int visit = 0; visit < BalancingPasses * clusters.Count; visit++)
            {
                if (Budget.Spend(sharing.Balance(clusters[visit % clusters.Count])))
                    yield return true;
            }
        }
    }

    // Where the clusters agree, they often know better than the local search.
    private void OfferRounding(ProfitSharing sharing)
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
