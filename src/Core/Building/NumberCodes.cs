using System.Runtime.CompilerServices;

namespace HybridGis.Core.Building;

/// <summary>
/// Holds each number in one long until the scale is known. A whole number is its own code, so that integer
/// input needs no extra memory and no conversion. A fraction's code points into a table.
/// </summary>
internal sealed class NumberCodes
{
    /// <summary>The limit on the scaled sum of all sizes: up to here, a back end's doubles are exact.</summary>
    public const long MaxSum = 1L << 53;

    /// <summary>A code that no number has.</summary>
    public const long None = long.MinValue;

    private const long FirstFraction = MaxSum + 1;
    private readonly ChunkedList<Number> fractions = new();

    public bool HasFractions => fractions.Count > 0;

    /// <summary>The code of a number, or <see cref="None"/> for a whole number that is too large.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Encode(Number number)
    {
        if (number.Exponent >= 0)
            return number.Exponent == 0 && number.Mantissa is >= -MaxSum and <= MaxSum ? number.Mantissa : None;
        fractions.Add(number);
        return FirstFraction + fractions.Count - 1;
    }

    public Number Decode(long code) => code < FirstFraction ? new Number(code) : fractions[code - FirstFraction];

    public bool AreEqual(long first, long second) => first == second || Decode(first) == Decode(second);
}
