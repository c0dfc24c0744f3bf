using System.Numerics;

namespace HybridGis.Core;

/// <summary>A requirement on one group of vertices, in exact arithmetic. It has the last word on every set.</summary>
internal class ExactRow
{
    private const int DecimalBits = 96, MostDecimals = 28;
    private readonly BigInteger wholeLimit;

    /// <param name="requirement">What is asked.</param>
    /// <param name="group">The group's name, or null if the requirement has no groups.</param>
    /// <param name="vertices">The vertices whose amount is not 0, ascending.</param>
    /// <param name="amounts">Their amounts.</param>
    public ExactRow(Requirement requirement, string? group, int[] vertices, decimal[] amounts)
    {
        (Requirement, Group, Vertices, Amounts) = (requirement, group, vertices, amounts);
        Decimals = requirement.Limit.Scale;
        foreach (decimal amount in amounts)
            Decimals = Math.Max(Decimals, amount.Scale);
        WholeAmounts = Array.ConvertAll(amounts, Whole);
        wholeLimit = Whole(requirement.Limit);
    }

    public Requirement Requirement { get; }

    public string? Group { get; }

    public int[] Vertices { get; }

    public decimal[] Amounts { get; }

    /// <summary>The number of <see cref="ToRows"/>.</summary>
    public virtual int RowCount => Requirement.Comparison == Comparison.Exactly ? 2 : 1;

    /// <summary>Whole units are the user's times ten to this power.</summary>
    protected int Decimals { get; }

    /// <summary>What each of the vertices adds to <see cref="Sum"/>.</summary>
    protected BigInteger[] WholeAmounts { get; init; }

    /// <summary>The requirement, and the group in brackets.</summary>
    protected string Name => Group is null ? $"{Requirement}" : $"{Requirement} ({Group})";

    /// <summary>A number times ten to a power, which must be at least its own decimals.</summary>
    public static BigInteger Whole(decimal number, int decimals)
    {
        Span<int> parts = stackalloc int[4];
        decimal.GetBits(number, parts);
        var digits = parts is [>= 0, 0, 0, _]
            ? new BigInteger(decimal.IsNegative(number) ? -parts[0] : parts[0])
            : new BigInteger(new decimal(parts[0], parts[1], parts[2], number < 0, 0));
        return number.Scale == decimals ? digits : digits * BigInteger.Pow(10, decimals - number.Scale);
    }

    public bool IsMet(ReadOnlySpan<bool> chosen) => Allows(Sum(chosen));

    public virtual bool IsAtLimit(ReadOnlySpan<bool> chosen) => Sum(chosen) == wholeLimit;

    /// <summary>Whether a result of <see cref="Sum"/> meets the requirement.</summary>
    public virtual bool Allows(BigInteger sum) => Requirement.Comparison switch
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
                sum += WholeAmounts[term];
        }

        return sum;
    }

    /// <summary>What a vertex adds to <see cref="Sum"/>.</summary>
    public BigInteger WholeAmount(int vertex) =>
        Array.BinarySearch(Vertices, vertex) is >= 0 and int term ? WholeAmounts[term] : 0;

    /// <summary>The sum over a set in the user's units, for showing. Digits beyond the 28th are cut off.</summary>
    public virtual decimal Total(ReadOnlySpan<bool> chosen) => ToUser(Sum(chosen), Decimals).Number;

    /// <summary>
    /// The requirement as "at most" rows for the engines: one, or two for an equation. Stack files rely on their order.
    /// </summary>
    public virtual IEnumerable<Row> ToRows()
    {
        if (Requirement.Comparison != Comparison.AtLeast)
            yield return Row.Covering(Vertices, WholeAmounts, wholeLimit);
        if (Requirement.Comparison != Comparison.AtMost)
            yield return Row.Covering(Vertices, Array.ConvertAll(WholeAmounts, BigInteger.Negate), -wholeLimit);
    }

    /// <summary>The requirement as the rows of a model file, in the user's units.</summary>
    /// <exception cref="InputException">A coefficient has too many digits.</exception>
    public virtual IEnumerable<LinearRow> ToLinearRows() =>
        [new LinearRow(Name, Vertices, Amounts, Requirement.Comparison, Requirement.Limit)];

    public override string ToString() => Group is null ? $"\"{Requirement}\"" : $"\"{Requirement}\" for '{Group}'";

    /// <summary>A whole number divided by ten to the power of the places, and whether that lost no digit.</summary>
    protected static (decimal Number, bool IsExact) ToUser(BigInteger whole, int places)
    {
        bool IsTooLong() => places > MostDecimals || BigInteger.Abs(whole).GetBitLength() > DecimalBits;
        bool isExact = true;
        for (; places > 0 && (whole % 10 == 0 || IsTooLong()); places--)
        {
            isExact &= whole % 10 == 0;
            whole /= 10;
        }

        return IsTooLong() ? (0, false) : ((decimal)whole * new decimal(1, 0, 0, false, (byte)places), isExact);
    }

    protected BigInteger Whole(decimal number) => Whole(number, Decimals);
}
