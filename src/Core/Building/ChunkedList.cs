using System.Runtime.CompilerServices;

namespace HybridGis.Core.Building;

/// <summary>A list that grows a chunk at a time, so that a large one is never copied or half empty.</summary>
internal sealed class ChunkedList<T>
    where T : unmanaged
{
    private const int ChunkBits = 18;
    private const int ChunkSize = 1 << ChunkBits;
    private readonly List<T[]> chunks = [];
    private T[] last = [];
    private int used;

    public long Count { get; private set; }

    public int ChunkCount => chunks.Count;

    public T this[long index] => chunks[(int)(index >> ChunkBits)][index & (ChunkSize - 1)];

    public ReadOnlySpan<T> Chunk(int index) => index == chunks.Count - 1 ? last.AsSpan(0, used) : chunks[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (used == last.Length)
            Grow();
        last[used++] = item;
        Count++;
    }

    public void Clear()
    {
        chunks.Clear();
        (last, used, Count) = ([], 0, 0);
    }

    private void Grow()
    {
        if (chunks.Count == 1 && used < ChunkSize)
        {
            // Only the first chunk starts small, to keep tiny instances cheap.
            Array.Resize(ref last, used * 8);
            chunks[0] = last;
            return;
        }

        last = GC.AllocateUninitializedArray<T>(chunks.Count == 0 ? ChunkSize >> 12 : ChunkSize);
        chunks.Add(last);
        used = 0;
    }
}
