using System.Numerics;
using static HybridGis.Tests.Cli.ReportSamples;

namespace HybridGis.Tests.Cli;

public sealed class ReportPictureTests
{
    [Theory]
    [InlineData("MultiPoint", "[[10,59.5],[14,60.5]]")]
    [InlineData("MultiPoint", "[[178,59.5],[-178,60.5]]")]
    [InlineData("MultiPoint", "[[358,59.5],[2,60.5]]")]
    [InlineData("LineString", "[[-178,59.5],[178,60.5]]")]
    [InlineData("MultiLineString", "[[[178,59.5],[180,60]],[[-180,60],[-178,60.5]]]")]
    public void FourDegreesOfLongitudeAtSixtyNorthAreAsLongAsTwoOfLatitude(string type, string coordinates)
    {
        var frame = MapProjection.Fit(new MapShapes([new(Geometry(type, coordinates), null)]), isLonLat: true);

        Assert.Equal((2000, 1000, 222), (frame.Width, frame.Height, (int)frame.GroundWidth));
    }

    [Theory]
    [InlineData(10, false)]
    [InlineData(5000, true)]
    public void AFarOffVertexBringsACloseUpOfTheRest(int x, bool closeUp)
    {
        var map = Map(false, Enumerable.Range(0, 100).Select(index => $"[{index % 10},{index / 10}]").Append($"[{x},0]").Select(place => Geometry("Point", place)));

        Assert.Equal(closeUp, Page(map, _ => true).Contains("Close-up, without 1 outlying candidate<", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(400, false)]
    public void NamesAreDrawnWhenTheyFit(int count, bool drawn)
    {
        var builder = new InstanceBuilder();
        for (int site = 0; site < count; site++)
            builder.AddVertex($"Site {site}", 1);

        Assert.Equal(drawn, Page(builder.Build(), _ => true).Contains(">Site 9</text>", StringComparison.Ordinal));
    }

    [Fact]
    public void AMarkStartsOnItsPolygonAndNotInTheHole()
    {
        var shapes = new MapShapes([new(Geometry("Polygon", $"[{Ring(0, 0, 100)},{Ring(20, 20, 70)}]"), null)]);

        Assert.Equal((10, 50), shapes.Anchor(0));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("[]")]
    [InlineData("""{"type":"Point"}""")]
    [InlineData("""{"type":"Point","coordinates":[1e999,0]}""")]
    [InlineData("""{"type":"LineString","coordinates":[[0,0],["1",2]]}""")]
    [InlineData("""{"type":"Polygon","coordinates":[[]]}""")]
    public void AnUnusableGeometryIsCountedAndLeftOut(string? geometry)
    {
        Assert.Contains("usable geometry: 1 candidate.", Page(Map(true, geometry, Geometry("Point", "[1,2]")), _ => true));
        Assert.Contains("as a network", Page(Map(true, [geometry]), _ => true));
    }

    [Fact]
    public void TheLayoutRepeatsAndKeepsVerticesApart() => RandomGraphs.Check(40, 14, graph =>
    {
        if (graph.VertexCount == 0)
            return;
        var places = GraphLayout.Of(graph);

        Assert.Equal(places, GraphLayout.Of(graph));
        foreach (var (vertex, place) in places.Index())
            Assert.All(places[..vertex], other => Assert.InRange(Vector2.Distance(place, other), 0.5f, 100));
    });
}
