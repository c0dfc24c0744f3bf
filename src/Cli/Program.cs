using HybridGis.Cli;

if (AddressSpace.IsLimited)
    AddressSpace.Economise();
else if (args is ["solve" or "reduce" or BridgeServer.Argument, ..])
    WarmUp.Begin();

if (args is [BridgeServer.Argument])
{
    new BridgeServer(Console.OpenStandardInput(), new BufferedStream(Console.OpenStandardOutput())).Run();
    NativeExit.SkipDestructors(ExitCode.Answer);
    return ExitCode.Answer;
}

// Never disposed: a signal that comes while the process is ending must not change its exit code.
var signals = new StopSignals();
bool hasTerminal = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
var host = new Host(Console.OpenStandardInput(), Console.OpenStandardOutput(), Host.TextOn(Console.OpenStandardError()))
{
    Clock = RunClock.SinceProcessStart(),
    TerminalWidth = hasTerminal ? () => Console.WindowWidth : null,
    GuardMemory = MemoryGuard.Begin,
    Cancellation = signals.Token,
};

int exitCode = Application.Run(args, host);
NativeExit.SkipDestructors(exitCode);

// The jobs of a split set this, so that one Ctrl-C stops their shell too.
if (signals.HadCtrlC && Environment.GetEnvironmentVariable("HGIS_PASS_ON_INTERRUPT") == "1")
    NativeExit.ByInterrupt();
GC.KeepAlive(signals);
return exitCode;
