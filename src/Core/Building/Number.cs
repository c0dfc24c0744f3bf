using System.Globalization;
using System.Runtime.CompilerServices;

namespace HybridGis.Core.Building;

/// <summary>
/// A number as the user wrote it: mantissa × 10^exponent. Equal numbers have equal fields: a fraction has
/// no trailing zeros, and a whole number of up to 18 digits has exponent 0.
/// </summary>
/// <param name="Mantissa">Up to 18 digits, which is more than an instance can keep.</param>
/// <param name="Exponent">The power of ten.</param>
/// <param name="Truncated">Whether a digit other than 0 followed the 18 of the mantissa.</param>
internal readonly record struct Number(long Mantissa, int Exponent = 0, bool Truncated = false)
{
    private const long FullMantissa = 100_000_000_000_000_000;

    // Further from 0 than a line has digits, so that a clamped exponent still means "huge" or "tiny".
    private const int MaxExponent = 1_000_000_000;

    public Number Negated => this with { Mantissa = -Mantissa };

    public Number Half => Shortened((Int128)Mantissa * 5, Exponent - 1, Truncated);

    public static Number From(decimal value)
    {
        if (value.Scale == 0 && Math.Abs(value) < FullMantissa)
            return new Number((long)value);
        Span<byte> text = stackalloc byte[32];
        value.TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
        return Parse(text[..length]).GetValueOrDefault();
    }

    /// <summary>The shortest decimal that reads back as a finite double, which is how it prints: 0.1 is a tenth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Number From(double value) => double.IsInteger(value) && Math.Abs(value) <= NumberCodes.MaxSum
        ? new Number((long)value)
        : FromFraction(value);

    /// <summary>Reads forms such as 7, -0.25, +.5 and 1.5E-3. Anything else, NaN and infinity too, gives null.</summary>
    public static Number? Parse(ReadOnlySpan<byte> text)
    {
        bool negative = TakeSign(ref text);
        bool hasPoint = false, hasDigit = false, truncated = false;
        long mantissa = 0;
        int exponent = 0, place = 0;
        for (; place < text.Length; place++)
        {
            uint digit = (uint)(text[place] - '0');
            if (digit > 9)
            {
                if (text[place] != '.' || hasPoint)
                    break;
                hasPoint = true;
                continue;
            }

            hasDigit = true;
            if (mantissa < FullMantissa)
            {
                mantissa = (mantissa * 10) + digit;
                exponent -= hasPoint ? 1 : 0;
            }
            else
            {
                truncated |= digit != 0;
                exponent += hasPoint ? 0 : 1;
            }
        }

        if (!hasDigit || (place == text.Length ? 0 : ParseExponent(text[place..])) is not int written)
            return null;
        return Normalised(negative ? -mantissa : mantissa, exponent + written, truncated);
    }

    /// <summary>The sum, which is exact to 18 digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Number Plus(Number other) =>
        (Exponent | other.Exponent) == 0 && !Truncated && !other.Truncated
        && Math.Abs(Mantissa + other.Mantissa) < FullMantissa
            ? new Number(Mantissa + other.Mantissa)
            : PlusSlowly(other);

    private Number PlusSlowly(Number other)
    {
        if (Mantissa == 0 || other.Mantissa == 0)
            return Mantissa == 0 ? other : this;
        bool truncated = Truncated || other.Truncated;
        if (Exponent == other.Exponent && Math.Abs(Mantissa + other.Mantissa) < 10 * FullMantissa)
            return Normalised(Mantissa + other.Mantissa, Exponent, truncated);

        // The coarser number gains digits while 128 bits hold them, and then the finer one loses its last.
        var (coarse, fine) = Exponent >= other.Exponent ? (this, other) : (other, this);
        Int128 high = coarse.Mantissa, widest = (Int128)FullMantissa * FullMantissa * 100;
        int exponent = coarse.Exponent;
        for (; exponent > fine.Exponent && Int128.Abs(high) < widest; exponent--)
            high *= 10;
        long low = fine.Mantissa;
        for (int place = fine.Exponent; place < exponent && low != 0; place++)
        {
            truncated |= low % 10 != 0;
            low /= 10;
        }

        return Shortened(high + low, exponent, truncated);
    }

    public override string ToString()
    {
        if (Exponent is > 0 or < -28)
            return string.Create(CultureInfo.InvariantCulture, $"{Mantissa}e{Exponent}");
        return new Scale(-Exponent).ToUser(Mantissa).ToString(CultureInfo.InvariantCulture);
    }

    private static Number FromFraction(double value)
    {
        // No two decimals of up to 15 digits are the same double, so one that reads back is the shortest.
        double millionths = Math.Round(value * 1e6);
        if (Math.Abs(millionths) < 1e15 && millionths / 1e6 == value)
            return Normalised((long)millionths, -6, truncated: false);
        if (ShortestDecimal.Of(value) is var (mantissa, exponent))
            return Normalised(mantissa, exponent, truncated: false);
        Span<byte> text = stackalloc byte[32];
        value.TryFormat(text, out int length, provider: CultureInfo.InvariantCulture);
        return Parse(text[..length]).GetValueOrDefault();
    }

    private static Number Shortened(Int128 mantissa, int exponent, bool truncated)
    {
        for (; Int128.Abs(mantissa) >= 10 * FullMantissa; exponent++)
        {
            truncated |= mantissa % 10 != 0;
            mantissa /= 10;
        }

        return Normalised((long)mantissa, exponent, truncated);
    }

    private static Number Normalised(long mantissa, int exponent, bool truncated)
    {
        if (mantissa == 0)
            return new Number(0);
        for (; exponent < 0 && !truncated && mantissa % 10 == 0; exponent++)
            mantissa /= 10;
        for (; exponent > 0 && Math.Abs(mantissa) < FullMantissa; exponent--)
            mantissa *= 10;
        return new Number(mantissa, exponent, truncated);
    }

    private static int? ParseExponent(ReadOnlySpan<byte> text)
    {
        if (text[0] is not ((byte)'e' or (byte)'E'))
            return null;
        text = text[1..];
        bool negative = TakeSign(ref text);
        if (text.IsEmpty || text.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            return null;
        long size = 0;
        foreach (byte digit in text)
            size = Math.Min(MaxExponent, (size * 10) + (digit - '0'));
        return (int)(negative ? -size : size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TakeSign(ref ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'-' or (byte)'+', ..])
            return false;
        bool negative = text[0] == '-';
        text = text[1..];
        return negative;
    }
}
