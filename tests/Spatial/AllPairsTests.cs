using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using static System.FormattableString;
using static HybridGis.Tests.Spatial.TestMaps;

namespace HybridGis.Tests.Spatial;

/// <summary>The pairs of random maps against a check of every pair that shares no code with the builder's measuring.</summary>
public sealed class AllPairsTests
{
    private const int Maps = 25, Count = 16;
    private const double EarthKm = 6371.0088;

    public static TheoryData<string> Placements => ["as drawn", "rotated", "across the date line", "0 to 360", "cut at the date line"];

    public static TheoryData<double, double> Places => new() { { 10, 45 }, { 180, -20 }, { 0, 89 }, { -179, -89 } };

    [Theory]
    [MemberData(nameof(Placements))]
    public void NeighboursAreThoseOfTheExactLattice(string placement)
    {
        for (ulong seed = 0; seed < Maps; seed++)
        {
            var rng = new Rng(seed);
            Geometry[] shapes = [.. Enumerable.Range(0, Count).Select(_ => LatticePolygon(rng))];
            string map = GeoJson(shapes.Select(shape => Place(shape, placement)), placement == "0 to 360" ? "EPSG:4326" : null);

            Assert.Equal(AllPairs(Count, (a, b) => shapes[a].Intersects(shapes[b])), Build(map, Queen).Forbidden());
            Assert.Equal(
                AllPairs(Count, (a, b) => shapes[a].Relate(shapes[b], "T********") || shapes[a].Relate(shapes[b], "****1****")), Build(map, Rook).Forbidden());
        }
    }

    [Theory]
    [InlineData("as drawn", 1)]
    [InlineData("rotated", 31.7)]
    public void BoundaryPenaltiesAreTheSharedLengths(string placement, double scale)
    {
        int shared = 0;
        for (ulong seed = 0; seed < Maps; seed++)
        {
            var rng = new Rng(seed);
            Geometry[] shapes = [.. Enumerable.Range(0, Count).Select(_ => LatticePolygon(rng))];

            var instance = Build(GeoJson(shapes.Select(shape => Place(shape, placement))), ByBoundary with { Coordinates = CoordinateKind.Planar });

            foreach (var (a, b) in AllPairs(Count, (a, b) => !shapes[a].Relate(shapes[b], "T********")))
            {
                double length = shapes[a].Boundary.Intersection(shapes[b].Boundary).Length;
                Assert.Equal(scale * length, instance.Penalty(a, b), 1e-4 * scale);
                shared += length > 0 ? 1 : 0;
            }
        }

        Assert.True(shared > Maps);
    }

