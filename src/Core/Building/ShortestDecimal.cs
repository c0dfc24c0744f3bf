namespace HybridGis.Core.Building;

/// <summary>
/// The shortest decimal that reads back as a double, for the usual sizes. Printing and parsing give the same, but would take
/// most of the time of building from an array of floats.
/// </summary>
internal static class ShortestDecimal
{
    private const int FractionBits = 52, ExponentBias = 1023;

    /// <summary>Between these powers of two the products fit 128 bits, and no end of a rounding interval is a short decimal.</summary>
    private const int LeastPower = -19, MostPower = 30;

    private const int DecimalsAtOne = 16;
    private const double DigitsPerBit = 0.30103;

    /// <summary>Null for a double of another size, a power of two, or one that may lie halfway between two such decimals.</summary>
    public static (long Mantissa, int Exponent)? Of(double value)
    {
        ulong bits = BitConverter.DoubleToUInt64Bits(Math.Abs(value)), fraction = bits & ((1UL << FractionBits) - 1);
        int power = (int)(bits >> FractionBits) - ExponentBias;
        if (power is < LeastPower or > MostPower || fraction == 0)
            return null;

        // With so many decimals it has 17 or 18 digits, and some whole number reads back as it.
        int decimals = DecimalsAtOne - (int)Math.Floor(power * DigitsPerBit), shift = FractionBits - power + 1;
        UInt128 halfStep = (UInt128)(ulong)Rounding.PowersOfTen[decimals / 2] * (ulong)Rounding.PowersOfTen[(decimals + 1) / 2];
        UInt128 scaled = halfStep * (2 * (fraction + (1UL << FractionBits)));

        // Those are the numbers above the first of these, up to the second. A digit goes while one of them ends in 0.
        var (below, highest) = ((ulong)((scaled - halfStep) >> shift), (ulong)((scaled + halfStep) >> shift));
        ulong halves = (ulong)(scaled >> (shift - 1));
        for (; below / 10 < highest / 10; decimals--)
            (below, highest, halves) = (below / 10, highest / 10, halves / 10);

        // A tie needs a double whose own digits end here, so its lower bits are all 0.
        if ((int)UInt128.TrailingZeroCount(scaled) >= shift - 1)
            return null;
        return (Math.Sign(value) * (long)((halves + 1) / 2), -decimals);
    }
}
