using System.Numerics;

namespace HybridGis.Exact.Certificates;

/// <summary>A row that a leaf may use: the amounts of some columns of the linear relaxation sum to at most the limit.</summary>
/// <param name="Columns">The vertices come first, and then the removable edges.</param>
/// <param name="Amounts">One for each column.</param>
/// <param name="Limit">The most that is allowed.</param>
/// <param name="Row">Gives its number in the proof. A cut is derived only when a leaf first asks for that.</param>
internal sealed record Premise(int[] Columns, BigInteger[] Amounts, BigInteger Limit, Func<int> Row)
{
    /// <summary>Whether the proof states it negated, as an "at least" row.</summary>
    public bool IsNegated { get; private init; }

    /// <summary>The length of its vector of amounts, which magnifies the rounding of a multiplier.</summary>
    public double Length { get; } = Math.Sqrt(Amounts.Sum(amount => (double)amount * (double)amount));

    /// <summary>Assumes that the terms sum to at least, or at most, a limit.</summary>
    /// <param name="proof">Takes the step.</param>
    /// <param name="columns">The column of each term.</param>
    /// <param name="terms">By the variables of the proof.</param>
    /// <param name="isAtLeast">The sense.</param>
    /// <param name="limit">The right side.</param>
    public static Premise Assume(Derivation proof, int[] columns, Term[] terms, bool isAtLeast, long limit)
    {
        int row = proof.Assume(terms, isAtLeast, limit), sign = isAtLeast ? -1 : 1;
        var amounts = Array.ConvertAll(terms, term => (BigInteger)(sign * term.Amount));
        return new Premise(columns, amounts, sign * limit, () => row) { IsNegated = isAtLeast };
    }
}
