using System.Globalization;

namespace HybridGis.Maps;

/// <summary>A distance on a map. Without a unit, it is in the map's own.</summary>
public sealed class Distance
{
    private const string UnitList = "m, km, cm, mm, mi, yd, ft, us-ft, in or nmi";
    private readonly string text;

    private Distance(string text, double amount, double? metresPerUnit) =>
        (this.text, Amount, MetresPerUnit) = (text, amount, metresPerUnit);

    internal double Amount { get; }

    internal double? MetresPerUnit { get; }

    /// <summary>A distance in metres.</summary>
    /// <exception cref="InputException">It is negative or not finite.</exception>
    public static Distance Metres(double amount) => Parse(FormattableString.Invariant($"{amount}m"));

    /// <summary>A distance in the units of a planar map's coordinates.</summary>
    /// <exception cref="InputException">It is negative or not finite.</exception>
    public static Distance MapUnits(double amount) => Parse(FormattableString.Invariant($"{amount}"));

    /// <summary>Reads a distance such as "50km", "1.5 mi" or "200".</summary>
    /// <exception cref="InputException">It is no distance, or its unit is unknown.</exception>
    public static Distance Parse(string text)
    {
        string trimmed = text.Trim();
        int end = trimmed.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        string unit = trimmed[end..].Trim();
        var digits = trimmed.AsSpan(0, end);
        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double amount);
        if (!isNumber || amount < 0 || !double.IsFinite(amount))
            throw new InputException($"it must be a distance of 0 or more, such as 50km, 1.5mi or 200, not '{text}'.");
        return new Distance(trimmed, amount, unit.Length == 0 ? null : MetresIn(unit));
    }

    /// <summary>The metres in a unit such as "km" or "ft".</summary>
    /// <exception cref="InputException">The unit is unknown.</exception>
    public static double MetresIn(string unit) => unit.ToLowerInvariant() switch
    {
        "m" or "metre" or "metres" or "meter" or "meters" => 1,
        "km" or "kilometre" or "kilometres" or "kilometer" or "kilometers" => 1000,
        "cm" => 0.01,
        "mm" => 0.001,
        "mi" or "mile" or "miles" => 1609.344,
        "yd" or "yard" or "yards" => 0.9144,
        "ft" or "foot" or "feet" => 0.3048,
        "us-ft" => 1200.0 / 3937,
        "in" or "inch" or "inches" => 0.0254,
        "nmi" => 1852,
        _ => throw new InputException($"'{unit}' is not a known unit; use {UnitList}."),
    };

    /// <summary>The distance as <see cref="Parse"/> reads it.</summary>
    public override string ToString() => text;
}
