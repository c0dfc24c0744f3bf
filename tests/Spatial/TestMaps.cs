using System.Text;
using System.Text.Json;
using HybridGis.Spatial;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace HybridGis.Tests.Spatial;

/// <summary>Writes small maps, and builds them through the readers.</summary>
internal static class TestMaps
{
    public static MapOptions Queen => new() { Adjacent = Adjacency.Queen };

    public static MapOptions Rook => new() { Adjacent = Adjacency.Rook };

    public static MapOptions ByBoundary => Rook with { Penalty = 1, Scale = PenaltyScale.Boundary };

    public static MapOptions Within(string distance) => new() { ForbidWithin = Distance.Parse(distance) };

    public static Geometry Shape(string wkt) => new WKTReader().Read(wkt);

    public static string Box(int left, int bottom, int right, int top) =>
        FormattableString.Invariant($"POLYGON(({left} {bottom},{right} {bottom},{right} {top},{left} {top},{left} {bottom}))");

    public static string Feature(string geometry, string properties = "null") => $$"""{"type":"Feature","properties":{{properties}},"geometry":{{geometry}}}""";

    public static string Collection(IEnumerable<string> features, string? crs = null) =>
        $$"""{"type":"FeatureCollection","crs":{{(crs is null ? "null" : JsonSerializer.Serialize(new { type = "name", properties = new { name = crs } }))}},"features":[{{string.Join(",\n", features)}}]}""";

    public static string GeoJson(IEnumerable<Geometry> shapes, string? crs = null) => Collection(shapes.Select(shape => Feature(new JsonText().Of(shape))), crs);

    public static string GeoJson(params string[] wkts) => GeoJson(wkts.Select(Shape));

    public static Instance Build(string text, MapOptions options, string path = "-") =>
        (path == "-" ? MapBuilder.Build(new MemoryStream(Encoding.UTF8.GetBytes(text)), "standard input", options) : MapBuilder.Build(path, options)).Instance;

    public static string Refusal(string text, MapOptions options, string path = "-") => Assert.Throws<InputException>(() => Build(text, options, path)).WithFlags();

    public static (int, int)[] AllPairs(int count, Func<int, int, bool> test) =>
        [.. from first in Enumerable.Range(0, count) from second in Enumerable.Range(0, count) where first < second && test(first, second) select (first, second)];

    public static (int, int)[] Forbidden(this Instance instance) => AllPairs(instance.VertexCount, instance.Graph.IsPermanent);

    public static double Penalty(this Instance instance, int first, int second) => (double)instance.Scale.ToUser(instance.Graph.Penalty(first, second));

    public static decimal[] Profits(this Instance instance) => [.. instance.Graph.Profits.Select(instance.Scale.ToUser)];

    public static string[] Labels(this Instance instance) => [.. Enumerable.Range(0, instance.VertexCount).Select(instance.Label)];
}
