using System.Diagnostics;

namespace HybridGis.Tests.Cli;

/// <summary>Signals and exit codes belong to a process, so these tests start the real one.</summary>
public sealed class SignalTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [TheoryNeeding(Need.Shell)]
    [InlineData("INT", "cp-sat")]
    [InlineData("TERM", "scip")]
    [InlineData("HUP", "auto")]
    public async Task ASignalPrintsAndSavesTheBestAnswer(string signal, string method)
    {
        string input = folder.Write("hard.txt", Samples.Hard);

        var run = await Interrupt(
            signal, "search", "solve", input, "--json", "--time-limit", "none", "--threads", "1", "--method", method, "--output", folder["best.json"]);

        Assert.Equal((0, "interrupted"), (run.ExitCode, run.StopReason));
        Assert.Equal(run.Value, InstanceFile.Read(input).Evaluate(run.Vertices.Select(label => label - 1)));
        Assert.Equal(run.Output, await File.ReadAllTextAsync(folder["best.json"]));
    }

    [FactNeeding(Need.Shell)]
    public async Task AnIgnoredHangUpStaysIgnored()
    {
        using var hgis = Start("--ignore-signal=HUP", "solve", "-", "--json", "--time-limit", "none");
        await hgis.AwaitPhase("read");

        // The run cannot end before it has its input. A hang-up that it heeded would end the wait, and the progress.
        await hgis.Signal("HUP");
        await hgis.AwaitPhase("read");
        await hgis.Input.WriteAsync(Samples.Small);
        hgis.Input.Close();
        var run = await hgis.AwaitEnd();

        Assert.Equal((0, "proved", 7.5m), (run.ExitCode, run.StopReason, run.Value));
    }

    [FactNeeding(Need.Shell)]
    public async Task ASignalEndsTheWaitForInput()
    {
        var run = await Interrupt("INT", "read", "solve", "-", "--output", folder["best.json"]);

        Assert.Equal((130, ""), (run.ExitCode, run.Output));
        Assert.Empty(folder.Names);
    }

    [FactNeeding(Need.Shell)]
    public async Task AFileSizeLimitCostsNeitherTheAnswerNorTheEarlierFile()
    {
        string input = folder.Write("free.txt", "p edge 5000 0\n"), earlier = folder.Write("best.txt", "1\n");
        string[] command = [OutsideProgram.Dotnet, OutsideProgram.Hgis, "solve", input, "--json", "--output", earlier];
        var run = await OutsideProgram.Run(new ProcessStartInfo("sh", ["-c", "ulimit -f 4; exec \"$@\"", "sh", .. command])
        {
            // The runtime maps its own code through a file, which so small a limit would forbid.
            Environment = { ["DOTNET_EnableWriteXorExecute"] = "0" },
        });

        Assert.Equal((2, 5000), (run.ExitCode, run.Vertices.Length));
        Assert.Contains("limit on the size of a file", run.Error);
        Assert.Equal("1\n", await File.ReadAllTextAsync(earlier));
        Assert.Equal(["best.txt", "free.txt"], folder.Names.Order());
    }

    private static RunningProgram Start(string signals, params string[] arguments) =>
        new(new ProcessStartInfo("env", [signals, OutsideProgram.Dotnet, OutsideProgram.Hgis, .. arguments]));

    private static async Task<CommandRun> Interrupt(string signal, string phase, params string[] arguments)
    {
        // Tests that run as a background job would hand an ignored SIGINT down.
        using var hgis = Start("--default-signal=INT,HUP", arguments);
        return await hgis.EndBy(signal, phase);
    }
}
