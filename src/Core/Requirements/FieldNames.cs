namespace HybridGis.Core;

/// <summary>The two fields that every instance has, and when a requirement's word for a field is that field's name.</summary>
internal static class FieldNames
{
    public const string Count = "count", Profit = "profit";

    /// <summary>The same for names that differ only in letter case, or in blanks at their ends.</summary>
    public static string Key(string name) => name.Trim().ToUpperInvariant();

    public static bool AreAlike(string first, string second) => Key(first) == Key(second);

    public static bool IsBuiltIn(string name) => AreAlike(name, Count) || AreAlike(name, Profit);
}
