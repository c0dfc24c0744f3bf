namespace HybridGis.Heuristic.Refill;

/// <summary>A change to a set: what it gains, and how much of one row it takes. Either may be negative.</summary>
internal readonly record struct Change(long Gain, long Amount);

/// <summary>
/// Solves a small knapsack exactly, whatever the size of its numbers. It lists the undominated sums of each half of the
/// items by amount, and pairs the two lists in one pass (Horowitz and Sahni).
/// </summary>
internal sealed class MovePacker
{
    public const int MostItems = 20;

    private const int MostSums = 1 << (MostItems / 2);

    private Sum[] low = new Sum[MostSums], high = new Sum[MostSums], spare = new Sum[MostSums];

    /// <summary>The sums that it has made so far.</summary>
    public long Work { get; private set; }

    /// <summary>A bit for each item of the choice that gains most within the room. Null if no choice fits.</summary>
    public int? Best(ReadOnlySpan<Change> items, long room)
    {
        int lowCount = List(items, 0, items.Length / 2, ref low);
        int partner = List(items, items.Length / 2, items.Length, ref high) - 1;
        (long Gain, int? Items) best = (long.MinValue, null);
        foreach (var sum in low.AsSpan(0, lowCount))
        {
            while (partner >= 0 && sum.Amount + high[partner].Amount > room)
                partner--;
            if (partner >= 0 && sum.Gain + high[partner].Gain > best.Gain)
                best = (sum.Gain + high[partner].Gain, sum.Items | high[partner].Items);
        }

        return best.Items;
    }

    private int List(ReadOnlySpan<Change> items, int first, int end, ref Sum[] sums)
    {
        sums[0] = default;
        int count = 1;
        for (int item = first; item < end; item++)
        {
            Work += 2 * count;
            count = Merge(sums.AsSpan(0, count), new Sum(items[item].Gain, items[item].Amount, 1 << item), spare);
            (sums, spare) = (spare, sums);
        }

        return count;
    }

    // Merges the sums without an item and those with it. A sum stays only if it gains more than all that take less.
    private static int Merge(ReadOnlySpan<Sum> sums, Sum item, Span<Sum> merged)
    {
        int count = 0;
        long most = long.MinValue;
        for (int without = 0, with = 0; without < sums.Length || with < sums.Length;)
        {
            bool takesItem = without == sums.Length || (with < sums.Length && sums[with].Amount + item.Amount < sums[without].Amount);
            var next = takesItem ? sums[with++].Plus(item) : sums[without++];
            if (next.Gain > most)
                (merged[count++], most) = (next, next.Gain);
        }

        return count;
    }

    private readonly record struct Sum(long Gain, long Amount, int Items)
    {
        public Sum Plus(Sum other) => new(Gain + other.Gain, Amount + other.Amount, Items | other.Items);
    }
}
