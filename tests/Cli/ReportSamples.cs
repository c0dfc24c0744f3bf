using System.Text;
using System.Text.RegularExpressions;
using HybridGis.Cli;

namespace HybridGis.Tests.Cli;

internal static class ReportSamples
{
    /// <summary>A map whose vertices have no edges, are called 1, 2 and so on, and have these geometries.</summary>
    public static Instance Map(bool isLonLat, params IEnumerable<string?> geometries)
    {
        MapFeature[] features = [.. geometries.Select(geometry => new MapFeature(geometry, null))];
        var builder = new InstanceBuilder();
        Array.ForEach(features, _ => builder.AddVertex(1));
        return builder.Build().OnMap(new MapLayer(features, isLonLat));
    }

    public static string Geometry(string type, string coordinates) => $$"""{"type":"{{type}}","coordinates":{{coordinates}}}""";

    public static string Ring(int x, int y, int side) => $"[[{x},{y}],[{x + side},{y}],[{x + side},{y + side}],[{x},{y + side}],[{x},{y}]]";

    /// <summary>A page without its markup, and with a space before each cell.</summary>
    public static string Words(string page) => Regex.Replace(Regex.Replace(page, "<t[dh][^>]*>", " "), "<[^>]*>", "");

    /// <summary>The page that verify writes about a set.</summary>
    public static string Page(Instance instance, Func<int, bool> isChosen)
    {
        var verification = Solver.Verify(instance, Enumerable.Range(0, instance.VertexCount).Where(isChosen));
        return Page(stream => HtmlReport.WriteCheck(verification, stream, ReportOption.For("sample.json", TimeSpan.Zero)));
    }

    public static string Page(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        Assert.InRange(stream.Length, 1, 2_000_000);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
