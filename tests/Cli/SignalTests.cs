using System.Diagnostics;

namespace HybridGis.Tests.Cli;

/// <summary>Signals and exit codes belong to a process, so these tests start the real one.</summary>
public sealed class SignalTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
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

    [SkippableFact]
    public async Task AnIgnoredHangUpStaysIgnored()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It needs POSIX signals and GNU env.");
        string input = folder.Write("hard.txt", Samples.Hard);
        string[] command = ["--ignore-signal=HUP", "dotnet", OutsideProgram.Hgis, "solve", input, "--json", "--time-limit", "5", "--threads", "1"];
        using var process = Process.Start(new ProcessStartInfo("env", command) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var output = process.StandardOutput.ReadToEndAsync();

        await SendDuring(process, "HUP", "");

        Assert.Equal("timeLimit", new CommandRun(process.ExitCode, await output, "").StopReason);
    }

    [SkippableFact]
    public async Task ASignalEndsTheWaitForInput()
    {
        var run = await Interrupt("INT", "read", "solve", "-", "--output", folder["best.json"]);

        Assert.Equal((130, ""), (run.ExitCode, run.Output));
        Assert.Empty(folder.Names);
    }

    [SkippableFact]
    public async Task AFileSizeLimitCostsNeitherTheAnswerNorTheEarlierFile()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It needs ulimit.");
        string input = folder.Write("free.txt", "p edge 5000 0\n"), earlier = folder.Write("best.txt", "1\n");
        string[] command = ["dotnet", OutsideProgram.Hgis, "solve", input, "--json", "--output", earlier];
        using var process = Process.Start(new ProcessStartInfo("sh", ["-c", "ulimit -f 4; exec \"$@\"", "sh", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // The runtime maps its own code through a file, which so small a limit would forbid.
            Environment = { ["DOTNET_EnableWriteXorExecute"] = "0" },
        })!;
        string output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();
        var run = new CommandRun(process.ExitCode, output, await process.StandardError.ReadToEndAsync());

        Assert.Equal((2, 5000), (run.ExitCode, run.Vertices.Length));
        Assert.Contains("limit on the size of a file", run.Error);
        Assert.Equal("1\n", await File.ReadAllTextAsync(earlier));
        Assert.Equal(["best.txt", "free.txt"], folder.Names.Order());
    }

    /// <summary>Signals a run once its progress shows a phase, and waits for its end.</summary>
    internal static async Task SendDuring(Process process, string signal, string phase, bool toGroup = false)
    {
        using var patience = new CancellationTokenSource(OutsideProgram.Patience);
        try
        {
            string? line;
            do
                line = await process.StandardError.ReadLineAsync(patience.Token);
            while (line is not null && !line.Contains($" s  {phase}"));
            Assert.NotNull(line);

            using var sender = Process.Start("sh", ["-c", $"kill -s {signal} -- {(toGroup ? "-" : "")}{process.Id}"]);
            await process.WaitForExitAsync(patience.Token);
        }
        finally
        {
            process.Kill();
        }
    }

    private static async Task<CommandRun> Interrupt(string signal, string phase, params string[] arguments)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It needs POSIX signals and GNU env.");

        // Tests that run as a background job would hand an ignored SIGINT down.
        string[] command = ["--default-signal=INT,HUP", "dotnet", OutsideProgram.Hgis, .. arguments];
        using var process = Process.Start(new ProcessStartInfo("env", command)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var output = process.StandardOutput.ReadToEndAsync();
        await SendDuring(process, signal, phase);
        return new CommandRun(process.ExitCode, await output, await process.StandardError.ReadToEndAsync());
    }
}
