using System.Numerics;

namespace HybridGis.Core;

/// <summary>
/// Holds a group's total T within a share p of the total B of the group before it: (1 - p) B &lt;= T &lt;= (1 + p) B.
/// Where B cannot be above 0, the two factors change places. The first group has a total, and no limit.
/// </summary>
/// <remarks>
/// Callers add and subtract amounts to follow a move, so one sum carries both totals, as T * radix + B.
/// The radix is larger than the range of B, so the two can be told apart again.
/// </remarks>
internal sealed class WithinRow : ExactRow
{
    private readonly bool[] isBefore;
    private readonly BigInteger[] plainAmounts;
    private readonly BigInteger hundred, lowestBefore, radix = 1;

    // Each compares hundred * T with Factor * B.
    private readonly (Comparison Comparison, BigInteger Factor)[] sides = [];

    /// <param name="requirement">What is asked.</param>
    /// <param name="group">The group's name.</param>
    /// <param name="vertices">Those of both groups whose amount is not 0, ascending.</param>
    /// <param name="amounts">Their amounts.</param>
    /// <param name="isBefore">Which of them are of the group before. Null for the first group.</param>
    public WithinRow(Requirement requirement, string group, int[] vertices, decimal[] amounts, bool[]? isBefore)
        : base(requirement, group, vertices, amounts)
    {
        (this.isBefore, plainAmounts, hundred) = (isBefore ?? [], WholeAmounts, Whole(100));
        if (isBefore is null)
            return;
        BigInteger highestBefore = 0;
        foreach (var amount in plainAmounts.Where((_, term) => isBefore[term]))
        {
            lowestBefore += BigInteger.Min(0, amount);
            highestBefore += BigInteger.Max(0, amount);
        }

        radix = highestBefore - lowestBefore + 1;
        WholeAmounts = [.. plainAmounts.Select((amount, term) => isBefore[term] ? amount : amount * radix)];
        var share = Whole(highestBefore > 0 ? requirement.Limit : -requirement.Limit);
        sides = [(Comparison.AtMost, hundred + share), (Comparison.AtLeast, hundred - share)];
        RulesOutNegativeTotal = highestBefore > 0 && lowestBefore < 0 && requirement.Limit > 0;
    }

    /// <summary>Whether B could have either sign. No linear row follows its size then, and these two need B &gt;= 0.</summary>
    public bool RulesOutNegativeTotal { get; }

    public override int RowCount => sides.Length;

    public override bool IsAtLimit(ReadOnlySpan<bool> chosen) => Slacks(Sum(chosen)).Any(slack => slack == 0);

    public override bool Allows(BigInteger sum) => Slacks(sum).All(slack => slack >= 0);

    public override decimal Total(ReadOnlySpan<bool> chosen) => ToUser(Split(Sum(chosen)).Own, Decimals).Number;

    public override IEnumerable<Row> ToRows()
    {
        foreach (var (comparison, factor) in sides)
        {
            var (vertices, amounts) = Terms(factor);
            yield return Row.Covering(vertices, Array.ConvertAll(amounts, amount => Sign(comparison) * amount), 0);
        }
    }

    public override IEnumerable<LinearRow> ToLinearRows()
    {
        foreach (var (comparison, factor) in sides)
        {
            var (vertices, amounts) = Terms(factor);
            yield return new LinearRow(Name, vertices, Array.ConvertAll(amounts, Coefficient), comparison, 0);
        }

        // It is the product of two numbers in whole units, and one of them is a percentage.
        decimal Coefficient(BigInteger whole) => ToUser(whole, (2 * Decimals) + 2) is (var number, true)
            ? number
            : throw new InputException(
                $"The requirement '{Requirement}' needs more than 28 digits in a model file or a certificate. "
                + "Round its field to fewer digits. An instance that is saved as JSON has no such limit.");
    }

    private static int Sign(Comparison comparison) => comparison == Comparison.AtMost ? 1 : -1;

    private (BigInteger Own, BigInteger Before) Split(BigInteger sum)
    {
        var before = lowestBefore + ((((sum - lowestBefore) % radix) + radix) % radix);
        return ((sum - before) / radix, before);
    }

    private IEnumerable<BigInteger> Slacks(BigInteger sum)
    {
        var (own, before) = Split(sum);
        return sides.Select(side => Sign(side.Comparison) * ((side.Factor * before) - (hundred * own)));
    }

    /// <summary>The terms of hundred * T - factor * B that are not 0.</summary>
    private (int[] Vertices, BigInteger[] Amounts) Terms(BigInteger factor)
    {
        int[] terms = Array.FindAll(Graph.Sequence(Vertices.Length), term => !isBefore[term] || factor != 0);
        return (
            Array.ConvertAll(terms, term => Vertices[term]),
            Array.ConvertAll(terms, term => plainAmounts[term] * (isBefore[term] ? -factor : hundred)));
    }
}
