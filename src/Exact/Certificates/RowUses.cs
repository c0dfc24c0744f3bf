using System.Numerics;

namespace HybridGis.Exact.Certificates;

/// <summary>
/// When each derived row is last used, and what the rows take in our checker until then. That checker refuses a proof
/// whose rows in use pass its capacity, so no such proof may be written. The manual's vipr.md states the limit.
/// </summary>
/// <param name="firstRow">The number of the first derived row, which is the size of the program.</param>
internal sealed class RowUses(int firstRow)
{
    private const long LeastCapacity = 160_000_000, CapacityPerConstraint = 100, MostCapacity = 1_600_000_000;

    /// <summary>For keeping a row, with its sense, its limit and its counts.</summary>
    private const int RowBytes = 24 + 20, AssumptionBytes = 5;

    private readonly List<int> lastUses = [], sizes = [];

    public int Count => lastUses.Count;

    public int NextRow => firstRow + Count;

    /// <summary>The row of the last step that uses a step's row, or -1.</summary>
    public int LastUse(int step) => lastUses[step];

    /// <summary>The most that the checker counts for a row. It writes 7 bits to a byte.</summary>
    public static int Size(ReadOnlySpan<Term> terms, int assumptions)
    {
        int size = RowBytes + (AssumptionBytes * assumptions);
        foreach (var (variable, amount) in terms)
            size += 2 + (BitOperations.Log2((uint)variable) / 7) + ((BitOperations.Log2((ulong)Math.Abs(amount)) + 2) / 7);
        return size;
    }

    /// <summary>Notes that the next row uses an earlier one, and returns that.</summary>
    public int Use(int row)
    {
        if (row >= firstRow)
            lastUses[row - firstRow] = NextRow;
        return row;
    }

    public void Add(int size)
    {
        lastUses.Add(-1);
        sizes.Add(size);
    }

    public bool FitsChecker()
    {
        var freed = new int[Count];
        long held = 0, capacity = Math.Min(LeastCapacity + (CapacityPerConstraint * firstRow), MostCapacity);
        for (int step = 0; step < Count && held <= capacity; step++)
        {
            held += sizes[step] - (step == 0 ? 0 : freed[step - 1]);
            if (lastUses[step] >= 0)
                freed[lastUses[step] - firstRow] += sizes[step];
        }

        return held <= capacity;
    }
}
