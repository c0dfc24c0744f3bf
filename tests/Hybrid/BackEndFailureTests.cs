using System.Diagnostics;
using HybridGis.Exact.Dense;
using HybridGis.Hybrid.Scheduling;
using HybridGis.Tests.Cli;

namespace HybridGis.Tests.Hybrid;

/// <summary>A back end that lies, or is not there.</summary>
public sealed class BackEndFailureTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ABoundBelowAKnownSetIsDiscardedAndTheProofGoesOn()
    {
        var graph = RandomGraphs.Benchmark(1, 22, 0.5, 0.5).ToGraph();
        long optimum = Exhaustive.Optimum(graph);
        List<string> warnings = [];
        var incumbent = new Incumbent(graph, warn: warnings.Add);
        incumbent.Offer(graph.Mark([0]));
        var limits = new RunLimits();
        EngineTask[] tasks = [new(new Liar(incumbent)), new(new BranchAndBound(incumbent)) { Debt = 1 }];

        new Scheduler(limits, _ => { }, () => { }).Run([new Contest(incumbent, limits, 1, tasks)], 1);

        Assert.Equal((optimum, optimum, Prover.BranchAndBound), (incumbent.Value, incumbent.Bound, incumbent.Prover));
        Assert.Contains("discarded", Assert.Single(warnings));
    }

    [Fact]
    public void ABoundThatALaterSetRefutesIsTakenBack()
    {
        long reported = 12;
        var incumbent = new Incumbent(new SmallGraph(5, 4, 3).Permanent(0, 1).ToGraph(), (_, moved) => reported += moved);
        incumbent.Tighten(9, Prover.CliqueCover);
        incumbent.TightenFromBackEnd(7, Prover.Scip);

        incumbent.Offer([true, false, true]);

        Assert.Equal((8, 9, 9, false), (incumbent.Value, incumbent.Bound, reported, incumbent.IsProved));
    }

    [TheoryNeeding(Need.Linux)]
    [InlineData("cp-sat", "CP-SAT is unavailable")]
    [InlineData("scip", "SCIP is unavailable")]
    public async Task WithoutOrToolsItsOwnMethodsFail(string method, string message)
    {
        var run = await OutsideProgram.Run(SolveWithoutOrTools(method));

        Assert.Contains(message, run.Error);
        Assert.Equal((3, ""), (run.ExitCode, run.Output));
    }

    [FactNeeding(Need.Shell)]
    public async Task WithoutOrToolsTheDefaultMethodCarriesOn()
    {
        var start = SolveWithoutOrTools("auto");
        start.Environment["DOTNET_STARTUP_HOOKS"] = folder[Path.GetFileName(typeof(StartupHook).Assembly.Location)];
        using var hgis = new RunningProgram(start);

        await hgis.AwaitLine(StartupHook.BackEndFailed);
        var run = await hgis.EndBy("TERM", "search");

        Assert.Contains("Carrying on with the built-in engines", run.Error);
        Assert.Equal((0, "interrupted"), (run.ExitCode, run.StopReason));
    }

    // The copy lacks the folder of native libraries. Only on Linux is it known that nothing else supplies them.
    private ProcessStartInfo SolveWithoutOrTools(string method)
    {
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory).Where(file => Path.GetExtension(file) is ".dll" or ".json"))
            File.Copy(file, folder[Path.GetFileName(file)]);

        // The default method has fewer other engines for it than threads, so a back end gets one at once.
        string input = folder.Write("sparse.txt", RandomGraphs.Benchmark(1, 3100, 0.002, 1).ToString());
        string[] options = ["--method", method, "--no-warm-start", "--threads", "8", "--time-limit", "none", "--json"];
        return new ProcessStartInfo(OutsideProgram.Dotnet, [folder["hgis.dll"], "solve", input, .. options]);
    }

    private sealed class Liar(Incumbent incumbent) : IEngine
    {
        public bool Run(Budget budget)
        {
            incumbent.TightenFromBackEnd(incumbent.Value - 1, Prover.CpSat);
            return false;
        }
    }
}
