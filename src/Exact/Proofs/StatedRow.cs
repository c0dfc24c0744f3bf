using System.Numerics;
using HybridGis.Core;

namespace HybridGis.Exact.Proofs;

/// <summary>A row as a certificate states it: the amounts, which are whole and coprime, sum to at most the limit.</summary>
internal sealed record StatedRow(int[] Vertices, BigInteger[] Amounts, BigInteger Limit)
{
    /// <summary>Whether not even the set that suits it best meets it.</summary>
    public bool IsImpossible => Amounts.Aggregate(BigInteger.Zero, (least, amount) => least + BigInteger.Min(0, amount)) > Limit;

    /// <summary>The rows of some requirements, each once. One without terms is left out, unless no set meets it.</summary>
    /// <exception cref="InputException">A coefficient has too many digits.</exception>
    public static StatedRow[] Of(ExactRow[] requirements) =>
    [
        .. requirements.SelectMany(requirement => requirement.ToLinearRows()).SelectMany(Sides)
            .Where(row => row.Vertices.Length > 0 || row.IsImpossible)
            .DistinctBy(row => FormattableString.Invariant($"{string.Join(' ', row.Vertices)}:{string.Join(' ', row.Amounts)}:{row.Limit}")),
    ];

    /// <summary>The row for the engines.</summary>
    public Row ToRow() => new UnroundedRow(Amounts, Limit).CanBeBroken ? Row.Covering(Vertices, Amounts, Limit) : Row.None;

    private static IEnumerable<StatedRow> Sides(LinearRow row)
    {
        int decimals = row.Amounts.Append(row.Limit).Max(number => number.Scale);
        if (row.Comparison != Comparison.AtLeast)
            yield return Coprime(row.Vertices, number => ExactRow.Whole(number, decimals), row);
        if (row.Comparison != Comparison.AtMost)
            yield return Coprime(row.Vertices, number => -ExactRow.Whole(number, decimals), row);
    }

    private static StatedRow Coprime(int[] vertices, Converter<decimal, BigInteger> whole, LinearRow row)
    {
        var (amounts, limit) = (Array.ConvertAll(row.Amounts, whole), whole(row.Limit));
        if (amounts.Length == 0)
            return new StatedRow([], [], Math.Min(0, limit.Sign));
        var divisor = amounts.Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);
        return new StatedRow(vertices, Array.ConvertAll(amounts, amount => amount / divisor), WholeNumbers.DividedDown(limit, divisor));
    }
}
