namespace HybridGis.Report;

/// <summary>The solution as a map when there is geometry, as a graph when that is small, and otherwise a sentence.</summary>
internal static class PictureSection
{
    public static void Write(Html html, ReportSubject subject, Ledger ledger)
    {
        if (subject.Instance.VertexCount == 0)
            return;
        html.Add($"<section id=\"picture\">");
        if (subject.Instance.Map is { } layer && MapPicture.Draw(subject, ledger, layer) is [_, ..] maps)
        {
            Array.ForEach(maps, map => WriteFigure(html, map));
        }
        else if (GraphPicture.Draw(subject, ledger) is { } network)
        {
            WriteFigure(html, network);
        }
        else
        {
            html.Add($"<p class=\"note\">There is no picture, because the instance has no map ");
            html.Add($"and is too large to draw as a network ");
            html.Add($"(over {GraphPicture.MostVertices} candidates or {Html.Grouped(GraphPicture.MostEdges)} pairs).</p>");
        }

        html.Add($"</section>\n");
    }

    private static void WriteFigure(Html html, Picture picture)
    {
        int margin = picture.Margin;
        html.Add($"<h2>{picture.Title}</h2><figure><ul class=\"legend\">{picture.Key}</ul>");
        html.Add($"<svg class=\"drawing {picture.Style}\" role=\"img\" aria-label=\"{picture.Title}\" ");
        html.Add($"style=\"--fine:{picture.Fineness};max-width:{picture.MostPixels}px\" ");
        html.Add($"viewBox=\"{-margin} {-margin} {picture.Width + (2 * margin)} {picture.Height + (2 * margin)}\">");
        html.Add($"{picture.Body}</svg>");
        html.Add($"<figcaption class=\"note\">{picture.Notes}</figcaption></figure>");
    }
}
