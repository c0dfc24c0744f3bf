namespace HybridGis.Core;

/// <summary>The power of ten between the user's numbers and the whole numbers that the solver works in.</summary>
/// <param name="Decimals">From 0 to 28, which is all that <see cref="decimal"/> can print.</param>
internal readonly record struct Scale(int Decimals)
{
    /// <summary>Beyond every value and bound, with room to add some of them.</summary>
    private const long Far = 1L << 61;

    /// <summary>The largest whole value that is not above a number of the user's.</summary>
    public long Floor(decimal number)
    {
        number = Math.Clamp(number, ToUser(-Far), ToUser(Far));
        for (int decimals = 0; decimals < Decimals; decimals++)
            number *= 10;
        return (long)Math.Floor(number);
    }

    /// <summary>The exact value in the user's units, without trailing zeros.</summary>
    public decimal ToUser(long scaled)
    {
        int decimals = Decimals;
        for (; decimals > 0 && scaled % 10 == 0; decimals--)
            scaled /= 10;
        long size = Math.Abs(scaled);
        return new decimal((int)size, (int)(size >> 32), 0, scaled < 0, (byte)decimals);
    }
}
