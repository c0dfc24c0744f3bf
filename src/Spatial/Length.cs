using System.Globalization;

namespace HybridGis.Spatial;

/// <summary>A distance as the user gave it to an option. Without a unit, it is in the map's own.</summary>
internal sealed record Length(string Option, string Text, double Amount, double? MetresPerUnit)
{
    private const string UnitList = "m, km, cm, mm, mi, yd, ft, us-ft, in or nmi";

    public static Length Parse(string option, string text)
    {
        string trimmed = text.Trim();
        int end = trimmed.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        string unit = trimmed[end..].Trim();
        if (!double.TryParse(trimmed.AsSpan(0, end), NumberStyles.Float, CultureInfo.InvariantCulture, out double amount) || amount < 0 || !double.IsFinite(amount))
            throw new InputException($"{option} must be a distance of 0 or more, such as 50km, 1.5mi or 200, not '{text}'.");
        return new Length(option, trimmed, amount, unit.Length == 0 ? null : ParseUnit(option, unit));
    }

    /// <summary>The metres in a unit.</summary>
    public static double ParseUnit(string option, string unit) => unit.ToLowerInvariant() switch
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
        _ => throw new InputException($"{option}: '{unit}' is not a known unit; use {UnitList}."),
    };

    public override string ToString() => $"{Option} {Text}";
}
