using System.Numerics;

namespace HybridGis.Core;

/// <summary>Arithmetic for bounds.</summary>
internal static class WholeNumbers
{
    /// <summary>The highest multiple of a positive unit that is at most a number.</summary>
    public static long RoundedDownTo(this long number, long unit) => number - (((number % unit) + unit) % unit);

    /// <summary>The quotient by a positive divisor, rounded down.</summary>
    public static BigInteger DividedDown(BigInteger number, BigInteger divisor)
    {
        var (quotient, remainder) = BigInteger.DivRem(number, divisor);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    /// <summary>The greatest common divisor of some numbers and of one that is not negative.</summary>
    public static long CommonFactor(long factor, WeightSpan numbers)
    {
        for (int place = 0; place < numbers.Length && factor != 1; place++)
        {
            for (long rest = Math.Abs(numbers[place]); rest != 0;)
                (factor, rest) = (rest, factor % rest);
        }

        return factor;
    }
}
