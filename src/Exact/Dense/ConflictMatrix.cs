using System.Numerics;
using HybridGis.Core;

namespace HybridGis.Exact.Dense;

/// <summary>A graph's permanent edges as rows of bits. A row is made when it is first read, by any thread.</summary>
internal sealed class ConflictMatrix(Graph graph)
{
    private readonly ulong[]?[] rows = new ulong[graph.VertexCount][];

    private int Words => (graph.VertexCount + 63) / 64;

    public static bool Has(ulong[] row, int vertex) => (row[vertex >> 6] & (1UL << vertex)) != 0;

    /// <summary>Leaves in a set only the members of a row.</summary>
    public static void Keep(ulong[] set, ulong[] row)
    {
        for (int word = 0; word < set.Length; word++)
            set[word] &= row[word];
    }

    public ulong[] Row(int vertex) => rows[vertex] ??= SetOf(graph.Permanent(vertex));

    /// <summary>Splits some vertices greedily into permanent cliques, and sums the largest weight of each.</summary>
    public long CoverWeight(ReadOnlySpan<int> vertices, long[] weights, Budget budget)
    {
        ulong[] uncovered = SetOf(vertices);
        var joinable = new ulong[Words];
        long total = 0;
        for (int first = 0; first < Words; first++)
        {
            while (uncovered[first] != 0)
            {
                uncovered.CopyTo(joinable, 0);
                total += TakeClique(uncovered, joinable, first, weights);
            }
        }

        budget.Spend((long)vertices.Length * (4 + (Words / 8)));
        return total;
    }

    private long TakeClique(ulong[] uncovered, ulong[] joinable, int firstWord, long[] weights)
    {
        long heaviest = 0;
        for (int word = firstWord; word < joinable.Length; word++)
        {
            while (joinable[word] != 0)
            {
                int vertex = (64 * word) + BitOperations.TrailingZeroCount(joinable[word]);
                uncovered[word] &= ~(1UL << vertex);
                heaviest = Math.Max(heaviest, weights[vertex]);
                Keep(joinable, Row(vertex));
            }
        }

        return heaviest;
    }

    public ulong[] SetOf(ReadOnlySpan<int> vertices)
    {
        var set = new ulong[Words];
        foreach (int vertex in vertices)
            set[vertex >> 6] |= 1UL << vertex;
        return set;
    }
}
