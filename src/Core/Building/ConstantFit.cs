using static System.FormattableString;

namespace HybridGis.Core.Building;

/// <summary>
/// Makes sure that a decimal holds every value plus the constant. Otherwise two values could round to one, and a set
/// would seem to reach a bound that it misses.
/// </summary>
internal static class ConstantFit
{
    private const double MostUnits = 1e28, LargestConstant = 1e26;

    /// <summary>The constant with as many of its decimals as fit, and a warning if that changed it.</summary>
    /// <exception cref="InputException">It does not fit even with just the decimals of the weights.</exception>
    public static (decimal Constant, string[] Warnings) Apply(Instance instance, decimal constant)
    {
        if (constant == 0)
            return (0, []);
        int least = instance.Scale.Decimals;
        double size = Math.Abs((double)constant);
        double largestValue = size + ((double)instance.Graph.SumOfSizes() / Math.Pow(10, least));
        bool Fits(int decimals) => largestValue * Math.Pow(10, decimals) < MostUnits;
        if (size >= LargestConstant || !Fits(least))
        {
            throw new InputException(
                Invariant($"the constant {constant} is too large to be added exactly to values with {least} decimals; ")
                + "remove it, and add it to the value yourself");
        }

        int kept = Math.Max(least, constant.Scale);
        while (!Fits(kept))
            kept--;
        decimal rounded = Math.Round(constant, kept);
        if (rounded == constant)
            return (rounded, []);
        return (rounded, [Invariant($"the constant {constant} was rounded to {kept} decimals to fit exact arithmetic")]);
    }
}
