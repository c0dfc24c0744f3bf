using Xunit.Sdk;

namespace HybridGis.Tests.Support;

/// <summary>Seeded graphs of many shapes, with negative, zero, tied and huge weights.</summary>
internal static class RandomGraphs
{
    /// <summary>Checks a property on seeded graphs, and fails with a counterexample that no vertex can leave.</summary>
    public static void Check(int count, int maxVertices, Action<Graph> property)
    {
        for (int seed = 0; seed < count; seed++)
        {
            var graph = Draw(seed, maxVertices);
            if (Failure(graph, property) is not { } failure)
                continue;
            for (int vertex = graph.Count - 1; vertex >= 0; vertex--)
            {
                if (Failure(graph.Without(vertex), property) is { } smaller)
                {
                    (graph, failure) = (graph.Without(vertex), smaller);
                    vertex = graph.Count;
                }
            }

            throw new XunitException($"Seed {seed} fails, shrunk to:\n{graph}", failure);
        }
    }

    public static SmallGraph Draw(int seed, int maxVertices)
    {
        var rng = new Rng((ulong)seed);
        int count = 1 + Math.Max(rng.Next(maxVertices), rng.Next(maxVertices));
        double density = rng.Next(3) == 0 ? Math.Min(1, 3.0 / count) : 0.1 + (0.9 * rng.NextDouble());
        double permanentShare = rng.Next(6) / 5.0;
        int profitSpan = new[] { 1, 3, 10, 100 }[rng.Next(4)];
        int penaltySpan = new[] { 1, 3, 10, 60 }[rng.Next(4)];
        int lowestProfit = new[] { -profitSpan / 2, 0, 1, profitSpan }[rng.Next(4)];
        int lowestPenalty = new[] { -penaltySpan / 2 - 1, -1, 0, 1 }[rng.Next(4)];
        long unit = new[] { 1, 1, 1, 1, 1, 1, 3001, 10_000_000_019 }[rng.Next(8)];
        long Weight(int lowest, int span) => ((lowest + rng.Next(span)) * unit) + (unit > 1 ? rng.Next(3) : 0);

        var graph = new SmallGraph([.. Enumerable.Range(0, count).Select(_ => Weight(lowestProfit, profitSpan))]);
        for (int vertex = 0; vertex < count; vertex++)
        {
            for (int other = 0; other < vertex; other++)
            {
                if (rng.NextDouble() >= density)
                    continue;
                if (rng.NextDouble() < permanentShare)
                    graph.Permanent(vertex, other);
                else
                    graph.Removable(vertex, other, Weight(lowestPenalty, penaltySpan));
            }
        }

        return graph;
    }

    /// <summary>A graph in the style of the benchmarks: profits up to 100, and penalties that grow with them.</summary>
    public static SmallGraph Benchmark(int seed, int count, double density, double permanentShare)
    {
        var rng = new Rng((ulong)seed);
        long[] profits = [.. Enumerable.Range(0, count).Select(_ => 20L + rng.Next(80))];
        var graph = new SmallGraph(profits);
        for (int vertex = 0; vertex < count; vertex++)
        {
            for (int other = 0; other < vertex; other++)
            {
                if (rng.NextDouble() >= density)
                    continue;
                if (rng.NextDouble() < permanentShare)
                    graph.Permanent(vertex, other);
                else
                    graph.Removable(vertex, other, (profits[vertex] + profits[other]) / 25);
            }
        }

        return graph;
    }

    /// <summary>Several graphs side by side, with no edges between them.</summary>
    public static Graph Union(Graph[] parts)
    {
        var union = new SmallGraph([.. parts.SelectMany(part => part.Profits)]);
        int first = 0;
        foreach (var part in parts)
        {
            for (int vertex = 0; vertex < part.VertexCount; vertex++)
            {
                foreach (int other in part.Permanent(vertex))
                    union.Permanent(first + vertex, first + other);
                foreach (int other in part.Removable(vertex))
                    union.Removable(first + vertex, first + other, part.Penalty(vertex, other));
            }

            first += part.VertexCount;
        }

        return union.ToGraph();
    }

    private static Exception? Failure(SmallGraph graph, Action<Graph> property) =>
        Record.Exception(() => property(graph.ToGraph()));
}
