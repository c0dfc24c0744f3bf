namespace HybridGis.Report;

/// <summary>
/// A map's size on the picture's grid, and its width on the ground:
/// in kilometres for degrees, otherwise in its own units.
/// </summary>
internal readonly record struct MapProjection(int Width, int Height, double GroundWidth)
{
    private const double KilometresPerDegree = 111.195;

    /// <summary>
    /// Moves all points onto the picture's grid, north up.
    /// Degrees of longitude shrink as they do at the middle latitude.
    /// </summary>
    public static MapProjection Fit(MapShapes shapes, bool isLonLat)
    {
        if (isLonLat)
            JoinAcrossDateLine(shapes);
        var (left, top, right, bottom) = Box(shapes.Points);
        double squeeze = isLonLat ? Math.Max(0.05, Math.Cos(double.DegreesToRadians((top + bottom) / 2))) : 1;
        var (width, height) = ((right - left) * squeeze, bottom - top);
        double span = Math.Max(Math.Max(width, height), 1e-100);
        double scale = Picture.Side / span;

        // A single point, or a row of them, still gets a frame around it.
        var (across, down) = (Math.Max(width * scale, Picture.Side / 4), Math.Max(height * scale, Picture.Side / 10));
        var (middleX, middleY) = ((left + right) / 2, (top + bottom) / 2);
        foreach (ref var point in shapes.Points)
        {
            point.X = (across / 2) + ((point.X - middleX) * squeeze * scale);
            point.Y = (down / 2) - ((point.Y - middleY) * scale);
        }

        double groundWidth = isLonLat ? width * KilometresPerDegree : width;
        return new MapProjection((int)Math.Round(across), (int)Math.Round(down), groundWidth);
    }

    /// <summary>The extremes of some points, where Top is the least Y.</summary>
    public static (double Left, double Top, double Right, double Bottom) Box(ReadOnlySpan<(double X, double Y)> points)
    {
        var (left, top, right, bottom) = (points[0].X, points[0].Y, points[0].X, points[0].Y);
        foreach (var (x, y) in points)
            (left, top, right, bottom) = (Math.Min(left, x), Math.Min(top, y), Math.Max(right, x), Math.Max(bottom, y));
        return (left, top, right, bottom);
    }

    /// <summary>Cuts the globe open in the widest band of longitude that holds nothing, instead of at 180 degrees.</summary>
    private static void JoinAcrossDateLine(MapShapes shapes)
    {
        var occupied = new bool[360];
        foreach (var part in shapes.Parts)
        {
            var points = shapes.PointsOf(part);
            Unwrap(points);
            var box = Box(points);
            for (int degree = 0; degree <= Math.Min(359, Math.Floor(box.Right) - Math.Floor(box.Left)); degree++)
                occupied[(Degree(box.Left) + degree) % 360] = true;
        }

        var (cut, widest) = (0.0, 0);
        for (int degree = 0, empty = 0; degree < 720; degree++)
        {
            empty = occupied[degree % 360] ? 0 : empty + 1;
            if (empty > widest)
                (cut, widest) = (degree + 0.5, empty);
        }

        if (widest == 0)
            return;
        foreach (var part in shapes.Parts)
        {
            var points = shapes.PointsOf(part);
            double shift = 360 * Math.Floor((points[0].X - cut) / 360);
            foreach (ref var point in points)
                point.X -= shift;
        }
    }

    private static int Degree(double longitude) => (int)(((Math.Floor(longitude) % 360) + 360) % 360);

    // A step of more than half the globe goes the short way round. One from -180 to 180 is the rim of a world map.
    private static void Unwrap(Span<(double X, double Y)> points)
    {
        double previous = points[0].X, shift = 0;
        foreach (ref var point in points)
        {
            double step = point.X - previous;
            if (Math.Abs(step) > 180 && Math.Abs(step) < 360)
                shift -= 360 * Math.Sign(step);
            previous = point.X;
            point.X += shift;
        }
    }
}
