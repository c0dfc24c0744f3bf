using System.Runtime.InteropServices;
using System.Text.Json;
using HybridGis.Core;

namespace HybridGis.Cli;

internal enum PartKind
{
    Point,
    Line,
    Shell,
    Hole,
}

/// <summary>A point, a line or a ring, as a stretch of <see cref="MapShapes.Points"/>.</summary>
internal readonly record struct ShapePart(PartKind Kind, int Start, int Count);

/// <summary>The geometry of all vertices in flat lists. A vertex whose geometry is missing or cannot be read has no parts.</summary>
internal sealed class MapShapes
{
    // Far beyond any map, and small enough that differences and areas stay finite.
    private const double LargestCoordinate = 1e100;
    private readonly List<(double X, double Y)> points = [];
    private readonly List<ShapePart> parts = [];
    private readonly List<int> firstParts = [0];

    public MapShapes(MapFeature[] features)
    {
        foreach (var feature in features)
        {
            if (feature.Geometry is { } text)
                Read(text);
            if (parts.Count > firstParts[^1])
                PlacedCount++;
            firstParts.Add(parts.Count);
        }
    }

    public int VertexCount => firstParts.Count - 1;

    /// <summary>How many vertices have parts.</summary>
    public int PlacedCount { get; }

    public Span<(double X, double Y)> Points => CollectionsMarshal.AsSpan(points);

    public IReadOnlyList<ShapePart> Parts => parts;

    public ReadOnlySpan<ShapePart> PartsOf(int vertex) => CollectionsMarshal.AsSpan(parts)[firstParts[vertex]..firstParts[vertex + 1]];

    public Span<(double X, double Y)> PointsOf(ShapePart part) => Points.Slice(part.Start, part.Count);

    /// <summary>Twice the area of a ring, with the sign of its direction.</summary>
    public double SignedArea(ShapePart part)
    {
        var ring = PointsOf(part);
        double area = 0;
        for (int index = 2; index < ring.Length; index++)
            area += ((ring[index - 1].X - ring[0].X) * (ring[index].Y - ring[0].Y)) - ((ring[index].X - ring[0].X) * (ring[index - 1].Y - ring[0].Y));
        return area;
    }

    /// <summary>A point on a vertex's shape, inside it for a polygon, or null when the vertex has no place.</summary>
    public (int X, int Y)? Anchor(int vertex)
    {
        if (PartsOf(vertex) is not [var main, ..] all)
            return null;
        double largest = 0;
        foreach (var part in all)
        {
            if (part.Kind == PartKind.Shell && Math.Abs(SignedArea(part)) is var area && area > largest)
                (main, largest) = (part, area);
        }

        var outline = PointsOf(main);
        var (x, y) = largest > 0 ? Inside(outline, all) : outline[outline.Length / 2];
        if (main is { Kind: PartKind.Line, Count: 2 })
            (x, y) = ((outline[0].X + x) / 2, (outline[0].Y + y) / 2);
        return ((int)Math.Round(x), (int)Math.Round(y));
    }

    // The middle of the widest stretch that a line through the shell's mid-height spends inside. A centroid can lie in a bay or a hole.
    private (double X, double Y) Inside(ReadOnlySpan<(double X, double Y)> shell, ReadOnlySpan<ShapePart> all)
    {
        var box = MapProjection.Box(shell);
        double y = (box.Top + box.Bottom) / 2;
        List<double> crossings = [];
        foreach (var part in all)
        {
            var ring = part.Kind is PartKind.Shell or PartKind.Hole ? PointsOf(part) : [];
            for (int index = 0; index < ring.Length; index++)
            {
                var (from, to) = (ring[index], ring[(index + 1) % ring.Length]);
                if (from.Y > y != to.Y > y)
                    crossings.Add(from.X + ((y - from.Y) / (to.Y - from.Y) * (to.X - from.X)));
            }
        }

        crossings.Sort();
        var (x, widest) = (shell[0].X, 0.0);
        for (int index = 1; index < crossings.Count; index += 2)
        {
            if (crossings[index] - crossings[index - 1] is var width && width > widest)
                (x, widest) = (crossings[index] - (width / 2), width);
        }

        return (x, y);
    }

    private void Read(string text)
    {
        var (pointCount, partCount) = (points.Count, parts.Count);
        try
        {
            using var document = JsonDocument.Parse(text);
            ReadGeometry(document.RootElement);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            CollectionsMarshal.SetCount(points, pointCount);
            CollectionsMarshal.SetCount(parts, partCount);
        }
    }

    private void ReadGeometry(JsonElement geometry)
    {
        string type = geometry.GetProperty("type").GetString() ?? "";
        if (type == "GeometryCollection")
        {
            foreach (var member in geometry.GetProperty("geometries").EnumerateArray())
                ReadGeometry(member);
        }
        else if (type.StartsWith("Multi", StringComparison.Ordinal))
        {
            foreach (var member in geometry.GetProperty("coordinates").EnumerateArray())
                ReadSingle(type.AsSpan("Multi".Length), member);
        }
        else
        {
            ReadSingle(type, geometry.GetProperty("coordinates"));
        }
    }

    private void ReadSingle(ReadOnlySpan<char> type, JsonElement coordinates)
    {
        if (type is "Point")
        {
            parts.Add(new ShapePart(PartKind.Point, points.Count, 1));
            ReadPosition(coordinates);
        }
        else if (type is "LineString")
        {
            ReadPath(PartKind.Line, coordinates);
        }
        else if (type is "Polygon")
        {
            var kind = PartKind.Shell;
            foreach (var ring in coordinates.EnumerateArray())
            {
                ReadPath(kind, ring);
                kind = PartKind.Hole;
            }
        }
    }

    private void ReadPath(PartKind kind, JsonElement positions)
    {
        if (positions.GetArrayLength() > 0)
            parts.Add(new ShapePart(kind, points.Count, positions.GetArrayLength()));
        foreach (var position in positions.EnumerateArray())
            ReadPosition(position);
    }

    private void ReadPosition(JsonElement position)
    {
        var (x, y) = position.GetArrayLength() < 2 ? (double.NaN, double.NaN) : (position[0].GetDouble(), position[1].GetDouble());
        points.Add(Math.Abs(x) < LargestCoordinate && Math.Abs(y) < LargestCoordinate ? (x, y) : throw new FormatException("Not a position."));
    }
}
