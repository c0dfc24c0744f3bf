using static HybridGis.Tests.Spatial.TestMaps;

namespace HybridGis.Tests.Spatial;

public sealed class GeometryTests
{
    private const double MetresPerDegree = 111_195.08;

    [Theory]
    [InlineData("POLYGON((0 0,4 0,4 4,2 4,3 2,1 2,2 4,0 4,0 0))")]
    [InlineData("POLYGON((0 0,4 0,4 2,7 2,4 2,4 4,0 4,0 0))")]
    [InlineData("MULTIPOLYGON(((0 0,3 0,3 4,0 4,0 0)),((2 0,4 0,4 4,2 4,2 0)))")]
    public void AnInvalidPolygonWithAClearAreaIsUsedWithAWarning(string wkt)
    {
        var instance = Build(GeoJson(Box(4, 0, 5, 1), wkt, Box(6, 1, 8, 3)), Rook);

        Assert.Equal([(0, 1)], instance.Forbidden());
        Assert.EndsWith("as the area that they cover: feature 2", Assert.Single(instance.Warnings));
    }

    [Theory]
    [InlineData("POLYGON((0 0,4 4,4 0,0 4,0 0))", "near (2, 2): its boundary crosses itself")]
    [InlineData("POLYGON((0 0,4 0,4 4,0 4,0 0),(5 5,6 5,6 6,5 5))", "a hole lies outside it")]
    [InlineData("POLYGON((0 0,1 1,2 2,0 0))", "it has no area")]
    [InlineData("POINT(1 1)", "--adjacent needs polygons")]
    public void OtherShapesAreRefusedByName(string wkt, string fault)
    {
        string message = Refusal(GeoJson(Box(0, 0, 1, 1), wkt), Queen);

        Assert.Contains("feature 2: ", message);
        Assert.Contains(fault, message);
    }

    [Fact]
    public void AHairlineIsJudgedByThePartsAndNotByHowFarApartTheyLie()
    {
        static string Islands(int y) => $"MULTIPOLYGON(((0 {y},900 {y},900 {y + 900},0 {y + 900},0 {y})),((30000 {y},30900 {y},30900 {y + 900},30000 {y + 900},30000 {y})))";

        Assert.DoesNotContain(Build(GeoJson(Islands(0), Islands(920)), Rook).Warnings, warning => warning.Contains("hairline", StringComparison.Ordinal));
    }

    [Fact]
    public void NeighboursThatAHairlineGapPartsAreNamed()
    {
        // As after reprojection: the second parcel keeps one corner on the block, and the third none. The last is across a lane.
        string map = GeoJson(
            Box(0, 0, 1000, 300), "POLYGON((0 300,200 300.02,200 400,0 400,0 300))", "POLYGON((400 300.03,600 300.03,600 400,400 400,400 300.03))", Box(700, 303, 900, 400));

        Assert.Empty(Build(map, Rook).Forbidden());
        Assert.Contains("2 in all, starting with feature 1 and feature 2", Build(map, Rook).Warnings[0]);
        Assert.Contains("2 in all, starting with feature 1 and feature 2", Build(map, ByBoundary).Warnings[0]);
        Assert.Contains("1 in all, starting with feature 1 and feature 3", Assert.Single(Build(map, Queen).WarningsWithFlags()));
        Assert.Contains("1 in all, starting with feature 1 and feature 3", Assert.Single(Build(map, Within("0")).Warnings));
        Assert.Equal([(0, 1), (0, 2)], Build(map, Within("0.1")).Forbidden());
        Assert.Empty(Build(map, Within("0.1")).Warnings);
    }

    [Fact]
    public void AnOverlapCountsWithHalfItsPerimeter()
    {
        var instance = Build(GeoJson(Box(0, 0, 101, 100), Box(100, 0, 200, 100)), ByBoundary);

        Assert.Equal(101, instance.Penalty(0, 1));
    }

    [Fact]
    public void BoundariesOnTheSphereAreInMetres()
    {
        string map = GeoJson(Box(170, 59, 180, 60), Box(-180, 59, -170, 60), Box(178, 60, 180, 61));

        var instance = Build(map, ByBoundary with { Coordinates = CoordinateKind.LonLat });

        Assert.Equal(MetresPerDegree, instance.Penalty(0, 1), 1.0);
        Assert.Equal(2 * 0.5 * MetresPerDegree, instance.Penalty(0, 2), 1.0);
        Assert.Equal(2, instance.RemovableEdgeCount);
    }

    [Fact]
    public void SectorsMeetInOnePointAtThePole()
    {
        string map = GeoJson(Box(0, 80, 10, 90), Box(100, 80, 110, 90));

        Assert.Equal([(0, 1)], Build(map, Queen).Forbidden());
        Assert.Contains("--coordinates planar", Assert.Single(Build(map, Queen).WarningsWithFlags()));
        Assert.Empty(Build(map, Rook).Forbidden());
        Assert.Empty(Build(map, Queen with { Coordinates = CoordinateKind.Planar }).Forbidden());
    }

    [Theory]
    [InlineData("POLYGON((10 -80,100 -80,-170 -80,-80 -80,10 -80))")]
    [InlineData("POLYGON((-180 -80,-60 -80,60 -80,180 -80,180 -90,-180 -90,-180 -80))")]
    [InlineData("POLYGON((-180 -80,180 -80,180 -90,-180 -90,-180 -80))")]
    [InlineData("POLYGON((0 -80,120 -80,240 -80,360 -80,360 -90,0 -90,0 -80))")]
    public void ARingRoundThePoleHoldsIt(string cap)
    {
        string map = GeoJson(cap, "POINT(0 -90)", "POINT(45 -85)", "POINT(45 -79.5)", "POINT(-135 -79.4)", "POINT(0 85)");

        Assert.Equal([(0, 1), (0, 2), (0, 3)], Build(map, Within("60km") with { Coordinates = CoordinateKind.LonLat }).Forbidden());
    }

    [Fact]
    public void AHoleAcrossTheDateLineStaysEmpty()
    {
        string map = GeoJson("POLYGON((170 0,-170 0,-170 10,170 10,170 0),(-175 2,175 2,175 8,-175 8,-175 2))", "POINT(180 5)", "POINT(-172 5)", "POINT(0 5)");

        Assert.Equal([(0, 2)], Build(map, Within("1km")).Forbidden());
    }

    [Fact]
    public void ADistanceBeyondHalfTheGlobeHoldsTheAntipode() =>
        Assert.Equal([(0, 1)], Build("lon,lat\n10,20\n-170,-20", Within("30000km")).Forbidden());

    [Fact]
    public void WithinIncludesEqualityThatBinaryNumbersMiss() =>
        Assert.Equal([(0, 1)], Build("easting,northing\n0.1,0\n0.4,0\n0.7000001,0", Within("0.3")).Forbidden());
}
