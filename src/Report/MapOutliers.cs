namespace HybridGis.Report;

/// <summary>
/// The few far-off vertices, such as islands or a mistyped coordinate, that would shrink the rest of a map.
/// </summary>
internal static class MapOutliers
{
    private const double LeastZoom = 1.4;

    /// <summary>
    /// The vertices far outside the central 98% on either axis, or none if leaving them out would enlarge little.
    /// </summary>
    public static HashSet<int> Of(MapShapes shapes)
    {
        (int Vertex, (double X, double Y) Place)[] all =
        [
            .. Enumerable.Range(0, shapes.VertexCount).Where(vertex => !shapes.PartsOf(vertex).IsEmpty)
                .Select(vertex => (vertex, shapes.PointsOf(shapes.PartsOf(vertex)[0])[0])),
        ];
        int trimmed = all.Length < 20 ? 0 : Math.Max(1, all.Length / 100);
        double[] xs = [.. all.Select(item => item.Place.X).Order()];
        double[] ys = [.. all.Select(item => item.Place.Y).Order()];
        var (left, right, top, bottom) = (xs[trimmed], xs[^(trimmed + 1)], ys[trimmed], ys[^(trimmed + 1)]);
        double slack = Math.Max(right - left, bottom - top) / 5;
        bool IsFar(double x, double y) => x < left - slack || x > right + slack || y < top - slack || y > bottom + slack;
        var isFar = all.ToLookup(item => IsFar(item.Place.X, item.Place.Y));
        var rest = MapProjection.Box([.. isFar[false].Select(item => item.Place)]);
        double span = Math.Max(rest.Right - rest.Left, rest.Bottom - rest.Top);
        return span > 0 && span * LeastZoom < Picture.Side ? [.. isFar[true].Select(item => item.Vertex)] : [];
    }
}
