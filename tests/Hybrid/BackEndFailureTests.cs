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

    [SkippableTheory]
    [InlineData("cp-sat", 3, "CP-SAT is unavailable")]
    [InlineData("scip", 3, "SCIP is unavailable")]
    [InlineData("auto", 0, "Carrying on with the built-in engines")]
    public async Task WithoutOrToolsOnlyItsOwnMethodsFail(string method, int exitCode, string message)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It is known only there that nothing else supplies the native library.");
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory).Where(file => Path.GetExtension(file) is ".dll" or ".json"))
            File.Copy(file, folder[Path.GetFileName(file)]);

        // The default method has fewer other engines for it than threads, so a back end gets one at once.
        string input = folder.Write("sparse.txt", RandomGraphs.Benchmark(1, 3100, 0.002, 1).ToString());
        string[] arguments = [folder["hgis.dll"], "solve", input, "--method", method, "--no-warm-start", "--threads", "8", "--time-limit", "4"];
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();

        Assert.Contains(message, await error);
        Assert.Equal((exitCode, exitCode == 0), (process.ExitCode, (await output).Length > 0));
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
