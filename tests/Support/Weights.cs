using HybridGis.Core.Building;

namespace HybridGis.Tests.Support;

/// <summary>The same edges with other weights.</summary>
internal static class Weights
{
    /// <summary>Scales the weights until their sizes sum to nearly 2^53, and lets their last digits break the ties.</summary>
    public static Graph NearTheLimit(Graph graph)
    {
        long factor = (long)((NumberCodes.MaxSum - (2 * (graph.VertexCount + graph.EdgeCount))) / (1 + graph.SumOfSizes()));
        return Changed(graph, (weight, key) => (weight * factor) + (long)(Rng.Mix((ulong)key) % 3));
    }

    /// <summary>Gives each weight its own order of magnitude, from 1 to nearly 2^53 in all.</summary>
    public static Graph OfAllMagnitudes(Graph graph) =>
        Changed(graph, (weight, key) => (weight % 8) << (int)(Rng.Mix((ulong)key) % 43));

    /// <summary>The max-cut problem whose edge weights are the penalties.</summary>
    public static Graph AsMaxCut(Graph graph)
    {
        var cut = new SmallGraph([.. Graph.Sequence(graph.VertexCount).Select(vertex => graph.Penalties(vertex).ToArray().Sum())]);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            foreach (int other in graph.Removable(vertex))
                cut.Removable(vertex, other, 2 * graph.Penalty(vertex, other));
        }

        return cut.ToGraph();
    }

    // The key names the vertex or the edge, and is the same from both ends.
    private static Graph Changed(Graph graph, Func<long, long, long> change)
    {
        int count = graph.VertexCount;
        long[] penalties = [.. Graph.Sequence(count).SelectMany(vertex => graph.Removable(vertex).ToArray()
            .Select(other => change(graph.Penalty(vertex, other), (count * (1L + Math.Max(vertex, other))) + Math.Min(vertex, other))))];
        long[] profits = [.. graph.Profits.Select((profit, vertex) => change(profit, vertex))];
        return new Graph(profits, graph.PermanentStarts, graph.PermanentTargets, graph.RemovableStarts, graph.RemovableTargets, penalties);
    }
}
