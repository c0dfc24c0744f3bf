using System.Runtime.CompilerServices;

namespace HybridGis.Core.Building;

/// <summary>Edges of one kind in the order they came, and the counting sort that turns them into rows.</summary>
internal sealed class EdgeBuffer
{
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Rows ToRows(int vertexCount, CancellationToken cancellation)
    {
        int[] starts = RowEnds(vertexCount, cancellation);
        int[] targets = GC.AllocateUninitializedArray<int>(2 * (int)ends.Count);
        long[] placed = GC.AllocateUninitializedArray<long>(2 * (int)values.Count);

        // Filling backwards moves each row's end to its start, which saves an array of cursors.
        for (int chunk = ends.ChunkCount - 1; chunk >= 0; chunk--)
        {
            cancellation.ThrowIfCancellationRequested();
            var edges = ends.Chunk(chunk);
            var edgeValues = values.Count == 0 ? [] : values.Chunk(chunk);
            for (int edge = edges.Length - 1; edge >= 0; edge--)
            {
                var (first, second) = edges[edge];
                int atFirst = --starts[first], atSecond = --starts[second];
                targets[atFirst] = second;
                targets[atSecond] = first;
                if (!edgeValues.IsEmpty)
                    placed[atFirst] = placed[atSecond] = edgeValues[edge];
            }
        }

        return new Rows(starts, targets, placed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
