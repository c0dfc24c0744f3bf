using NetTopologySuite;
using NetTopologySuite.Geometries;

namespace HybridGis.Spatial;

/// <summary>Makes geometry from a file's positions, and says in a planner's words why when it cannot.</summary>
internal static class Shapes
{
    // Far beyond any map, and small enough that products of coordinates stay finite.
    private const double MaxCoordinate = 1e30;

    public static GeometryFactory Factory { get; } = new NtsGeometryServices(GeometryOverlay.NG).CreateGeometryFactory();

    public static Coordinate Position(double x, double y) => Math.Abs(x) <= MaxCoordinate && Math.Abs(y) <= MaxCoordinate
        ? new Coordinate(x, y)
        : throw new InputException("a coordinate is huge or not a number; correct it");

    public static LineString Line(Coordinate[] positions) => positions.Length >= 2
        ? Factory.CreateLineString(positions)
        : throw new InputException("a line has fewer than two points; redraw it");

    public static LinearRing Ring(Coordinate[] positions, SourceFeature feature)
    {
        if (positions is [var first, .., var last] && !first.Equals2D(last))
        {
            positions = [.. positions, first];
            feature.HadOpenRing = true;
        }

        return positions.Length is 0 or >= 4
            ? Factory.CreateLinearRing(positions)
            : throw new InputException("a ring has fewer than three corners; redraw it");
    }

    /// <summary>The points, lines and polygons that a shape consists of.</summary>
    public static IEnumerable<Geometry> Parts(Geometry shape)
    {
        if (shape is GeometryCollection collection)
            return collection.Geometries.SelectMany(Parts);
        return shape.IsEmpty ? [] : [shape];
    }

    /// <summary>Each point, line and ring of a shape.</summary>
    public static IEnumerable<Coordinate[]> Paths(Geometry shape) => Parts(shape)
        .SelectMany(part => part is Polygon polygon ? [polygon.Shell, .. polygon.Holes] : new[] { part })
        .Select(path => path.Coordinates);

    /// <summary>The polygons of a shape, without its points and lines.</summary>
    public static Geometry Areas(Geometry shape) =>
        shape is IPolygonal ? shape : Factory.CreateMultiPolygon([.. Parts(shape).OfType<Polygon>()]);
}
