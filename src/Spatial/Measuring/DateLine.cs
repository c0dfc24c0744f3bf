using NetTopologySuite.Densify;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace HybridGis.Spatial;

/// <summary>
/// Brings a shape in longitude and latitude into the form of RFC 7946: within ±180, and cut where it crosses the
/// date line. An edge takes the short way round, and a ring that then circles the globe surrounds the nearer pole.
/// </summary>
internal static class DateLine
{
    public const double Turn = 360, HalfTurn = 180, Pole = 90;

    public static bool NeedsCut(Geometry shape) =>
        shape.EnvelopeInternal is { MinX: < -HalfTurn } or { MaxX: > HalfTurn } || Wraps(shape);

    /// <summary>Whether an edge jumps in longitude, and so leaves the map at one side to come back at the other.</summary>
    public static bool Wraps(Geometry shape) => shape.EnvelopeInternal.Width > HalfTurn && Shapes.Paths(shape).Any(Wraps);

    public static Geometry Cut(Geometry shape) => ShapeRepair.Join(Shapes.Parts(shape).Select(part => part switch
    {
        Polygon polygon => polygon.Holes.Aggregate(Inside(polygon.Shell), (rest, hole) => rest.Difference(Inside(hole))),
        LineString line => Fold(Shapes.Factory.CreateLineString(Unwrap(line.Coordinates))),
        _ => Fold(part),
    }));

    /// <summary>
    /// The shape with corners added along its long edges, so that none is left that would take the short way round.
    /// </summary>
    public static Geometry Straighten(Geometry shape) =>
        new Densifier(shape) { DistanceTolerance = HalfTurn / 2, Validate = false }.GetResultGeometry();

    public static Geometry Shift(Geometry shape, double degrees) =>
        AffineTransformation.TranslationInstance(degrees, 0).Transform(shape);

    private static bool Wraps(Coordinate[] path)
    {
        double[] jumps =
        [
            .. path.Zip(path.Skip(1))
                .Where(edge => !RunsAlongPole(edge.First, edge.Second))
                .Select(edge => Math.Abs(edge.First.X - edge.Second.X))
                .Where(jump => jump > HalfTurn),
        ];

        // An edge from -180 to 180 is the side of a band round the globe, if that makes a proper ring.
        return jumps.Length > 0 && !(jumps.All(jump => jump >= Turn) && IsProperRing(path));
    }

    private static bool RunsAlongPole(Coordinate from, Coordinate to) => Math.Abs(from.Y) >= Pole && from.Y == to.Y;

    private static bool IsProperRing(Coordinate[] path) =>
        path.Length >= 4 && path[0].Equals2D(path[^1]) && Shapes.Factory.CreatePolygon(path).IsValid;

    private static Coordinate[] Unwrap(Coordinate[] path) => Wraps(path) ? Follow(path) : path;

    private static Coordinate[] Follow(Coordinate[] path)
    {
        Coordinate[] followed = [.. path];
        for (int place = 1; place < path.Length; place++)
        {
            double turns = Math.Round((followed[place - 1].X - path[place].X) / Turn);
            followed[place] = new Coordinate(path[place].X + (Turn * turns), path[place].Y);
        }

        return followed;
    }

    private static Geometry Inside(LinearRing ring)
    {
        var path = Unwrap(ring.Coordinates);
        if (!path[0].Equals2D(path[^1]))
        {
            double weightedLatitude = path.Zip(path.Skip(1))
                .Sum(edge => (edge.First.Y + edge.Second.Y) * Math.Abs(edge.First.X - edge.Second.X));
            double pole = weightedLatitude < 0 ? -Pole : Pole;

            // From the corner nearest the pole, the way there crosses no edge.
            int nearest = path[..^1].Index().MaxBy(corner => corner.Item.Y * pole).Index;
            path = Follow([.. ring.Coordinates[nearest..^1], .. ring.Coordinates[..(nearest + 1)]]);
            path = [.. path, new(path[^1].X, pole), new(path[0].X, pole), path[0]];
        }

        return Fold(ShapeRepair.Mend(Shapes.Factory.CreatePolygon(path)));
    }

    private static Geometry Fold(Geometry shape)
    {
        var box = shape.EnvelopeInternal;
        int first = (int)Math.Floor((box.MinX + HalfTurn) / Turn);
        int last = (int)Math.Ceiling((box.MaxX - HalfTurn) / Turn);
        if (last <= first)
            return Shift(shape, -first * Turn);
        var world = Shapes.Factory.ToGeometry(new Envelope(-HalfTurn, HalfTurn, -HalfTurn, HalfTurn));
        return ShapeRepair.Join(Enumerable.Range(first, last - first + 1)
            .SelectMany(turns => Shapes.Parts(Shift(shape, -turns * Turn).Intersection(world)))
            .Where(part => part.Dimension == shape.Dimension));
    }
}
