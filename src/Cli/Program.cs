using HybridGis.Cli;
using HybridGis.Hybrid.Splitting;

if (AddressSpace.IsLimited)
    AddressSpace.Economise();
else if (args is ["solve" or "reduce", ..])
    WarmUp.Begin();

// Never disposed: a signal that comes while the process is ending must not change its exit code.
var signals = new StopSignals();
var host = new Host(Console.OpenStandardInput(), Console.OpenStandardOutput(), Host.TextOn(Console.OpenStandardError()))
{
    Clock = RunClock.SinceProcessStart(),
    TerminalWidth = Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb" ? null : () => Console.WindowWidth,
    Cancellation = signals.Token,
};

int exitCode = Application.Run(args, host);
NativeExit.SkipDestructors(exitCode);
if (signals.HadCtrlC && Environment.GetEnvironmentVariable(JobScripts.PassOnInterrupt) == "1")
    NativeExit.ByInterrupt();
GC.KeepAlive(signals);
return exitCode;
