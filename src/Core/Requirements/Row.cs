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

    /// <summary>
    /// A row that allows every set that the given numbers allow. It allows just those, unless the numbers need too many
    /// bits. Then they are divided and rounded down, which can only lower a sum.
    /// A bound stays valid, but a set must be checked.
    /// </summary>
    public static Row Covering(int[] vertices, BigInteger[] amounts, BigInteger limit, int bits = MostBits)
    {
        BigInteger divisor = 0, size = 0;
        foreach (var amount in amounts)
        {
            divisor = divisor.IsOne ? divisor : BigInteger.GreatestCommonDivisor(divisor, amount);
            size += BigInteger.Abs(amount);
        }

        divisor = BigInteger.Max(1, divisor);
        divisor <<= (int)Math.Max(0, (size / divisor).GetBitLength() - bits);
        long Divided(BigInteger number)
        {
            var (quotient, remainder) = BigInteger.DivRem(number, divisor);
            return (long)(remainder.Sign < 0 ? quotient - 1 : quotient);
        }

        // A limit beyond every sum may be brought nearer, as long as it stays beyond the rounded sums too.
        var beyond = size + (divisor * (amounts.Length + 1));
        return new Row(vertices, Array.ConvertAll(amounts, Divided), Divided(BigInteger.Clamp(limit, -beyond, beyond)));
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

    /// <summary>A row of fewer bits that allows every set that this one does.</summary>
    public Row Coarsened(int bits) =>
        Covering(Vertices, Array.ConvertAll(Amounts, amount => (BigInteger)amount), Limit, bits);
}
