using System.Runtime.CompilerServices;

namespace HybridGis.Exact;

/// <summary>Memory that does not move and starts on a cache line. It lives as long as this object is referenced.</summary>
internal sealed unsafe class PinnedBuffer<T>
{
    private const int CacheLine = 64;
    private byte[] bytes = [];

    public T* Start { get; private set; }

    /// <summary>Makes room for a number of items, and forgets the contents if it has to grow.</summary>
    public T* Reserve(int count)
    {
        long size = ((long)count * sizeof(T)) + (2 * CacheLine);
        if (size > bytes.Length)
        {
            bytes = GC.AllocateArray<byte>(checked((int)size), pinned: true);
            Start = (T*)(((nuint)Unsafe.AsPointer(ref bytes[0]) + CacheLine - 1) & ~(nuint)(CacheLine - 1));
        }

        return Start;
    }
}
