using System.Diagnostics;
using System.Text;
using HybridGis.Tests.Cli;

namespace HybridGis.Tests.Support;

/// <summary>A process that a test steers by what it says on standard error, and never by the clock.</summary>
internal sealed class RunningProgram : IDisposable
{
    private readonly CancellationTokenSource patience = new(OutsideProgram.Patience);
    private readonly StringBuilder error = new();
    private readonly Process process;
    private readonly Task<string> output;

    public RunningProgram(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        process = OutsideProgram.Start(start);
        output = process.StandardOutput.ReadToEndAsync(patience.Token);
    }

    public StreamWriter Input => process.StandardInput;

    /// <summary>Waits for the next line of progress that shows this phase.</summary>
    public Task AwaitPhase(string phase) => AwaitLine($" s  {phase}");

    public async Task AwaitLine(string part)
    {
        while (await process.StandardError.ReadLineAsync(patience.Token) is { } line)
        {
            error.AppendLine(line);
            if (line.Contains(part, StringComparison.Ordinal))
                return;
        }

        Assert.Fail($"It ended before it said '{part}':\n{error}");
    }

    /// <summary>Returns once the signal has been sent.</summary>
    public async Task Signal(string signal, bool toGroup = false)
    {
        string kill = $"kill -s {signal} -- {(toGroup ? "-" : "")}{process.Id}";
        Assert.Equal(new CommandRun(0, "", ""), await OutsideProgram.Run(new ProcessStartInfo("sh", ["-c", kill])));
    }

    public async Task<CommandRun> AwaitEnd()
    {
        error.Append(await process.StandardError.ReadToEndAsync(patience.Token));
        await process.WaitForExitAsync(patience.Token);
        return new CommandRun(process.ExitCode, await output, error.ToString());
    }

    public async Task<CommandRun> EndBy(string signal, string phase, bool toGroup = false)
    {
        await AwaitPhase(phase);
        await Signal(signal, toGroup);
        return await AwaitEnd();
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
        patience.Dispose();
    }
}
