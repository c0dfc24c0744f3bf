using System.Text.Json;

namespace HybridGis.Tests.Cli;

public sealed class GeoJsonOutputTests : IDisposable
{
    // Format 1 of an instance on a map and of its answer. Both must stay readable.
    private const string Sites = """
        {
          "directed": false,
          "multigraph": false,
          "graph": {"hgisFormat": 1, "coordinates": "planar", "crs": "EPSG:3005"},
          "nodes": [
            {"id": "mill", "profit": 4, "properties": {"area":1.50,"Selected":"å","selected_old":1}, "geometry": {"type":"Point","coordinates":[1000000.25,5]}},
            {"id": "quay", "profit": 3}
          ],
          "edges": [
            {"source": "mill", "target": "quay"}
          ]
        }

        """;

    private const string Answer = """
        {"type":"FeatureCollection","hgisFormat":1,"crs":{"type":"name","properties":{"name":"EPSG:3005"}},"features":[
        {"type":"Feature","properties":{"area":1.50,"Selected_old_old":"å","selected_old":1,"hgis_id":"mill","selected":true},
        "geometry":{"type":"Point","coordinates":[1000000.25,5]}},
        {"type":"Feature","properties":{"hgis_id":"quay","selected":false},"geometry":null}]}
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TheFeaturesComeBackWholeAndMarked()
    {
        Assert.Equal(0, CommandRun.Of(Sites, "solve", "-", "--output", folder["plan.geojson"]).ExitCode);
        Assert.Equal(Answer.ReplaceLineEndings("") + "\n", File.ReadAllText(folder["plan.geojson"]));
    }

    [Fact]
    public void ConvertingToJsonKeepsTheMap()
    {
        Assert.Equal(0, CommandRun.Of(Sites, "convert", "-", "--output", folder["copy.json"]).ExitCode);
        Assert.Equal(Sites, File.ReadAllText(folder["copy.json"]));
    }

    [Fact]
    public void CommentsAndLastCommasDoNotReachTheAnswer()
    {
        CommandRun.Of(Sites.Replace("5]}", "5,] /* surveyed */\n}", StringComparison.Ordinal), "solve", "-", "--output", folder["plan.geojson"]);
        using var answer = JsonDocument.Parse(File.ReadAllText(folder["plan.geojson"]));
        Assert.Equal(2, answer.RootElement.GetProperty("features")[0].GetProperty("geometry").GetProperty("coordinates").GetArrayLength());
    }

    [Theory]
    [InlineData("true", "false", 4)]
    [InlineData("0", "1", 3)]
    [InlineData("\"False\"", "\"0\"", 0)]
    public void AnEditedAnswerCanBeVerified(string mill, string quay, int value)
    {
        string edited = Answer.Replace(":false", $": {quay}", StringComparison.Ordinal).Replace(":true", $": {mill}", StringComparison.Ordinal);
        Assert.Equal(value, CommandRun.Of(Sites, "verify", "-", folder.Write("plan.geojson", edited), "--json").Value);
    }

    [Theory]
    [InlineData(":false", ":null", "feature 2: \"selected\" must be true or false")]
    [InlineData("\"quay\"", "\"key\"", "feature 2: the instance has no vertex 'key'")]
    [InlineData("hgis_id", "id", "feature 1: the property \"hgis_id\" is missing")]
    public void ADamagedAnswerNamesItsFeature(string text, string replacement, string cause) =>
        CommandRun.Of(Sites, "verify", "-", folder.Write("plan.geojson", Answer.Replace(text, replacement, StringComparison.Ordinal))).AssertRefused(cause);

    [Fact]
    public void AnInstanceWithoutGeometryIsRefusedBeforeTheSearch()
    {
        CommandRun.Of("p edge 1 0\n", "solve", "-", "--output", folder["plan.geojson"]).AssertRefused("no geometry");
        Assert.Empty(folder.Names);
    }

    [Fact]
    public void AMapGivenToSolveIsSentToBuild() => CommandRun.Of(Answer, "solve", "-").AssertRefused("hgis build");
}
