using System.Numerics;
using HybridGis.Core;

namespace HybridGis.Exact.Proofs;

/// <summary>
/// The phrases of the hgcert format that several engines write. The manual's hgcert.md specifies them.
/// Vertices and rows come in counted from 0, and are written counted from 1.
/// </summary>
internal static class Steps
{
    /// <summary>The most vertices that a cut may have.</summary>
    public const int LargestCut = 100;

    /// <summary>The most that a square's equations times its lines may be.</summary>
    public const long MostMultipliers = 1 << 22;

    /// <summary>The most rows and terms of a node, in an instance of so many vertices, edges and terms.</summary>
    public static long Capacity(long size) => 20_000 + (10 * size);

    /// <summary>The most pairs of a sum in such an instance.</summary>
    public static long MostPairs(long size) => Capacity(size) + 250_000;

    /// <summary>The most pairs that a sum on a graph may name beside its removable edges. It may be negative.</summary>
    public static long MostChords(Graph graph) =>
        MostPairs(graph.VertexCount + graph.PermanentEdgeCount + StatedPenalties(graph)) - graph.RemovableEdgeCount;

    public static ProofText Index(this ProofText text, int index) => text.Whole(index + 1L);

    /// <summary>A vertex that is taken or dropped, or a variable of a cut with its sign.</summary>
    public static ProofText Signed(this ProofText text, int index, bool isPositive) => text.Whole(isPositive ? index + 1L : -index - 1L);

    /// <summary>A count, and so many vertices or rows.</summary>
    public static ProofText List(this ProofText text, ReadOnlySpan<int> indices)
    {
        text.Whole(indices.Length);
        foreach (int index in indices)
            text.Index(index);
        return text;
    }

    public static ProofText Row(this ProofText text, int[] vertices, BigInteger[] amounts, BigInteger limit)
    {
        text.Whole(vertices.Length);
        for (int term = 0; term < vertices.Length; term++)
            text.Index(vertices[term]).Whole(amounts[term]);
        return text.Whole(limit);
    }

    public static ProofText Profits(this ProofText text, Graph graph)
    {
        foreach (long profit in graph.Profits)
            text.Whole(profit);
        return text;
    }

    /// <summary>The count and the list of the removable edges whose penalty is not 0, with a line for each first end.</summary>
    public static ProofText RemovableEdges(this ProofText text, Graph graph)
    {
        text.Whole(StatedPenalties(graph));
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            text.EndLine();
            var others = graph.Removable(vertex);
            var penalties = graph.Penalties(vertex);
            for (int edge = 0; edge < others.Length; edge++)
            {
                if (others[edge] > vertex && penalties[edge] != 0)
                    text.Index(vertex).Index(others[edge]).Whole(penalties[edge]);
            }
        }

        return text;
    }

    /// <summary>A term of a sum: a multiple of what a set leaves of a row.</summary>
    public static ProofText RowTerm(this ProofText text, BigInteger multiplier, int row) => text.Word("row"u8).Whole(multiplier).Index(row);

    /// <summary>A lemma of a sum, up to its proof.</summary>
    /// <param name="text">The sum so far.</param>
    /// <param name="bound">No set of the graph is worth more.</param>
    /// <param name="vertices">What the graph's vertices are in the sum's node. Ascending.</param>
    /// <param name="graph">The lemma's weights.</param>
    /// <param name="rows">Those that it keeps. Ascending.</param>
    public static ProofText Lemma(this ProofText text, long bound, ReadOnlySpan<int> vertices, Graph graph, ReadOnlySpan<int> rows = default) =>
        text.Word("lemma"u8).Whole(bound).List(vertices).Profits(graph).RemovableEdges(graph).List(rows);

    /// <summary>The sum without terms. Its bound is at most <see cref="Incumbent.TrivialBound"/>.</summary>
    public static ProofText TrivialSum(this ProofText text) => text.Word("sum 1 end"u8);

    public static void Done(this ProofText text) => text.Word("done"u8).EndLine();

    // A certificate leaves out the penalties of 0, so they add nothing to its capacity.
    private static long StatedPenalties(Graph graph)
    {
        long ends = 0;
        foreach (long penalty in graph.AllPenalties)
            ends += penalty == 0 ? 0 : 1;
        return ends / 2;
    }
}
