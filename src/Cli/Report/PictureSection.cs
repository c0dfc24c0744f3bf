namespace HybridGis.Cli;

/// <summary>The solution as a map when there is geometry, as a graph when that is small, and otherwise a sentence.</summary>
internal static class PictureSection
{
    public static void Write(Html html, ReportSubject subject, Ledger ledger)
    {
        var instance = subject.Instance;
        if (instance.VertexCount == 0)
            return;
        var map = instance.Map is { } layer ? MapPicture.Draw(subject, ledger, layer) : null;
        if ((map ?? GraphPicture.Draw(subject, ledger)) is not { } picture)
        {
            html.Add($"<p class=\"note\" id=\"picture\">There is no picture, because the instance has no map and is too large to draw as a network ");
            html.Add($"(over {GraphPicture.MostVertices} candidates or {Html.Grouped(GraphPicture.MostEdges)} pairs).</p>\n");
            return;
        }

        string title = map is null ? "The choice as a network" : "The choice on the map";
        int margin = picture.Margin;
        html.Add($"<section id=\"picture\"><h2>{title}</h2><figure><ul class=\"legend\">{picture.Key}</ul>");
        html.Add($"<svg class=\"drawing\" role=\"img\" aria-label=\"{title}\" style=\"--fine:{picture.Fineness};max-width:{picture.MostPixels}px\" ");
        html.Add($"viewBox=\"{-margin} {-margin} {picture.Width + (2 * margin)} {picture.Height + (2 * margin)}\">{picture.Body}</svg>");
        html.Add($"<figcaption class=\"note\">{picture.Notes}</figcaption></figure></section>\n");
    }
}
