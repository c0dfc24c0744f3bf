using System.Text.Json;
using HybridGis.Formats;

namespace HybridGis.Tests.Cli;

public sealed class PlanCommandTests : IDisposable
{
    private const string Sites = "id,profit,area,district\nmill,9,4,north\nquay,8,2.5,north\nford,7,3,<b>south\nhill,1,0.5,<b>south\n";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("count = 1", 9)]
    [InlineData("AREA<=6", 15)]
    [InlineData("'area' == 5.5", 14)]
    [InlineData("count <= 1 per district", 16)]
    [InlineData("profit \u2264 10", 9)]
    public void ARequirementLimitsTheAnswer(string requirement, decimal value)
    {
        var run = Solve("--require", requirement, "--json");

        Assert.Equal((0, value, "proved"), (run.ExitCode, run.Value, run.StopReason));
    }

    [Theory]
    [InlineData("count 8", "'count 8' has no <=, >= or =")]
    [InlineData("count < 8", "the operator '<'")]
    [InlineData("<= 8", "names no field")]
    [InlineData("count <=", "has no limit")]
    [InlineData("count <= eight", "the limit 'eight'")]
    [InlineData("area <= 1,5", "the limit '1,5'")]
    [InlineData("area <= 1e-40", "the limit '1e-40'")]
    [InlineData("count <= 2 by district", "'by' after its limit")]
    [InlineData("count <= 2 per", "no field after 'per'")]
    [InlineData("size <= 2", "no field 'size'. The fields are 'count', 'profit', 'area', 'district'.")]
    [InlineData("count <= 2 per county", "no field 'county'")]
    [InlineData("count <= 2 per profit", "'profit' can be summed, but forms no groups")]
    [InlineData("district <= 2", "The 'district' of vertex 'mill' is 'north'")]
    public void ABadRequirementIsNamed(string requirement, string cause) => Solve("--require", requirement).AssertRefused(cause);

    [Theory]
    [InlineData("id,profit,area\nmill,1,2\nquay,1,\nford,1,2\nhill,1,2\n", "The 'area' of vertex 'quay' is empty")]
    [InlineData("id,profit,area\nmill,1,2\nquay,1,NaN\nford,1,2\nhill,1,2\n", "vertex 'quay' is 'NaN'")]
    [InlineData("id,profit,area\nmill,1,2\nquay,1,1\nford,1,2\nhill,1,2\nmill,1,3\n", "vertex 'mill' has two different values")]
    [InlineData("id,profit,area,area\nmill,1,2,1\nquay,1,1,1\nford,1,2,1\nhill,1,2,1\n", "several fields called 'area'")]
    [InlineData("id;profit;area\nmill;1;1.250\nquay;1;1\nford;1;2\nhill;1;2\n", "'1.250'")]
    public void ABadCellIsNamedOnlyWhenItIsUsed(string table, string cause)
    {
        RunOn(table, "solve", "--require", "area <= 3").AssertRefused(cause);
        Assert.Equal(0, RunOn(table, "solve", "--require", "count <= 3").ExitCode);
    }

    [Theory]
    [InlineData("in.json", """{"nodes":[{"id":"a","profit":3,"area":1250,"z":"\u00fc"},{"id":"b","profit":2,"area":"2.5","z":"ü"}],"edges":[]}""")]
    [InlineData("in.gml", """graph [ node [ id 1 profit 3 area 1250 z "ü" ] node [ id 2 profit 2 area 2.5 z "ü" ] ]""")]
    [InlineData("in.csv", "id;profit;area;z\na;3;1.250,0;ü\nb;2;2,5;ü\n")]
    [InlineData("map.csv", "x;y;worth;area;z\n0,5;0;3;1.250,0;ü\n9,5;9;2;2,5;ü\n")]
    public void FieldsComeFromEveryKindOfInput(string name, string text)
    {
        string[] input = [folder.Write(name, text)];
        if (name == "in.csv")
            input = [.. input, "--edges", folder.Write("none.csv", "source;target\n")];
        if (name == "map.csv")
        {
            CommandRun.Of("", "build", input[0], "--profit", "worth", "--coordinates", "planar", "--forbid-within", "1", "--output", folder["map.json"]);
            input = [folder["map.json"]];
        }

        var run = CommandRun.Of("", ["solve", .. input, "--require", "area <= 1252 per z", "--json"]);

        var total = Assert.Single(run.Json.GetProperty("requirements").EnumerateArray());
        Assert.Equal((3, 1250, "ü", true), (run.Value, total.GetProperty("total").GetDecimal(), total.GetProperty("group").GetString(), total.GetProperty("binds").GetBoolean()));
    }

    [Fact]
    public void AnImpossibleRunNamesThoseAtOddsAndSavesNoSet()
    {
        string[] impossible = ["--require", "area >= 0", "--require", "count >= 3", "--require", "area <= 5"];
        folder.Write("old.csv", "old");

        var json = Solve([.. impossible, "--json", "--output", folder["out.json"]]);
        var text = Solve([.. impossible, "--output", folder["old.csv"], "--report", folder["page.html"]]);

        Assert.Equal((1, 1), (json.ExitCode, text.ExitCode));
        Assert.Contains("""
            "status":"infeasible","stopReason":"proved","value":null,"bound":null,"gap":null,"vertices":null
            """, json.Output);
        Assert.Equal(["count >= 3", "area <= 5"], json.Json.GetProperty("conflict").EnumerateArray().Select(limit => limit.GetProperty("requirement").GetString()));
        Assert.Contains("at odds   count >= 3", text.Output);
        Assert.Equal("old", File.ReadAllText(folder["old.csv"]));
        Assert.Contains("No choice is possible", File.ReadAllText(folder["page.html"]));
        Solve("--start", folder["out.json"]).AssertRefused("holds no set");
    }

    [Fact]
    public void ALimitThatOnlySeveralMovesWouldPassStillBinds()
    {
        // The hub blocks both ends, which together are better and too large.
        string instance = folder.Write("in.json", """
            {"nodes": [{"id": "hub", "profit": 10, "area": 4}, {"id": "a", "profit": 7, "area": 3}, {"id": "b", "profit": 7, "area": 3.5},
                       {"id": "c", "profit": -1, "area": 0.5}],
             "edges": [{"source": "hub", "target": "a"}, {"source": "hub", "target": "b"}]}
            """);

        Assert.Contains("area <= 5: 4, binds", CommandRun.Of("", "solve", instance, "--require", "area <= 5").Output);
        Assert.Contains("area <= 7: 6.5, does not bind", CommandRun.Of("", "solve", instance, "--require", "area <= 7").Output);
    }

    [Fact]
    public void TheLastDigitOfALongCellCounts()
    {
        string table = "id,profit,area\nmill,9,1.00000000000000000001\nquay,8,1\nford,1,2\nhill,1,2\n";

        Assert.Equal(8, RunOn(table, "solve", "--require", "area <= 1", "--json").Value);
    }

    [Fact]
    public void TheNoiseOfAWorkbooksFormulaDoesNot()
    {
        List<VertexRow> rows = [new(0, 2, ["3.3000000000000003"])];
        var style = new TableStyle("sheet", ',', HasDecimalPoint: true);

        Assert.Equal("3.3", new TableField("area", 0, rows, style, new TableNumbers(style)).NumberCells.Single().Text);
    }

    [Fact]
    public void TheConflictNamesTheGroup() =>
        Assert.Contains("at odds   area >= 4 per district (<b>south)", Solve("--require", "area >= 4 per district").Output);

    [Fact]
    public void AProofThatRestsOnForcedVerticesSaysSo()
    {
        Assert.Contains("requirements with the vertices forced in or out", Solve("--require", "area <= 3", "--include", "mill").Output);
        Assert.DoesNotContain("forced", Solve("--require", "area <= -1").Output);
    }

    [Fact]
    public void TheColumnOfAnEarlierAlternativeMovesAside()
    {
        string map = folder.Write("map.geojson", """
            {"type":"FeatureCollection","features":[
            {"type":"Feature","properties":{"selected_3":true,"selected_2024":1},"geometry":{"type":"Point","coordinates":[0,0]}}]}
            """);
        CommandRun.Of("", "build", map, "--coordinates", "planar", "--forbid-within", "1", "--output", folder["map.json"]);

        CommandRun.Of("", "solve", folder["map.json"], "--solutions", "2", "--output", folder["out.geojson"]);

        Assert.Contains("""{"selected_3_old":true,"selected_2024":1,""", File.ReadAllText(folder["out.geojson"]));
    }

    [Fact]
    public void VerifyJudgesByTheRequirements()
    {
        string mine = folder.Write("mine.txt", "mill\nquay\n");

        var broken = RunOn(Sites, "verify", mine, "--require", "count <= 1 per district", "--time-limit", "none", "--report", folder["page.html"]);
        var hopeless = RunOn(Sites, "verify", mine, "--require", "count = 5", "--time-limit", "none", "--json", "--report", folder["none.html"]);
        var best = RunOn(Sites, "verify", mine, "--require", "count = 2", "--time-limit", "none", "--json");

        Assert.Equal((1, 1, 0), (broken.ExitCode, hopeless.ExitCode, best.ExitCode));
        Assert.Contains("broken in 1 of 2 groups (north)", broken.Output);
        Assert.Contains("best      16", broken.Output);
        Assert.Equal(JsonValueKind.Null, hopeless.Json.GetProperty("bestValue").ValueKind);
        Assert.True(best.Json.GetProperty("optimal").GetBoolean());
        Assert.Contains("&lt;b&gt;south", File.ReadAllText(folder["page.html"]));
    }

    [Fact]
    public void AlternativesGetAColumnEachAndASection()
    {
        var run = Solve("--solutions", "3", "--require", "count = 2", "--json", "--output", folder["out.csv"], "--report", folder["page.html"]);

        Assert.Equal([16, 14], run.Json.GetProperty("alternatives").EnumerateArray().Select(other => other.GetProperty("value").GetInt32()));
        Assert.Equal("id,selected,selected_2,selected_3\nmill,1,1,0\nquay,1,0,1\nford,0,1,1\nhill,0,0,0\n", File.ReadAllText(folder["out.csv"]));
        Assert.Contains("In most of the 3 listed choices (3)", File.ReadAllText(folder["page.html"]));
        Assert.Equal(17, RunOn(Sites, "verify", folder["out.csv"], "--json").Value);
    }

    [Theory]
    [InlineData("old.json", """{"vertices":["gone","mill","hill"]}""")]
    [InlineData("old.txt", "gone\nmill\nhill\n")]
    [InlineData("old.csv", "id,selected\ngone,1\nlost,0\nmill,1\nhill,1\n")]
    [InlineData("old.geojson", """{"features":[{"properties":{"hgis_id":"gone","selected":true}},{"properties":{"hgis_id":"lost","selected":false}},{"properties":{"hgis_id":"mill","selected":true}},{"properties":{"hgis_id":"hill","selected":true}}]}""")]
    public void AnEarlierAnswerIsRepairedOnlyOnRequest(string name, string text)
    {
        string old = folder.Write(name, text);

        var run = Solve("--start", old, "--repair", "--json");

        Solve("--start", old).AssertRefused("no vertex 'gone'");
        Assert.Equal("""{"entered":["quay","ford"],"left":["hill","gone"]}""", run.Json.GetProperty("changes").GetRawText());
        Assert.Contains("does not have: 1 in all, starting with 'gone'", run.Error);
        Assert.Contains("a permanent edge now joins to another of them: 1 in all, starting with 'hill'", run.Error);
    }

    [Theory]
    [InlineData("no field 'height'", "certify", "--output", "x.vipr", "--require", "height<=1")]
    [InlineData("such as kernel.json", "reduce", "--output", "x.txt", "--require", "count=1")]
    [InlineData("the requirements (such as \"count = 1\")", "convert", "--output", "x.txt", "--require", "count=1")]
    [InlineData("--resume is for one set", "solve", "--resume", "--output", "x.json", "--solutions", "2")]
    [InlineData("holds only one set", "solve", "--solutions", "2", "--output", "x.txt")]
    [InlineData("needs --solutions", "solve", "--min-difference", "2")]
    [InlineData("from 1 to 1000", "solve", "--solutions", "5000")]
    [InlineData("so it needs one", "solve", "--repair")]
    public void WhatCannotBeHonouredIsRefused(string cause, string command, params string[] arguments) =>
        RunOn(Sites, command, Array.ConvertAll(arguments, word => word is ['x', ..] ? folder[word] : word)).AssertRefused(cause);

    private CommandRun Solve(params string[] arguments) => RunOn(Sites, "solve", arguments);

    private CommandRun RunOn(string table, string command, params string[] arguments)
    {
        string edges = folder.Write("edges.csv", "source,target,penalty\nmill,hill,\nquay,ford,1\n");
        return CommandRun.Of("", [command, folder.Write("sites.csv", table), .. arguments, "--edges", edges, "--quiet"]);
    }
}
