namespace HybridGis.Tests.Cli;

/// <summary>
/// Requirements in reduce, lift, split, a cutoff and resuming. StoredKernel has a stack of version 2, made under
/// "area &lt;= 30" beside the instance's own requirement and constant. It must never be renewed.
/// </summary>
public sealed class RequiringCommandTests : IDisposable
{
    private const decimal Optimum = 116.25m;
    private static readonly string[] Budget = ["--require", "area <= 30"];
    private static readonly string Zones = Stored("zones.json");
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AKernelIsSolvedElsewhereAndLifted()
    {
        var reduced = Run(["reduce", Zones, .. Budget, "--output", folder["kernel.json"], "--stack", folder["stack"]]);
        var solved = Run(["solve", folder["kernel.json"], "--output", folder["kernel.sol"]]);

        var lifted = Run(["lift", Zones, folder["stack"], folder["kernel.sol"], .. Budget]);

        Assert.Equal((Optimum, Optimum), (lifted.Value, solved.Value + reduced.Json.GetProperty("offset").GetDecimal()));
        Assert.Equal(3, lifted.Json.GetProperty("requirements").GetArrayLength());
    }

    [Fact]
    public void TheStoredStackStillLiftsAndKnowsItsRequirements()
    {
        string stack = Stored("zones.stack"), best = folder.Write("best.sol", "3\n5\n6\n7\n8\n12\n");
        string without = folder.Write("without.json", File.ReadAllText(Zones).Replace("count = 3", "count <= 3"));

        Assert.Equal(Optimum, Run(["lift", Zones, stack, best]).Value);
        Run(["lift", Zones, stack, folder.Write("few.sol", "3\n")]).AssertRefused("breaks a requirement");
        Run(["lift", Zones, stack, best, "--require", "area <= 31"]).AssertRefused("not made under 'area <= 31'");
        Run(["lift", without, stack, best]).AssertRefused("different instance");
    }

    [Theory]
    [InlineData("area <= 30", "116.25", 0)]
    [InlineData("area <= 3", "0", 0)]
    [InlineData("area <= 3", null, 1)]
    public void NoSetAboveACutoffIsAnAnswer(string requirement, string? cutoff, int exitCode) =>
        Assert.Equal(exitCode, Run(["solve", Zones, "--require", requirement, .. cutoff is null ? [] : new[] { "--cutoff", cutoff }]).ExitCode);

    [Fact]
    public void AResumedRunTakesOnlyTheSetOfAnAnswerUnderOtherRequirements()
    {
        string[] resume = ["solve", Zones, "--resume", "--output", folder["answer.json"]];
        var narrow = Run([.. resume, "--require", "area <= 26"]);

        var wide = Run([.. resume, .. Budget]);

        Assert.Equal(("proved", true), (narrow.StopReason, narrow.Value < Optimum));
        Assert.Equal((Optimum, "proved"), (wide.Value, wide.StopReason));
        Assert.Contains("the bound starts afresh", wide.Error);
    }

    [Fact]
    public void ASplitWithACountMergesToTheOptimumOfAllSets()
    {
        var graph = RandomGraphs.Benchmark(2, 40, 0.7, 0.5);
        long optimum = 0;
        Exhaustive.ForEachSet(graph.ToGraph(), (set, value) => optimum = set.Count(chosen => chosen) == 4 ? Math.Max(optimum, value) : optimum);
        var jobs = new SplitJobs(folder["split"]);
        Run(["split", folder.Write("dense.txt", graph.ToString()), "--require", "count = 4", "--jobs", "8", "--work-limit", "0", "--output", folder["split"]]);

        Assert.Equal(8, jobs.Open().Length);
        Assert.All(Enumerable.Range(1, 8), job => Assert.Equal("", jobs.Run(job).Error));

        Assert.Equal((optimum, "proved"), (jobs.Merge().Value, jobs.Merge().StopReason));
    }

    [Fact]
    public void ASplitWithoutAnySetSaysSo()
    {
        var split = Run(["split", Zones, "--require", "area <= 3", "--output", folder["split"]]);

        var merged = Run(["merge", folder["split"]]);

        Assert.Equal((0, "infeasible"), (split.ExitCode, split.Json.GetProperty("status").GetString()));
        Assert.Equal((1, "infeasible"), (merged.ExitCode, merged.Json.GetProperty("status").GetString()));
    }

    private static string Stored(string name) => Path.GetFullPath($"../tests/Cli/StoredKernel/{name}", ExampleTests.FindModels());

    private static CommandRun Run(string[] arguments) => CommandRun.Of("", [.. arguments, "--json", "--quiet"]);
}
