using HybridGis.Core;

namespace HybridGis.Exact.Bounds;

/// <summary>
/// Finds cycles on which a relaxed solution cannot be right. Call an edge cut when a set holds exactly one end.
/// A cycle has an even number of cut edges, so for any odd subset F of its edges, the sum of (1 - cut) over F and of cut
/// over the rest is at least 1 (Barahona and Mahjoub). A shorter sum is a shortest path in a graph with two copies of
/// each vertex, from one copy to the other. With permanent edges only, such a cycle is an odd hole.
/// </summary>
/// <param name="graph">The graph.</param>
/// <param name="longestSum">Only a cycle with a lower sum is of use.</param>
/// <param name="sumPerEdge">Added for each edge, so that the shorter of two equally frustrated cycles wins.</param>
/// <param name="mostEdgesSeen">A search runs from many vertices, so each must stay local.</param>
internal sealed class OddCycles(Graph graph, double longestSum, double sumPerEdge, int mostEdgesSeen)
{
    // By copy: 2 v for a vertex v after an even number of edges of F, and 2 v + 1 after an odd one.
    private readonly VertexSet reached = new(2 * graph.VertexCount);
    private readonly double[] sums = new double[2 * graph.VertexCount];
    private readonly int[] previous = new int[2 * graph.VertexCount];
    private readonly PriorityQueue<int, double> nearest = new();

    /// <summary>How much of each vertex the solution chooses. For the caller to fill.</summary>
    public double[] Usages { get; } = new double[graph.VertexCount];

    /// <summary>By slot, how much of both ends of each removable edge it chooses. For the caller to fill.</summary>
    public float[] Together { get; } = new float[graph.RemovableStarts[^1]];

    /// <summary>
    /// A closed walk through a vertex, or null if there is none nearby. Each step says whether its edge to the next is in F.
    /// </summary>
    public List<(int Vertex, bool IsOdd)>? Through(int vertex, Budget budget)
    {
        reached.Clear();
        nearest.Clear();
        Reach(2 * vertex, from: -1, sum: 0);
        int seen = 0;
        while (seen < mostEdgesSeen && nearest.TryDequeue(out int copy, out double sum))
        {
            if (sum > sums[copy])
                continue;

            // The way back to the start's other copy mirrors the way to this copy's twin.
            if (reached.Contains(copy ^ 1) && sum + sums[copy ^ 1] < longestSum)
                return Walk([.. PathTo(copy).Reverse(), .. PathTo(copy ^ 1).Skip(1).Select(twin => twin ^ 1)]);
            if (2 * sum >= longestSum)
                break;
            int edges = Expand(copy);
            budget.Spend(20 + (8L * edges));
            seen += edges;
        }

        return null;
    }

    private static List<(int Vertex, bool IsOdd)> Walk(int[] copies) =>
        [.. copies.Zip(copies.Skip(1), (from, to) => (from / 2, ((from ^ to) & 1) == 1))];

    private int Expand(int copy)
    {
        int vertex = copy / 2;
        foreach (int other in graph.Permanent(vertex))
            Cross(copy, other, both: 0);
        for (int slot = graph.RemovableStarts[vertex]; slot < graph.RemovableStarts[vertex + 1]; slot++)
            Cross(copy, graph.RemovableTargets[slot], Together[slot]);
        return graph.Degree(vertex);
    }

    private void Cross(int copy, int other, double both)
    {
        double cut = Math.Clamp(Usages[copy / 2] + Usages[other] - (2 * both), 0, 1);
        int sameSide = (2 * other) + (copy & 1);
        Reach(sameSide, copy, sums[copy] + sumPerEdge + cut);
        Reach(sameSide ^ 1, copy, sums[copy] + sumPerEdge + 1 - cut);
    }

    private void Reach(int copy, int from, double sum)
    {
        if (sum >= longestSum || (!reached.Add(copy) && sums[copy] <= sum))
            return;
        sums[copy] = sum;
        previous[copy] = from;
        nearest.Enqueue(copy, sum);
    }

    private IEnumerable<int> PathTo(int copy)
    {
        for (; copy >= 0; copy = previous[copy])
            yield return copy;
    }
}
