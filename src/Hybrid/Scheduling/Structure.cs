using HybridGis.Core;

namespace HybridGis.Hybrid.Scheduling;

/// <summary>A quick test of a graph's structure by sampling, to decide which engine to try first.</summary>
internal static class Structure
{
    private const int Samples = 400;

    /// <summary>In a random graph the excess is 0, give or take a third of this.</summary>
    private const double LeastExcess = 0.1;

    /// <summary>
    /// Whether two neighbours of a vertex are joined much more often than any two vertices are, as on a map or in a packing.
    /// </summary>
    public static bool IsLocal(Graph graph)
    {
        var rng = new Rng(0);
        int joined = 0;
        for (int sample = 0; sample < Samples; sample++)
        {
            int vertex = rng.Next(graph.VertexCount);
            if (graph.Degree(vertex) < 2)
                continue;
            int first = AnyNeighbour(graph, vertex, rng);
            int second = AnyNeighbour(graph, vertex, rng);
            if (graph.IsPermanent(first, second) || graph.Penalty(first, second) != 0)
                joined++;
        }

        return joined > (graph.Density + LeastExcess) * Samples;
    }

    private static int AnyNeighbour(Graph graph, int vertex, Rng rng)
    {
        var permanent = graph.Permanent(vertex);
        int place = rng.Next(graph.Degree(vertex));
        return place < permanent.Length ? permanent[place] : graph.Removable(vertex)[place - permanent.Length];
    }
}
