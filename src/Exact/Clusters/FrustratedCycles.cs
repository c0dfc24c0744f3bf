using HybridGis.Core;

namespace HybridGis.Exact.Clusters;

/// <summary>
/// Finds cycles on which the clusters' mixtures cannot all be right. Call an edge cut when a set holds exactly one end.
/// A cycle has an even number of cut edges, so for any odd subset F of its edges, the sum of (1 - cut) over F and of cut
/// over the rest is at least 1 (Barahona and Mahjoub). A shorter sum is a shortest path in a graph with two copies of
/// each vertex, from one copy to the other. With permanent edges only, such a cycle is an odd hole.
/// </summary>
internal sealed class FrustratedCycles
{
    /// <summary>A cycle is worth a cluster if its sum is below this.</summary>
    private const double LongestSum = 0.9;

    /// <summary>Added for each edge, so that the shorter of two equally frustrated cycles wins.</summary>
    private const double SumPerEdge = 0.004;

    /// <summary>A search runs from many vertices, so each must stay local.</summary>
    private const int MostEdgesSeen = 4000;

    private readonly Graph graph;
    private readonly Sharing sharing;

    // By slot, how much of both ends of each removable edge its clusters use.
    private readonly float[] together;

    // By copy: 2 v for a vertex v after an even number of edges of F, and 2 v + 1 after an odd one.
    private readonly VertexSet reached;
    private readonly double[] sums;
    private readonly int[] previous;
    private readonly PriorityQueue<int, double> nearest = new();

    public FrustratedCycles(Graph graph, List<Cluster> clusters, Sharing sharing, Budget budget)
    {
        this.graph = graph;
        this.sharing = sharing;
        together = new float[graph.RemovableStarts[^1]];
        reached = new VertexSet(2 * graph.VertexCount);
        sums = new double[2 * graph.VertexCount];
        previous = new int[2 * graph.VertexCount];
        var owners = new int[together.Length];
        foreach (var cluster in clusters)
            budget.Spend(Tally(cluster, owners));
        for (int slot = 0; slot < owners.Length; slot++)
            together[slot] /= Math.Max(1, owners[slot]);
    }

    /// <summary>The vertices, ascending, of a frustrated cycle through a vertex. Null if there is none nearby.</summary>
    public int[]? Through(int vertex, Budget budget)
    {
        reached.Clear();
        nearest.Clear();
        Reach(2 * vertex, from: -1, sum: 0);
        int seen = 0;
        while (seen < MostEdgesSeen && nearest.TryDequeue(out int copy, out double sum))
        {
            if (sum > sums[copy])
                continue;

            // The way back to the start's other copy mirrors the way to this copy's twin.
            if (reached.Contains(copy ^ 1) && sum + sums[copy ^ 1] < LongestSum)
                return [.. PathTo(copy).Union(PathTo(copy ^ 1)).Order()];
            if (2 * sum >= LongestSum)
                break;
            int edges = Expand(copy);
            budget.Spend(20 + (8L * edges));
            seen += edges;
        }

        return null;
    }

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
                together[whole] += used[slot];
                owners[whole]++;
            }
        }

        return (4L + cluster.Patterns.Length) * used.Length;
    }

    private int Expand(int copy)
    {
        int vertex = copy / 2;
        foreach (int other in graph.Permanent(vertex))
            Cross(copy, other, both: 0);
        for (int slot = graph.RemovableStarts[vertex]; slot < graph.RemovableStarts[vertex + 1]; slot++)
            Cross(copy, graph.RemovableTargets[slot], together[slot]);
        return graph.Degree(vertex);
    }

    private void Cross(int copy, int other, double both)
    {
        double cut = Math.Clamp(sharing.Usage(copy / 2) + sharing.Usage(other) - (2 * both), 0, 1);
        int sameSide = (2 * other) + (copy & 1);
        Reach(sameSide, copy, sums[copy] + SumPerEdge + cut);
        Reach(sameSide ^ 1, copy, sums[copy] + SumPerEdge + 1 - cut);
    }

    private void Reach(int copy, int from, double sum)
    {
        if (sum >= LongestSum || (!reached.Add(copy) && sums[copy] <= sum))
            return;
        sums[copy] = sum;
        previous[copy] = from;
        nearest.Enqueue(copy, sum);
    }

    private IEnumerable<int> PathTo(int copy)
    {
        for (; copy >= 0; copy = previous[copy])
            yield return copy / 2;
    }
}
