using System.Runtime.InteropServices;

namespace HybridGis.Cli;

/// <summary>
/// Turns Ctrl-C, SIGTERM and SIGHUP into cancellation, so that the best answer is still printed and saved.
/// </summary>
internal sealed class StopSignals : IDisposable
{
    // Wrappers such as timeout send one request twice. Only a later signal means "stop without the answer".
    private const long PatienceMilliseconds = 3000;
    private const PosixSignal FileTooLarge = (PosixSignal)25;
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration interrupt;
    private readonly PosixSignalRegistration terminate;
    private readonly PosixSignalRegistration hangUp;
    private readonly PosixSignalRegistration? fileTooLarge;
    private long firstSignal;

    public StopSignals()
    {
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle);
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle);

        // The runtime leaves a signal alone that is ignored, as this one is under nohup.
        hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Handle);

        // SIGXFSZ would end the process with its answer unprinted. Without it, only the write fails.
        if (!OperatingSystem.IsWindows())
            fileTooLarge = PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true);
    }

    public CancellationToken Token => source.Token;

    public bool HadCtrlC { get; private set; }

    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
        hangUp.Dispose();
        fileTooLarge?.Dispose();
        source.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        HadCtrlC |= context.Signal == PosixSignal.SIGINT;
        long now = Environment.TickCount64;
        Interlocked.CompareExchange(ref firstSignal, now, 0);
        context.Cancel = now - firstSignal < PatienceMilliseconds;
        source.Cancel();
    }
}