    [Fact]
    public void PlanarDistancesAreBetweenNearestPoints()
    {
        for (ulong seed = 0; seed < 2 * Maps; seed++)
        {
            var rng = new Rng(seed);
            Geometry[] shapes = [.. Enumerable.Range(0, Count).Select(_ => AnyShape(rng))];
            int near = rng.Next(3), far = near + 1 + rng.Next(3);
            var options = Closeness(Invariant($"{far}")) with { ForbidWithin = Within(Invariant($"{near}")).ForbidWithin, Coordinates = CoordinateKind.Planar };

            var instance = Build(GeoJson(shapes), options);

            Assert.Equal(AllPairs(Count, (a, b) => shapes[a].Distance(shapes[b]) <= near + 1e-9), instance.Forbidden());
            Assert.All(
                AllPairs(Count, (a, b) => !instance.Graph.IsPermanent(a, b)),
                pair => Assert.Equal(Math.Max(0, 1 - (shapes[pair.Item1].Distance(shapes[pair.Item2]) / far)), instance.Penalty(pair.Item1, pair.Item2), 1e-5));
        }
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void PointsOnTheSphereFollowTheHaversineFormula(double lon, double lat)
    {
        for (ulong seed = 0; seed < Maps; seed++)
        {
            var rng = new Rng(seed);
            double spread = Math.Pow(10, rng.Next(6) - 3), km = 60 * spread * rng.NextDouble() * (1 + rng.Next(4));
            Coordinate[] points = [.. Enumerable.Range(0, Count).Select(_ => new Coordinate(
                Wrap(lon + ((rng.NextDouble() - 0.5) * (Math.Abs(lat) > 80 ? 360 : 2 * spread)), seed % 2 == 0 ? -180 : 0),
                Math.Clamp(lat + ((rng.NextDouble() - 0.5) * 2 * spread), -90, 90)))];

            var instance = Build("lon,lat\n" + string.Join('\n', points.Select(point => Invariant($"{point.X},{point.Y}"))), Within(Invariant($"{km}km")));

            Assert.Equal(AllPairs(Count, (a, b) => Haversine(points[a], points[b]) <= km), instance.Forbidden());
        }
    }

    [Theory]
    [MemberData(nameof(Places))]
    public void ShapesOnTheSphereAreAsFarApartAsTheirSampledOutlines(double lon, double lat)
    {
        const double limitKm = 60, step = 0.02, samplingKm = step * 112;
        for (ulong seed = 0; seed < 3; seed++)
        {
            var rng = new Rng(seed);
            Geometry[] shapes = [.. Enumerable.Range(0, 8).Select(_ => AffineTransformation.ScaleInstance(0.08, 0.08)
                .Translate(lon - 0.5 + (Math.Abs(lat) > 80 ? rng.Next(4) * 90 : 0), lat > 80 ? 88.9 : lat < -80 ? -89.9 : lat).Transform(AnyShape(rng)))];
            var samples = Array.ConvertAll(shapes, shape => NetTopologySuite.Densify.Densifier.Densify(shape, step).Coordinates);

            var instance = Build(GeoJson(shapes.Select(shape => WithLongitudesFrom(shape, -180))), Closeness("60km"));

            foreach (var (a, b) in AllPairs(shapes.Length, (_, _) => true))
            {
                double km = shapes[a].Intersects(shapes[b]) ? 0 : samples[a].Min(one => samples[b].Min(other => Haversine(one, other)));
                Assert.InRange((1 - instance.Penalty(a, b)) * limitKm, Math.Min(km - samplingKm, limitKm), km + 0.002);
            }
        }
    }

    private static MapOptions Closeness(string distance) =>
        new() { PenalizeWithin = Distance.Parse(distance), Penalty = 1, Scale = PenaltyScale.Closeness };

    private static double Haversine(Coordinate a, Coordinate b)
    {
        static double Half(double degrees) => Math.Pow(double.SinPi(degrees / 360), 2);
        return 2 * EarthKm * Math.Asin(Math.Sqrt(Math.Min(1, Half(a.Y - b.Y) + (double.CosPi(a.Y / 180) * double.CosPi(b.Y / 180) * Half(a.X - b.X)))));
    }

    private static double Wrap(double lon, double start) => lon - (360 * Math.Floor((lon - start) / 360));

    private static Geometry WithLongitudesFrom(Geometry shape, double start)
    {
        var copy = shape.Copy();
        Array.ForEach(copy.Coordinates, point => point.X = Wrap(point.X, start));
        return copy;
    }

    private static Geometry Place(Geometry shape, string placement)
    {
        Geometry At(double lon) => AffineTransformation.TranslationInstance(lon - 6, 40).Transform(shape);
        return placement switch
        {
            "rotated" => AffineTransformation.RotationInstance(0.4).Scale(31.7, 31.7).Translate(512_345.678, 5_432_109.87).Transform(shape),
            "across the date line" => WithLongitudesFrom(At(180), -180),
            "0 to 360" => WithLongitudesFrom(At(0), 0),
            "cut at the date line" => shape.Factory.BuildGeometry(new[] { At(180), At(-180) }
                .SelectMany(side => PolygonExtracter.GetPolygons(side.Intersection(Shape(Box(-180, -90, 180, 90)))))),
            _ => shape,
        };
    }

    /// <summary>Boxes, frames and triangles on few lattice points, so that corners often meet edges and each other.</summary>
    private static Geometry LatticePolygon(Rng rng)
    {
        int x = rng.Next(9), y = rng.Next(9);
        switch (rng.Next(8))
        {
            case 0:
                return Shape(Box(x, y, x + 4, y + 4)).Difference(Shape(Box(x + 1, y + 1, x + 3, y + 3)));
            case < 4:
                return Shape(Box(x, y, x + 1 + rng.Next(3), y + 1 + rng.Next(3)));
            default:
                var hull = Scatter(rng, x, y, 4).ConvexHull();
                return hull is Polygon ? hull : LatticePolygon(rng);
        }
    }

    private static MultiPoint Scatter(Rng rng, int x, int y, int count) =>
        GeometryFactory.Default.CreateMultiPointFromCoords([.. Enumerable.Range(0, count).Select(_ => new Coordinate(x + rng.Next(4), y + rng.Next(4)))]);

    private static Geometry AnyShape(Rng rng) => rng.Next(6) switch
    {
        0 => new Point(rng.Next(12), rng.Next(12)),
        1 => Scatter(rng, rng.Next(9), rng.Next(9), 3),
        2 => new LineString([.. Scatter(rng, rng.Next(9), rng.Next(9), 6).Coordinates, new(rng.Next(12) + 0.5, 5)]),
        3 => new Point(2 + rng.Next(8), 2 + rng.Next(8)).Buffer(0.3 + rng.NextDouble()),
        _ => LatticePolygon(rng),
    };
}
