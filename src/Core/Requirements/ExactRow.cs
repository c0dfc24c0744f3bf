using System.Numerics;

namespace HybridGis.Core;

/// <summary>A requirement on one group of vertices, in exact arithmetic. It has the last word on every set.</summary>
internal sealed class ExactRow
{
    private const int DecimalBits = 96;

    // The amounts and the limit times ten to the power of the decimals.
    private readonly BigInteger[] wholeAmounts;
    private readonly BigInteger wholeLimit;
    private readonly int decimals;

    /// <param name="requirement">What is asked.</param>
    /// <param name="group">The group's name, or null if the requirement has no groups.</param>
    /// <param name="vertices">The vertices whose amount is not 0, ascending.</param>
    /// <param name="amounts">Their amounts.</param>
    public ExactRow(Requirement requirement, string? group, int[] vertices, decimal[] amounts)
    {
        (Requirement, Group, Vertices, Amounts) = (requirement, group, vertices, amounts);
        decimals = requirement.Limit.Scale;
        foreach (decimal amount in amounts)
            decimals = Math.Max(decimals, amount.Scale);
        wholeAmounts = Array.ConvertAll(amounts, Whole);
        wholeLimit = Whole(requirement.Limit);
    }

    public Requirement Requirement { get; }

    public string? Group { get; }

    public int[] Vertices { get; }

    public decimal[] Amounts { get; }

    public bool IsMet(ReadOnlySpan<bool> chosen) => Allows(Sum(chosen));

    public bool IsAtLimit(ReadOnlySpan<bool> chosen) => Sum(chosen) == wholeLimit;

    /// <summary>Whether a result of <see cref="Sum"/> meets the requirement.</summary>
    public bool Allows(BigInteger sum) => Requirement.Comparison switch
    {
        Comparison.AtMost => sum <= wholeLimit,
        Comparison.AtLeast => sum >= wholeLimit,
        _ => sum == wholeLimit,
    };

    /// <summary>The sum over a set, in this row's own whole units.</summary>
    public BigInteger Sum(ReadOnlySpan<bool> chosen)
    {
        BigInteger sum = 0;
        for (int term = 0; term < Vertices.Length; term++)
        {
            if (chosen[Vertices[term]])
                sum += wholeAmounts[term];
        }

        return sum;
    }

    /// <summary>What a vertex adds to <see cref="Sum"/>.</summary>
    public BigInteger WholeAmount(int vertex) =>
        Array.BinarySearch(Vertices, vertex) is >= 0 and int term ? wholeAmounts[term] : 0;

    /// <summary>The sum over a set in the user's units, for showing. Digits beyond the 28th are cut off.</summary>
    public decimal Total(ReadOnlySpan<bool> chosen)
    {
        var sum = Sum(chosen);
        int places = decimals;
        for (; places > 0 && (sum % 10 == 0 || BigInteger.Abs(sum).GetBitLength() > DecimalBits); places--)
            sum /= 10;
        return (decimal)sum * new decimal(1, 0, 0, false, (byte)places);
    }

    /// <summary>The number of <see cref="ToRows"/>.</summary>
    public int RowCount => Requirement.Comparison == Comparison.Exactly ? 2 : 1;

    /// <summary>
    /// The requirement as "at most" rows for the engines: one, or two for an equation. Stack files rely on their order.
    /// </summary>
    public IEnumerable<Row> ToRows()
    {
        if (Requirement.Comparison != Comparison.AtLeast)
            yield return Row.Covering(Vertices, wholeAmounts, wholeLimit);
        if (Requirement.Comparison != Comparison.AtMost)
            yield return Row.Covering(Vertices, Array.ConvertAll(wholeAmounts, BigInteger.Negate), -wholeLimit);
    }

    public override string ToString() => Group is null ? $"\"{Requirement}\"" : $"\"{Requirement}\" for '{Group}'";

    private BigInteger Whole(decimal number)
    {
        Span<int> parts = stackalloc int[4];
        decimal.GetBits(number, parts);
        var digits = parts is [>= 0, 0, 0, _]
            ? new BigInteger(decimal.IsNegative(number) ? -parts[0] : parts[0])
            : new BigInteger(new decimal(parts[0], parts[1], parts[2], number < 0, 0));
        return number.Scale == decimals ? digits : digits * BigInteger.Pow(10, decimals - number.Scale);
    }
}
