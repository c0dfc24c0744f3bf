using System.Runtime.CompilerServices;

namespace HybridGis.Exact.BranchAndCut.Simplex;

/// <summary>A list of sparse vectors in flat arrays. Entries are added to the open vector at its end.</summary>
internal sealed class SparseVectors
{
    private int[] starts = new int[16];
    private Entry[] entries = new Entry[64];

    public int Count { get; private set; }

    public int EntryCount { get; private set; }

    public ReadOnlySpan<Entry> this[int vector]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => entries.AsSpan(starts[vector], starts[vector + 1] - starts[vector]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double value)
    {
        if (EntryCount == entries.Length)
            Array.Resize(ref entries, 2 * EntryCount);
        entries[EntryCount++] = new Entry(index, value);
    }

    public void EndVector()
    {
        if (Count + 1 == starts.Length)
            Array.Resize(ref starts, 2 * starts.Length);
        starts[++Count] = EntryCount;
    }

    /// <summary>Keeps only the first vectors.</summary>
    public void Truncate(int count) => (Count, EntryCount) = (count, starts[count]);

    /// <summary>Becomes the transpose of another list, whose indices are all below a count.</summary>
    /// <param name="source">The other list.</param>
    /// <param name="count">The number of vectors that this list then has.</param>
    /// <param name="names">The index that stands for each vector of the source. If empty, its place does.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transpose(SparseVectors source, int count, ReadOnlySpan<int> names = default)
    {
        (Count, EntryCount) = (count, source.EntryCount);
        if (starts.Length < count + 2)
            starts = new int[2 * (count + 2)];
        if (entries.Length < EntryCount)
            entries = new Entry[2 * EntryCount];

        // The starts are counted one place late, and move into their places as the entries arrive.
        Array.Clear(starts, 0, count + 2);
        foreach (var entry in source.entries.AsSpan(0, EntryCount))
            starts[entry.Index + 2]++;
        for (int vector = 2; vector <= count; vector++)
            starts[vector] += starts[vector - 1];
        for (int vector = 0; vector < source.Count; vector++)
        {
            foreach (var (index, value) in source[vector])
                entries[starts[index + 1]++] = new Entry(names.IsEmpty ? vector : names[vector], value);
        }
    }

    /// <summary>target += factor times a vector. Returns the entries that this took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddTo(double[] target, double factor, int vector)
    {
        var own = this[vector];
        foreach (ref readonly var entry in own)
            target[entry.Index] += factor * entry.Value;
        return own.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int vector, double[] dense)
    {
        double sum = 0;
        foreach (ref readonly var entry in this[vector])
            sum += entry.Value * dense[entry.Index];
        return sum;
    }
}

/// <summary>One entry of a sparse vector.</summary>
internal record struct Entry(int Index, double Value);
