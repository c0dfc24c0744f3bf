using HybridGis.Tests.Spatial;

namespace HybridGis.Tests.Cli;

public sealed class BuildCommandTests : IDisposable
{
    private const string Shops = "name,sales,easting,northing\nA,10,0,0\nB,8,100,0\nC,6,400,0\n";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--forbid-within 100", 1, 0, 16)]
    [InlineData("--penalize-within 300 --penalty 2.5", 0, 2, 19)]
    [InlineData("--penalize-within 0.5km --map-unit m --penalty 5 --penalty-scale closeness", 0, 3, 17)]
    [InlineData("--forbid-within 100 --penalize-within 400 --penalty 1", 1, 2, 15)]
    public void AMapGoesToAProvedOptimum(string rules, int permanent, int removable, int optimum)
    {
        var run = Build($"--profit SALES --id name --json --quiet {rules}");

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.StartsWith(
            $$"""{"schema":1,"features":3,"permanentEdges":{{permanent}},"removableEdges":{{removable}},"coordinates":"planar","profitField":"sales",""", run.Output);
        var solved = CommandRun.Of("", "solve", folder["out.json"], "--json", "--quiet");
        Assert.Equal((optimum, "proved"), (solved.Value, solved.StopReason));
    }

    [Theory]
    [InlineData("--adjacent queen", "6 forbidden, 0 with a penalty")]
    [InlineData("--adjacent rook --penalty 2", "0 forbidden, 4 with a penalty")]
    [InlineData("--adjacent queen --penalty 2 --penalty-scale boundary --coordinates planar", "0 forbidden, 4 with a penalty")]
    public void TheSummaryCountsThePairsAndOwnsUpToUnitProfits(string rules, string pairs)
    {
        var run = Build(rules, TestMaps.GeoJson([.. from x in new[] { 0, 1 } from y in new[] { 0, 1 } select TestMaps.Box(x, y, x + 1, y + 1)]));

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Contains(pairs, run.Output);
        Assert.Contains("1 for every feature", run.Output);
    }

    [Theory]
    [InlineData("--quiet", "Say which pairs conflict")]
    [InlineData("--penalize-within 5", "needs --penalty")]
    [InlineData("--forbid-within 5 --penalty 1", "No pair would pay")]
    [InlineData("--forbid-within 5 --adjacent rook --penalty 1", "No pair would pay")]
    [InlineData("--forbid-within 5 --penalize-within 5 --penalty 1", "--forbid-within 5 covers --penalize-within 5")]
    [InlineData("--adjacent rook --penalty-scale boundary", "needs --penalty")]
    [InlineData("--adjacent rook --penalty 1 --penalty-scale closeness", "needs --penalize-within")]
    [InlineData("--penalize-within 5 --penalty 1 --penalty-scale boundary", "goes with --adjacent")]
    [InlineData("--penalize-within 5 --penalty much", "--penalty must be a number")]
    [InlineData("--penalize-within 500 --penalty 1e400 --penalty-scale closeness", "too large")]
    [InlineData("--forbid-within 1,5km", "must be a distance")]
    [InlineData("--forbid-within -1", "must be a distance")]
    [InlineData("--forbid-within 5parsec", "not a known unit")]
    [InlineData("--forbid-within 5 --x easting", "go together")]
    [InlineData("--forbid-within 5 --id title", "the fields are 'name', 'sales', 'easting', 'northing'")]
    public void ARefusalLeavesTheOldOutput(string options, string cause)
    {
        folder.Write("out.json", "old");

        Build(options).AssertRefused(cause);

        Assert.Equal(["out.json"], folder.Names);
        Assert.Equal("old", File.ReadAllText(folder["out.json"]));
    }

    [Theory]
    [InlineData("out.txt", "lose the geometry")]
    [InlineData("map.json", "overwrite the input")]
    [InlineData("missing/out.json", "folder does not exist")]
    public void ABadOutputIsRefusedBeforeTheMapIsRead(string output, string cause) =>
        CommandRun.Of("", "build", folder.Write("map.json", "{"), "--adjacent", "rook", "--output", folder[output]).AssertRefused(cause);

    [Fact]
    public void ALinkToAPartOfTheShapefileIsNotOverwritten()
    {
        File.CreateSymbolicLink(folder["out.json"], folder.Write("map.DBF", "fields"));

        CommandRun.Of("", "build", folder.Write("map.shp", ""), "--adjacent", "rook", "--output", folder["out.json"]).AssertRefused("overwrite the input");
    }

    [Fact]
    public void AnInterruptedBuildWritesNothing()
    {
        var run = CommandRun.Of(
            Shops, host => host with { Cancellation = new CancellationToken(canceled: true) }, "build", "-", "--forbid-within", "5", "--output", folder["out.json"]);

        Assert.Equal(HybridGis.Cli.ExitCode.Interrupted, run.ExitCode);
        Assert.Empty(folder.Names);
    }

    private CommandRun Build(string options, string map = Shops) => CommandRun.Of(map, ["build", "-", "--output", folder["out.json"], .. options.Split(' ')]);
}
