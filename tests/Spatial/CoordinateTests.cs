using HybridGis.Spatial;
using static HybridGis.Tests.Spatial.TestMaps;

namespace HybridGis.Tests.Spatial;

public sealed class CoordinateTests
{
    private const string Degrees = """GEOGCS["WGS 84",DATUM["D",SPHEROID["S",6378137,298.25]],UNIT["Degree",0.0174532925199433]]""";

    [Theory]
    [InlineData(null, "112km", true)]
    [InlineData(null, "69mi", false)]
    [InlineData("urn:ogc:def:crs:OGC:1.3:CRS84", "111200 m", true)]
    [InlineData("urn:ogc:def:crs:EPSG::32633", "1", true)]
    [InlineData("EPSG:27700", "3ft", false)]
    [InlineData("EPSG:27700", "0.001KM", true)]
    public void TheCrsGivesDistancesTheirMeaning(string? crs, string distance, bool paired)
    {
        var instance = Build(GeoJson([Shape("POINT(5 50)"), Shape("POINT(5 51)")], crs), Within(distance));

        Assert.Equal((paired ? 1 : 0, crs), (instance.PermanentEdgeCount, instance.Map!.Crs));
    }

    [Theory]
    [InlineData(null, "POINT(5 50)", "2", "--coordinates planar")]
    [InlineData(null, "POINT(200 50)", "2km", "--coordinates lonlat")]
    [InlineData("EPSG:9999", "POINT(5 50)", "2km", "'EPSG:9999' is not a known one")]
    [InlineData("EPSG:4326", "POINT(5 50)", "2", "what is the unit of --forbid-within 2?")]
    [InlineData(null, "POINT(5000 50)", "2km", "--map-unit")]
    [InlineData(null, "POINT(48 -122)", "2km", "longitude comes first")]
    [InlineData("EPSG:4326", "POINT(48 -122)", "2km", "feature 1: longitude 48, latitude -122 is not on the globe; the two look swapped")]
    public void WhatCouldBeEitherIsAsked(string? crs, string point, string distance, string question) =>
        Assert.Contains(question, Refusal(GeoJson([Shape(point)], crs), Within(distance)));

    [Theory]
    [InlineData("EPSG:9999", 178, 180, -180, -178, 1, 0)]
    [InlineData("EPSG:9999", 179, -179, 10, 11, 0, 1)]
    [InlineData(null, 0, 200, 50, 60, 0, 1)]
    public void NeighboursThatDependOnTheDateLineAreAskedAbout(string? crs, int left, int right, int otherLeft, int otherRight, int onGlobe, int inPlane)
    {
        string map = GeoJson([Shape(Box(left, 0, right, 1)), Shape(Box(otherLeft, 0, otherRight, 1))], crs);

        Assert.Contains("longitude and latitude, or planar?", Refusal(map, Rook));
        Assert.Equal(onGlobe, Build(map, Rook with { Coordinates = CoordinateKind.LonLat }).PermanentEdgeCount);
        Assert.Equal(inPlane, Build(map, Rook with { Coordinates = CoordinateKind.Planar }).PermanentEdgeCount);
    }

    [Theory]
    [InlineData("Grad", "in grads")]
    [InlineData("Radian", "in radians")]
    public void OtherAnglesAreNotTakenForDegrees(string unit, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => DeclaredSystem.OfPrj(Degrees.Replace("Degree", unit))).WithFlags());

    [Fact]
    public void TheAnswersSettleIt()
    {
        const string table = "x,y\n5,50\n5,51";

        Assert.Contains("longitude and latitude, or planar?", Refusal(table, Within("2km")));
        Assert.Empty(Build(table, Within("2km") with { Coordinates = CoordinateKind.LonLat }).Forbidden());
        Assert.Single(Build(table, Within("2km") with { MetresPerMapUnit = 1000 }).Forbidden());
        Assert.Single(Build(table, Within("2") with { Coordinates = CoordinateKind.Planar }).Forbidden());
        Assert.Contains("or planar?", Refusal(GeoJson(Box(0, 0, 1, 1)), ByBoundary));
    }

    [Theory]
    [InlineData(Degrees, true, null, false)]
    [InlineData($"""PROJCS["P",{Degrees},PROJECTION["Transverse_Mercator"],UNIT["Foot",0.3048]],VERTCS["V",UNIT["Meter",1.0]]""", false, 0.3048, false)]
    [InlineData($"""PROJCS["P",{Degrees},PROJECTION["Mercator_Auxiliary_Sphere"],UNIT["Meter",1.0]]""", false, 1.0, true)]
    [InlineData($"""PROJCS["P",{Degrees},PROJECTION["Albers"]]""", false, null, false)]
    [InlineData("""PROJCRS["P",BASEGEOGCRS["G",ANGLEUNIT["degree",0.017]],AXIS["E",east,LENGTHUNIT["kilometre",1000]]]""", false, 1000.0, false)]
    public void APrjFileGivesTheKindAndTheUnit(string wkt, bool lonLat, double? metres, bool mercator)
    {
        var system = DeclaredSystem.OfPrj(wkt);

        Assert.Equal((lonLat ? CoordinateKind.LonLat : CoordinateKind.Planar, metres, mercator), (system.Kind, system.MetresPerUnit, system.Distortion is not null));
    }

    [Fact]
    public void WebMercatorWarnsOnlyWhenMeasured()
    {
        string map = GeoJson([Shape(Box(0, 0, 1, 1)), Shape(Box(1, 0, 2, 1))], "EPSG:3857");

        Assert.Contains("Mercator", Assert.Single(Build(map, Within("5m")).Warnings));
        Assert.Empty(Build(map, Rook).Warnings);
    }
}
