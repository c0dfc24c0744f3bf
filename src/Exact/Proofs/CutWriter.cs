using System.Numerics;

namespace HybridGis.Exact.Proofs;

/// <summary>Writes the inequalities of the linear relaxations as the cuts of a sum. Here x is a vertex, and y the product of two.</summary>
/// <param name="text">The sum so far.</param>
/// <param name="lower">1 for each vertex that is taken. Null if none is decided.</param>
/// <param name="upper">0 for each that is dropped.</param>
internal sealed class CutWriter(ProofText text, int[]? lower = null, int[]? upper = null)
{
    /// <summary>The x of some vertices, less the y of their pairs, sum to at most 1.</summary>
    public void Clique(BigInteger multiplier, ReadOnlySpan<int> members) => Cut(multiplier, offset: 1, members);

    /// <summary>y(end, other) is at most x(end).</summary>
    public void End(BigInteger multiplier, int end, int other) => Cut(multiplier, offset: 0, [~end, other]);

    /// <summary>y(corner, first) + y(corner, second) - y(first, second) is at most x(corner).</summary>
    public void Corner(BigInteger multiplier, int corner, int first, int second) => Cut(multiplier, offset: 0, [~corner, first, second]);

    /// <summary>
    /// An odd cycle, as a triangle from its start to each other edge. A chord is odd in one of its two triangles and even in the
    /// other, so it cancels. Two vertices of a triangle have the same sign if their edge is odd.
    /// </summary>
    /// <param name="multiplier">Of the inequality with coprime amounts.</param>
    /// <param name="walk">Each step says whether its edge to the next is odd. It must not pass its start again.</param>
    public void Cycle(BigInteger multiplier, List<(int Vertex, bool IsOdd)> walk)
    {
        int sign = walk[0].IsOdd ? 1 : -1;
        for (int step = 1; step + 1 < walk.Count; step++)
        {
            int next = walk[step].IsOdd ? sign : -sign;
            Cut(multiplier, offset: (sign + next) / 2, [walk[0].Vertex, Signed(walk[step].Vertex, sign), Signed(walk[step + 1].Vertex, next)]);
            sign = -next;
        }
    }

    private static int Signed(int vertex, int sign) => sign > 0 ? vertex : ~vertex;

    private static int VertexOf(int member) => Math.Max(member, ~member);

    private bool IsFree(int member) => lower is null || lower[VertexOf(member)] < upper![VertexOf(member)];

    // A member is a vertex, or its complement for a negative sign. The decided ones go into the offset.
    private void Cut(BigInteger multiplier, int offset, ReadOnlySpan<int> members)
    {
        int free = 0;
        foreach (int member in members)
        {
            free += IsFree(member) ? 1 : 0;
            offset -= (member < 0 ? -1 : 1) * (lower?[VertexOf(member)] ?? 0);
        }

        // Without a pair it is linear and never negative, so the sum is no higher without it.
        if (free < 2)
            return;
        text.Word("cut"u8).Whole(multiplier).Whole(offset).Whole(free);
        foreach (int member in members)
        {
            if (IsFree(member))
                text.Signed(VertexOf(member), member >= 0);
        }

        text.EndLine();
    }
}
