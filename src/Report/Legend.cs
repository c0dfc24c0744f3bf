namespace HybridGis.Report;

/// <summary>The entries of a legend. Each sample has the style of the thing that it explains.</summary>
internal static class Legend
{
    public static Html Stroke(string style, string meaning) => Entry(style, "M2 8h26", meaning);

    public static Html Patch(string style, string meaning) => Entry(style, "M3 1h24v14h-24z", meaning);

    public static Html Disc(string style, string meaning) => Entry(style, "M9 8a6 6 0 0 0 12 0a6 6 0 0 0-12 0", meaning);

    public static Html Entry(string style, string path, string meaning) =>
        new Html().Add($"<li><svg aria-hidden=\"true\"><path class=\"{style}\" d=\"{path}\"/></svg>{meaning}</li>");
}
