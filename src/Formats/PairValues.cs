using System.Runtime.InteropServices;
using HybridGis.Core.Building;

namespace HybridGis.Formats;

/// <summary>
/// A pair of vertices with its value as listed from the lower to the higher, and as listed the other way.
/// </summary>
internal readonly record struct PairValue(int Low, int High, Number? Forward, Number? Backward)
{
    public Number Sum => Forward.GetValueOrDefault().Plus(Backward.GetValueOrDefault());

    public bool IsListedBothWays => Forward is not null && Backward is not null;
}

/// <summary>Gathers values by pair, for the formats in which a pair that is listed again is more than a repeat.</summary>
internal sealed class PairValues
{
    private const int MostReserved = 1 << 24;

    // The lower vertex, the higher one, and a bit for the direction.
    private readonly List<long> keys = [];
    private readonly List<Number> values = [];
    private bool isSorted = true;

    /// <summary>How many values went into an earlier one of the same pair and direction, in the last enumeration.</summary>
    public int Combined { get; private set; }

    public void Add(int first, int second, Number value)
    {
        long key = ((long)Math.Min(first, second) << 32) | ((long)Math.Max(first, second) << 1) | (first > second ? 1L : 0);
        isSorted &= keys.Count == 0 || keys[^1] <= key;
        keys.Add(key);
        values.Add(value);
    }

    /// <summary>Makes room for the values that a header declares, as far as it can be trusted with memory.</summary>
    public void Reserve(long count) => values.Capacity = keys.Capacity = (int)Math.Min(count, MostReserved);

    /// <summary>Visits every value by itself, repeats too. That needs no sorting.</summary>
    public void ForEach(Action<int, int, Number> visit)
    {
        for (int entry = 0; entry < keys.Count; entry++)
            visit(Low(keys[entry]), High(keys[entry]), values[entry]);
    }

    /// <summary>Each pair once, with the values of one direction added up.</summary>
    public IEnumerable<PairValue> Summed() => ByPair((_, earlier, value) => earlier.Plus(value));

    /// <summary>Each pair once. <paramref name="combine"/> makes one value of two that have the same direction.</summary>
    public IEnumerable<PairValue> ByPair(Func<PairValue, Number, Number, Number> combine)
    {
        if (!isSorted)
            CollectionsMarshal.AsSpan(keys).Sort(CollectionsMarshal.AsSpan(values));
        (isSorted, Combined) = (true, 0);
        for (int entry = 0; entry < keys.Count;)
        {
            long ends = keys[entry] >> 1;
            var pair = new PairValue(Low(keys[entry]), High(keys[entry]), null, null);
            for (; entry < keys.Count && keys[entry] >> 1 == ends; entry++)
            {
                bool isBackward = (keys[entry] & 1) != 0;
                var value = values[entry];
                if ((isBackward ? pair.Backward : pair.Forward) is { } earlier)
                {
                    value = combine(pair, earlier, value);
                    Combined++;
                }

                pair = isBackward ? pair with { Backward = value } : pair with { Forward = value };
            }

            yield return pair;
        }
    }

    private static int Low(long key) => (int)(key >> 32);

    private static int High(long key) => (int)((key >> 1) & int.MaxValue);
}
