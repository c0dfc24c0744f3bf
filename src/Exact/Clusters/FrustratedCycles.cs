using HybridGis.Core;
using HybridGis.Exact.Bounds;

namespace HybridGis.Exact.Clusters;

/// <summary>Finds <see cref="OddCycles"/> on which the clusters' mixtures cannot all be right.</summary>
internal sealed class FrustratedCycles
{
    /// <summary>A cluster costs every round, so only short cycles that are clearly violated get one.</summary>
    private const double LongestSum = 0.9, SumPerEdge = 0.004;

    private const int MostEdgesSeen = 4000;

    private readonly Graph graph;
    private readonly OddCycles cycles;

    public FrustratedCycles(Graph graph, List<Cluster> clusters, Sharing sharing, Budget budget)
    {
        this.graph = graph;
        cycles = new OddCycles(graph, LongestSum, SumPerEdge, MostEdgesSeen);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            cycles.Usages[vertex] = sharing.Usage(vertex);
        var owners = new int[cycles.Together.Length];
        foreach (var cluster in clusters)
            budget.Spend(Tally(cluster, owners));
        for (int slot = 0; slot < owners.Length; slot++)
            cycles.Together[slot] /= Math.Max(1, owners[slot]);
    }

    /// <summary>The vertices, ascending, of a frustrated cycle through a vertex. Null if there is none nearby.</summary>
    public int[]? Through(int vertex, Budget budget) =>
        cycles.Through(vertex, budget) is { } walk ? [.. walk.Select(step => step.Vertex).Distinct().Order()] : null;

    // Adds a cluster's usage of its removable edges to the totals, and returns the steps taken.
    private long Tally(Cluster cluster, int[] owners)
    {
        var own = cluster.Graph;
        if (own.RemovableEdgeCount == 0)
            return 1;
        var used = new float[own.RemovableStarts[^1]];
        foreach (var pattern in cluster.Patterns)
        {
            if (pattern.Weight == 0)
                continue;
            var members = cluster.Members(pattern);
            foreach (int member in members)
            {
                for (int slot = own.RemovableStarts[member]; slot < own.RemovableStarts[member + 1]; slot++)
                    used[slot] += members.BinarySearch(own.RemovableTargets[slot]) >= 0 ? (float)pattern.Weight : 0;
            }
        }

        for (int first = 0; first < own.VertexCount; first++)
        {
            for (int slot = own.RemovableStarts[first]; slot < own.RemovableStarts[first + 1]; slot++)
            {
                int whole = graph.Slot(cluster.Vertices[first], cluster.Vertices[own.RemovableTargets[slot]]);
                cycles.Together[whole] += used[slot];
                owners[whole]++;
            }
        }

        return (4L + cluster.Patterns.Length) * used.Length;
    }
}
