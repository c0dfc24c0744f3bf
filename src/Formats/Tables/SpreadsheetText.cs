namespace HybridGis.Formats;

/// <summary>Keeps a name such as <c>=1+1</c> from running as a formula, by an apostrophe in front of it.</summary>
internal static class SpreadsheetText
{
    public static string Escape(string text) => LooksLikeFormula(text) ? "'" + text : text;

    /// <summary>The exact inverse of <see cref="Escape"/>.</summary>
    public static string Unescape(string text) => text.StartsWith('\'') && LooksLikeFormula(text) ? text[1..] : text;

    // A name that already looks escaped gets one more apostrophe, so that no two names are written alike.
    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..];
}
