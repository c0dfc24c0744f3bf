using HybridGis.Core;
using HybridGis.Core.Building;

namespace HybridGis.Formats;

/// <summary>The numbers of rows and bounds. They are decimals, since a requirement is kept to its last digit.</summary>
internal static class ProgramNumbers
{
    public const decimal Infinity = decimal.MaxValue;

    public static bool IsFinite(decimal number) => Math.Abs(number) != Infinity;

    public static decimal Parse(string text) => RequirementText.AsDecimal(text) ?? throw new InputException(
        Fields.IsNumber(text)
            ? $"{Fields.Quote(text)} does not fit in 28 digits; round it, or scale its row"
            : $"{Fields.Quote(text)} is not a number; write it like 7, -2.5 or 1e-3");

    /// <summary>A limit may also be infinite, which many programs write as 1e30.</summary>
    public static decimal ParseLimit(string text)
    {
        if (RequirementText.AsDecimal(text) is decimal limit)
            return limit;
        bool isInfinite = text.TrimStart('+', '-').ToUpperInvariant() is "INF" or "INFINITY"
            || Fields.AsNumber(text) is { Exponent: > 0 };
        if (!isInfinite)
            return Parse(text);
        return text[0] == '-' ? -Infinity : Infinity;
    }

    public static decimal From(Number number) => Parse(number.ToString());

    public static decimal Sum(decimal first, decimal second) => TrySum(first, second) ?? throw TooLong();

    /// <summary>Null if a decimal would round it.</summary>
    public static decimal? TrySum(decimal first, decimal second)
    {
        if (!IsFinite(first) || !IsFinite(second))
            return IsFinite(first) ? second : first;
        try
        {
            decimal sum = first + second;
            return sum.Scale >= Math.Max(first.Scale, second.Scale) || (sum - first == second && sum - second == first)
                ? sum
                : null;
        }
        catch (OverflowException)
        {
            return null;
        }
    }

    public static decimal Product(decimal factor, decimal value) => TryProduct(factor, value) ?? throw TooLong();

    /// <summary>Null if a decimal might round it. Only the value may be infinite.</summary>
    public static decimal? TryProduct(decimal factor, decimal value)
    {
        if (factor == 0 || value == 0)
            return 0;
        if (!IsFinite(value))
            return Math.Sign(factor) * value;
        try
        {
            decimal product = factor * value;
            return product.Scale == factor.Scale + value.Scale ? product : null;
        }
        catch (OverflowException)
        {
            return null;
        }
    }

    private static InputException TooLong() =>
        new("numbers of the model need more than 28 digits together; round them, or scale their row");
}
