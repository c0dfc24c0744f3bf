using System.Numerics;

namespace HybridGis.Checker;

/// <summary>An exact fraction in its lowest terms, with a positive denominator. The default is 0.</summary>
internal readonly record struct Rational
{
    /// <summary>No honest certificate comes near this, and sums of such numbers would take minutes each.</summary>
    private const int MostBits = 4096;

    // Less one, so that the default has the denominator 1.
    private readonly BigInteger denominatorLessOne;

    public Rational(BigInteger whole) => Numerator = whole;

    public Rational(BigInteger numerator, BigInteger denominator)
    {
        Flaw.Unless(denominator.Sign > 0, "a denominator is not positive");
        var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator);
        Numerator = numerator / divisor;
        denominatorLessOne = (denominator / divisor) - 1;
        Flaw.Unless(Numerator.GetBitLength() + denominatorLessOne.GetBitLength() <= MostBits, "a number is absurdly long");
    }

    public BigInteger Numerator { get; }

    public BigInteger Denominator => denominatorLessOne + 1;

    public bool IsWhole => denominatorLessOne.IsZero;

    public int Sign => Numerator.Sign;

    public static implicit operator Rational(int whole) => new(whole);

    public static Rational operator +(Rational first, Rational second)
    {
        if (first.IsWhole && second.IsWhole)
            return new(first.Numerator + second.Numerator);
        var numerator = (first.Numerator * second.Denominator) + (second.Numerator * first.Denominator);
        return new(numerator, first.Denominator * second.Denominator);
    }

    public static Rational operator *(Rational first, Rational second) => first.IsWhole && second.IsWhole
        ? new(first.Numerator * second.Numerator)
        : new(first.Numerator * second.Numerator, first.Denominator * second.Denominator);

    public static Rational Of(decimal number)
    {
        int[] parts = decimal.GetBits(number);
        var digits = new BigInteger(new decimal(parts[0], parts[1], parts[2], number < 0, 0));
        return new Rational(digits, BigInteger.Pow(10, number.Scale));
    }

    /// <summary>The sign of this less another.</summary>
    public int Compare(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <summary>The quotient by a positive divisor, rounded down.</summary>
    public static BigInteger Floor(BigInteger number, BigInteger divisor)
    {
        var (quotient, remainder) = BigInteger.DivRem(number, divisor);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    public Rational Floor() => new(Floor(Numerator, Denominator));

    public Rational Ceiling() => IsWhole ? this : Floor() + 1;

    /// <summary>The least decimal that is not below it, for showing a bound.</summary>
    public decimal RoundedUp()
    {
        const int MostDecimals = 28, DecimalBits = 96;
        for (int decimals = 0; ; decimals++)
        {
            var scaled = this * new Rational(BigInteger.Pow(10, decimals));
            var digits = scaled.Ceiling().Numerator;
            Flaw.Unless(BigInteger.Abs(digits).GetBitLength() <= DecimalBits, "the bound is absurdly large");
            if (scaled.IsWhole || decimals == MostDecimals || BigInteger.Abs(10 * digits).GetBitLength() >= DecimalBits)
                return (decimal)digits * new decimal(1, 0, 0, false, (byte)decimals);
        }
    }

    public override string ToString() => FormattableString.Invariant($"{Numerator}{(IsWhole ? "" : $"/{Denominator}")}");
}
