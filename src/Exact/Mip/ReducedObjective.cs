namespace HybridGis.Exact.Mip;

/// <summary>
/// A model's objective divided by the unit, the greatest common divisor of its coefficients. The back ends see this, as
/// smaller numbers suit their tolerances. A back end's bound B, which may be too low by some error, then gives
/// <code>bound = unit floor(B + error)</code>
/// This is valid because the program's optimum is the graph's, and every set is worth a whole number of units.
/// </summary>
internal sealed class ReducedObjective
{
    private readonly long unit;

    public ReducedObjective(ReadOnlySpan<long> objective)
    {
        foreach (long coefficient in objective)
        {
            for (long rest = Math.Abs(coefficient); rest != 0;)
                (unit, rest) = (rest, unit % rest);
        }

        unit = Math.Max(1, unit);
        Coefficients = new long[objective.Length];
        for (int column = 0; column < objective.Length; column++)
        {
            Coefficients[column] = objective[column] / unit;
            Magnitude += Math.Abs(Coefficients[column]);
        }
    }

    public long[] Coefficients { get; }

    /// <summary>The sum of the coefficients' sizes, which no value can exceed.</summary>
    public long Magnitude { get; }

    /// <summary>Whether the empty set meets the model's rows, so that the optimum is not negative.</summary>
    public bool AllowsEmptySet { get; init; } = true;

    /// <summary>
    /// Turns a back end's bound, which may be too low by as much as <paramref name="error"/>, into a valid bound in the
    /// graph's units. Null when it says nothing: an infinity, or less than the empty set is worth.
    /// </summary>
    public long? ToGraphBound(double bound, double error)
    {
        double safe = Math.Floor(Math.BitIncrement(bound + error));
        return safe >= (AllowsEmptySet ? 0 : -Magnitude) && safe <= Magnitude ? (long)safe * unit : null;
    }
}
