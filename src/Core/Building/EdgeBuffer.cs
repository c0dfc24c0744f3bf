using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace HybridGis.Core.Building;

/// <summary>Edges of one kind in the order they came, and the counting sort that turns them into rows.</summary>
internal sealed class EdgeBuffer
{
    private const int BatchSize = 64;
    private readonly ChunkedList<(int First, int Second)> ends = new();
    private readonly ChunkedList<long> values = new();

    public long Count => ends.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int first, int second)
    {
        if (ends.Count == Capacity.MaxEdges)
            throw Capacity.TooMany("edges of one kind", Capacity.MaxEdges);
        ends.Add((first, second));
    }

    /// <summary>Either every edge of a buffer has a value, or none has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int first, int second, long value)
    {
        Add(first, second);
        values.Add(value);
    }

    public void Clear()
    {
        ends.Clear();
        values.Clear();
    }

    /// <summary>Lists each edge at both ends. Rows keep the order of arrival, so sorted input gives sorted rows.</summary>
    public Rows ToRows(int vertexCount, CancellationToken cancellation)
    {
        var rows = new Rows(
            RowEnds(vertexCount, cancellation),
            GC.AllocateUninitializedArray<int>(2 * (int)ends.Count),
            GC.AllocateUninitializedArray<long>(2 * (int)values.Count));
        var slots = new (int, int)[BatchSize];

        // Filling backwards moves each row's end to its start, which saves an array of cursors.
        for (int chunk = ends.ChunkCount - 1; chunk >= 0; chunk--)
        {
            cancellation.ThrowIfCancellationRequested();
            var edges = ends.Chunk(chunk);
            var edgeValues = values.Count == 0 ? [] : values.Chunk(chunk);
            for (int end = edges.Length; end > 0; end -= BatchSize)
            {
                var batch = Math.Max(0, end - BatchSize)..end;
                Place(edges[batch], edgeValues.IsEmpty ? [] : edgeValues[batch], rows, slots);
            }
        }

        return rows;
    }

    /// <summary>Finds all the slots before it writes to any, so that the cache misses of a batch overlap.</summary>
    private static void Place(
        ReadOnlySpan<(int First, int Second)> edges,
        ReadOnlySpan<long> edgeValues,
        Rows rows,
        (int First, int Second)[] slots)
    {
        var (starts, targets, placed) = rows;
        foreach (var (first, second) in edges)
        {
            Prefetch(starts, first);
            Prefetch(starts, second);
        }

        for (int edge = edges.Length - 1; edge >= 0; edge--)
        {
            int first = --starts[edges[edge].First];
            int second = --starts[edges[edge].Second];
            slots[edge] = (first, second);
            Prefetch(targets, first);
            Prefetch(targets, second);
            if (edgeValues.IsEmpty)
                continue;
            Prefetch(placed, first);
            Prefetch(placed, second);
        }

        for (int edge = 0; edge < edges.Length; edge++)
            (targets[slots[edge].Second], targets[slots[edge].First]) = edges[edge];
        for (int edge = 0; edge < edgeValues.Length; edge++)
            placed[slots[edge].First] = placed[slots[edge].Second] = edgeValues[edge];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Prefetch<T>(T[] array, int index)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(Unsafe.AsPointer(ref array[index]));
    }

    private int[] RowEnds(int vertexCount, CancellationToken cancellation)
    {
        var rowEnds = new int[vertexCount + 1];
        for (int chunk = 0; chunk < ends.ChunkCount; chunk++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (first, second) in ends.Chunk(chunk))
            {
                rowEnds[first]++;
                rowEnds[second]++;
            }
        }

        for (int vertex = 1; vertex < rowEnds.Length; vertex++)
            rowEnds[vertex] += rowEnds[vertex - 1];
        return rowEnds;
    }
}
