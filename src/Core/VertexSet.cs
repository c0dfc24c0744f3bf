using System.Numerics;
using System.Runtime.CompilerServices;

namespace HybridGis.Core;

/// <summary>A set of vertices that keeps the order of arrival, and clears at the cost of its size.</summary>
internal sealed class VertexSet(int vertexCount)
{
    private readonly ulong[] present = new ulong[(vertexCount + 63L) >> 6];
    private int[] items = new int[Math.Min(vertexCount, 64)];

    public int Count { get; private set; }

    /// <summary>The members. Adding to the set leaves a span that was taken earlier as it was.</summary>
    public Span<int> Items => items.AsSpan(0, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int vertex) => (present[vertex >> 6] & (1UL << vertex)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(int vertex)
    {
        if (Contains(vertex))
            return false;
        present[vertex >> 6] |= 1UL << vertex;
        if (Count == items.Length)
            Array.Resize(ref items, (int)Math.Min(vertexCount, 2L * Count));
        items[Count++] = vertex;
        return true;
    }

    /// <summary>Puts the members in ascending order, at the cost of a pass over the bits.</summary>
    public void Sort()
    {
        for (int word = 0, next = 0; next < Count; word++)
        {
            for (ulong bits = present[word]; bits != 0; bits &= bits - 1)
                items[next++] = (64 * word) + BitOperations.TrailingZeroCount(bits);
        }
    }

    public void Clear()
    {
        foreach (int vertex in Items)
            present[vertex >> 6] = 0;
        Count = 0;
    }
}
