namespace HybridGis.Tests.Cli;

public sealed class LiftCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AKernelOptimumLiftsToTheOptimumWithoutAClaimOfProof()
    {
        string instance = RandomGraphs.Benchmark(3, 50, 0.15, 0.5).ToString();
        int kernelVertices = Reduce(instance, "--json").Json.GetProperty("kernel").GetProperty("vertices").GetInt32();
        CommandRun.Of("", "solve", folder["kernel"], "--output", folder["solution"]);
        var lifted = Lift(instance, folder["solution"], "--json", "--output", folder["best.json"]);

        Assert.InRange(kernelVertices, 1, 49);
        Assert.Equal(CommandRun.Of(instance, "solve", "-", "--json").Value, lifted.Value);
        Assert.Equal("feasible", lifted.Json.GetProperty("status").GetString());
        Assert.Equal(lifted.Value, CommandRun.Of(instance, "verify", "-", folder["best.json"], "--json").Value);
    }

    [FactNeeding(Need.Cbc)]
    public void AKernelSolvedAsAnLpFileByCbcLiftsToTheOptimum()
    {
        var (graph, reduced, kernelVertices) = Enumerable.Range(0, 200).Select(seed => RandomGraphs.Benchmark(seed, 26, 0.3, 0.7))
            .Select(graph => (Graph: graph, Report: Reduce(graph.ToString(), "--json").Json))
            .Select(run => (run.Graph, run.Report, Size: run.Report.GetProperty("kernel").GetProperty("vertices").GetInt32()))
            .First(run => run.Size > 0 && run.Report.GetProperty("offset").GetDecimal() > 0);
        Assert.Equal(0, CommandRun.Of("", "convert", folder["kernel"], "--output", folder["kernel.lp"]).ExitCode);

        var (objective, chosen) = OutsideSolver.Solve("cbc", folder["kernel.lp"], kernelVertices);
        string solution = folder.Write("solution", string.Join('\n', Enumerable.Range(1, kernelVertices).Where(vertex => chosen[vertex - 1])));
        var lifted = Lift(graph.ToString(), solution, "--json");

        long optimum = Exhaustive.Optimum(graph.ToGraph());
        Assert.Equal(optimum, lifted.Value);
        Assert.Equal(optimum, objective + reduced.GetProperty("offset").GetDouble(), 1e-6);
    }

    [Fact]
    public void AnEmptyKernelIsAProof()
    {
        Reduce(Samples.Small);
        var solved = CommandRun.Of("", "solve", folder["kernel"], "--json");
        var lifted = Lift(Samples.Small, folder.Write("solution", solved.Output), "--json");

        Assert.Equal((7.5m, "proved"), (lifted.Value, lifted.StopReason));
        Assert.Equal([1, 3], lifted.Vertices);
    }

    [Fact]
    public void WrongInputsAreRefused()
    {
        Reduce(Samples.Hard);
        string everything = folder.Write("solution", string.Join('\n', Enumerable.Range(1, 100)));

        Lift(Samples.Hard, everything).AssertRefused("infeasible");
        Lift(Samples.Small, everything).AssertRefused("different instance");
        Lift(Samples.Hard, folder.Write("beyond", "401")).AssertRefused("the kernel");
        Lift(Samples.Hard, everything, "--output", folder["stack"]).AssertRefused("overwrite");
        Lift(Samples.Hard, everything, "--edges", folder["kernel"], "--output", folder["kernel"]).AssertRefused("overwrite");
        CommandRun.Of(Samples.Hard, "lift", "-", folder["kernel"], everything).AssertRefused("not a stack file");
        CommandRun.Of(Samples.Hard, "lift", "-", folder["absent"], everything).AssertRefused("no such file");
    }

    [Fact]
    public void WrongOutputsAreRefusedBeforeAnythingIsWritten()
    {
        CommandRun.Of(Samples.Small, "reduce", "-", "--stack", folder["stack"]).AssertRefused("--output");
        CommandRun.Of(Samples.Small, "reduce", "-", "--stack", folder["same"], "--output", folder["same"]).AssertRefused("another file name");
        CommandRun.Of(Samples.Small, "reduce", "-", "--output", folder["kernel.lp"]).AssertRefused("hgis convert");

        Assert.Empty(folder.Names);
    }

    private CommandRun Reduce(string instance, params string[] options) =>
        CommandRun.Of(instance, ["reduce", "-", "--output", folder["kernel"], "--stack", folder["stack"], .. options]);

    private CommandRun Lift(string instance, string solution, params string[] options) =>
        CommandRun.Of(instance, ["lift", "-", folder["stack"], solution, .. options]);
}
