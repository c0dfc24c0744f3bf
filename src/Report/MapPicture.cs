using System.Globalization;
using HybridGis.Core;
using HybridGis.Spatial;

namespace HybridGis.Report;

/// <summary>
/// The solution on its map, in as much detail as fits:
/// tooltips go first, then fine outlines, then the shapes themselves.
/// </summary>
internal static class MapPicture
{
    private const int MostBytes = 1_200_000;
    private const int TallestPixels = 700;
    private const int FewDots = 100;
    private const int MostTooltips = 5000;
    private const int MostThinnedPoints = 100_000;

    // More shapes than this are a pixel or two each, and the chosen ones would paint over the rest.
    private const int MostShapes = 40_000;

    /// <summary>
    /// The whole map, and a close-up if outliers shrink it and the page has room. Nothing when no vertex has a place.
    /// </summary>
    public static Picture[] Draw(ReportSubject subject, Ledger ledger, MapLayer layer)
    {
        var shapes = new MapShapes(layer.Features);
        if (shapes.Parts.Count == 0)
            return [];
        var whole = Draw(subject, ledger, shapes, layer);
        int unplaced = shapes.VertexCount - shapes.PlacedCount;
        if (unplaced > 0)
        {
            string candidates = Html.Count(unplaced, "candidate", "candidates");
            whole.Notes.Add($" Not shown, for lack of a usable geometry: {candidates}.");
        }

        if (MapOutliers.Of(shapes) is not { Count: > 0 } outliers)
            return [whole];

        var central = layer.Features.Select((feature, vertex) => outliers.Contains(vertex) ? default : feature);
        var closeUp = Draw(subject, ledger, new MapShapes([.. central]), layer);
        closeUp.Title = $"Close-up, without {Html.Count(outliers.Count, "outlying candidate", "outlying candidates")}";
        return whole.Body.Length + closeUp.Body.Length <= MostBytes ? [whole, closeUp] : [whole];
    }

    private static Picture Draw(ReportSubject subject, Ledger ledger, MapShapes shapes, MapLayer layer)
    {
        bool isLonLat = layer.IsLonLat;
        var frame = MapProjection.Fit(shapes, isLonLat);
        if (isLonLat && layer.Crs is { } crs && DeclaredSystem.OtherRadius(crs) is double radius)
            frame = frame with { GroundWidth = frame.GroundWidth * radius / Sphere.Radius };
        int placed = shapes.PlacedCount;
        var picture = new Picture(frame.Width, frame.Height)
        {
            Title = "The choice on the map",
            Style = "map",
            Fineness = Math.Clamp(Math.Sqrt(300.0 / placed), 0.25, 1),
            MostPixels = Math.Max(200, TallestPixels * frame.Width / frame.Height),
        };
        if (isLonLat)
            picture.Notes.Add($"North is up. ");
        if (frame.GroundWidth is > 1e-9 and < 1e15)
        {
            string twoDigits = frame.GroundWidth.ToString("G2", CultureInfo.InvariantCulture);
            decimal width = decimal.Parse(twoDigits, NumberStyles.Float, CultureInfo.InvariantCulture);
            picture.Notes.Add($"The map is about {Html.Grouped(width)} {(isLonLat ? "km" : "map units")} wide.");
        }

        if (placed > MostShapes || !TryShapes(picture, subject, shapes))
            MapCells.Draw(picture, shapes, subject);
        picture.Mark(ledger, shapes.Anchor, crossArm: (int)(16 + (20 * picture.Fineness)));
        if (ledger.Penalties.Count + ledger.Bonuses.Count + ledger.Violations.Count > 0)
            picture.Notes.Add($" Each straight mark joins the two members of a pair.");
        return picture;
    }

    private static bool TryShapes(Picture picture, ReportSubject subject, MapShapes shapes)
    {
        int thinned = (shapes.Points.Length / MostThinnedPoints) + 1;
        (bool Tooltips, int Snap, int Stride)[] details =
            [(true, 1, 1), (true, 2, 1), (false, 1, 1), (false, 2, 1), (false, 4, 1), (false, 2, thinned)];
        foreach (var (tooltips, snap, stride) in details)
        {
            if (tooltips && shapes.PlacedCount > MostTooltips)
                continue;
            if (Trace(subject, shapes, tooltips, snap, stride) is not { } layers)
                continue;
            Array.ForEach(layers, layer => picture.Body.Add($"{layer}"));
            WriteKey(picture.Key, shapes);
            if (layers[^1].Length > 0 && shapes.PlacedCount > FewDots)
                picture.Notes.Add($" Chosen dots lie on top and can hide others.");
            if (tooltips)
                picture.Notes.Add($" Point at a candidate to see its name and profit.");
            if (snap > 2 || stride > 1)
                picture.Notes.Add($" Outlines are simplified.");
            return true;
        }

        return false;
    }

    /// <summary>
    /// The layers of areas, lines and dots, each with the chosen ones on top, or null when they are too large.
    /// </summary>
    private static Html[]? Trace(ReportSubject subject, MapShapes shapes, bool tooltips, int snap, int stride)
    {
        Html[] layers = [new(), new(), new()];
        foreach (bool chosen in (bool[])[false, true])
        {
            var paths = new ShapePaths(shapes, snap, stride);
            for (int vertex = 0; vertex < shapes.VertexCount; vertex++)
            {
                if (subject.Chosen[vertex] != chosen || shapes.PartsOf(vertex).IsEmpty)
                    continue;
                paths.Add(vertex);
                if (tooltips)
                {
                    paths.WriteTo(layers, chosen, subject.Tooltip(vertex));
                    paths = new ShapePaths(shapes, snap, stride);
                }

                if (paths.Length + layers.Sum(layer => layer.Length) > MostBytes)
                    return null;
            }

            paths.WriteTo(layers, chosen, new Html());
        }

        return layers;
    }

    private static void WriteKey(Html key, MapShapes shapes)
    {
        foreach (var kind in shapes.Parts.Select(part => part.Kind).Distinct().Where(kind => kind != PartKind.Hole))
        {
            foreach (var (state, meaning) in new[] { ("in", "Chosen"), ("out", "Not chosen") })
            {
                key.Add($"{kind switch
                {
                    PartKind.Shell => Legend.Patch($"area {state}", meaning),
                    PartKind.Line => Legend.Stroke($"line {state}", meaning),
                    _ => Legend.Entry($"dot {state}", "M15 8h0", meaning),
                }}");
            }
        }
    }
}
