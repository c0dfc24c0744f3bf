using System.Numerics;

namespace HybridGis.Core;

/// <summary>The amounts of the chosen vertices may sum to at most the limit.</summary>
/// <param name="Vertices">Ascending.</param>
/// <param name="Amounts">
/// Their sizes sum to little more than 2^<see cref="MostBits"/>, so a double holds any sum exactly.
/// </param>
/// <param name="Limit">The most that is allowed.</param>
internal sealed record Row(int[] Vertices, long[] Amounts, long Limit)
{
    public const int MostBits = 52;

    /// <summary>The row that every set meets.</summary>
    public static Row None { get; } = new([], [], 0);

    /// <summary>The row that no set meets.</summary>
    public static Row Impossible { get; } = new([], [], -1);

    /// <summary>The true numbers, if these were rounded. Bounds may use the rounded ones, but a set must meet these.</summary>
    public UnroundedRow? Unrounded { get; init; }

    /// <summary>The slack of the set that suits the row best.</summary>
    public long MostSlack
    {
        get
        {
            long slack = Limit;
            foreach (long amount in Amounts)
                slack -= Math.Min(0, amount);
            return slack;
        }
    }

    /// <summary>
    /// A row that allows every set that the given numbers allow. It allows just those, unless the numbers need too many
    /// bits. Then they are divided and rounded down, which can only lower a sum.
    /// </summary>
    public static Row Covering(int[] vertices, BigInteger[] amounts, BigInteger limit, int bits = MostBits)
    {
        var (divisor, size, lostBits) = Measure(amounts, bits);
        long Divided(BigInteger number) => (long)WholeNumbers.DividedDown(number, divisor);

        // A limit beyond every sum may be brought nearer, as long as it stays beyond the rounded sums too.
        var beyond = size + (divisor * (amounts.Length + 1));
        return new Row(vertices, Array.ConvertAll(amounts, Divided), Divided(BigInteger.Clamp(limit, -beyond, beyond)))
        {
            Unrounded = lostBits > 0 ? new UnroundedRow(amounts, limit) : null,
        };
    }

    /// <summary>What <see cref="Covering"/> divides some amounts by.</summary>
    public static BigInteger Divisor(BigInteger[] amounts, int bits = MostBits) => Measure(amounts, bits).Divisor;

    /// <summary>For <see cref="Restrict"/>: each vertex's place among some of them, or -1.</summary>
    public static int[] Places(ReadOnlySpan<int> kept, int vertexCount)
    {
        var places = new int[vertexCount];
        Array.Fill(places, -1);
        for (int place = 0; place < kept.Length; place++)
            places[kept[place]] = place;
        return places;
    }

    /// <summary>The row for "differs from a set in at least so many vertices".</summary>
    public static Row Apart(bool[] set, int[] vertices, int distance) => new(
        vertices,
        Array.ConvertAll(vertices, vertex => set[vertex] ? 1L : -1L),
        (long)vertices.Count(vertex => set[vertex]) - distance);

    /// <summary>How far a set stays below the limit. It is negative for a set that breaks the row.</summary>
    public long Slack(ReadOnlySpan<bool> chosen)
    {
        long slack = Limit;
        for (int term = 0; term < Vertices.Length; term++)
            slack -= chosen[Vertices[term]] ? Amounts[term] : 0;
        return slack;
    }

    public bool IsMetBy(ReadOnlySpan<bool> chosen) =>
        Unrounded is null ? Slack(chosen) >= 0 : Unrounded.Slack(Vertices, chosen) >= 0;

    /// <summary>Whether the two rows together are an equation.</summary>
    public bool IsOppositeOf(Row other) =>
        Limit == -other.Limit
        && Vertices.AsSpan().SequenceEqual(other.Vertices)
        && Amounts.Zip(other.Amounts).All(pair => pair.First == -pair.Second);

    /// <summary>The row on the vertices that are left, or <see cref="None"/> if no set of them can break it.</summary>
    /// <param name="places">Each vertex's new number, in the same order, or -1 if it is decided.</param>
    /// <param name="taken">Marks the decided vertices that are in the set, and no others.</param>
    public Row Restrict(int[] places, bool[] taken)
    {
        int[] terms = Array.FindAll(Graph.Sequence(Vertices.Length), term => places[Vertices[term]] >= 0);
        long[] amounts = Array.ConvertAll(terms, term => Amounts[term]);
        var left = new Row(Array.ConvertAll(terms, term => places[Vertices[term]]), amounts, Slack(taken))
        {
            Unrounded = Unrounded is { } whole
                ? new UnroundedRow(Array.ConvertAll(terms, term => whole.Amounts[term]), whole.Slack(Vertices, taken))
                : null,
        };
        long most = 0;
        foreach (long amount in amounts)
            most += Math.Max(0, amount);
        return left.Unrounded?.CanBeBroken ?? most > left.Limit ? left : None;
    }

    /// <summary>A row of fewer bits that allows every set that this one does.</summary>
    public Row Coarsened(int bits) => Covering(Vertices, WideAmounts(), Limit, bits);

    public BigInteger[] WideAmounts() => Array.ConvertAll(Amounts, amount => (BigInteger)amount);

    private static (BigInteger Divisor, BigInteger Size, int LostBits) Measure(BigInteger[] amounts, int bits)
    {
        BigInteger divisor = 0, size = 0;
        foreach (var amount in amounts)
        {
            divisor = divisor.IsOne ? divisor : BigInteger.GreatestCommonDivisor(divisor, amount);
            size += BigInteger.Abs(amount);
        }

        divisor = BigInteger.Max(1, divisor);
        int lostBits = (int)Math.Max(0, (size / divisor).GetBitLength() - bits);
        return (divisor << lostBits, size, lostBits);
    }
}
