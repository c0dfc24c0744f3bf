using System.Runtime.InteropServices;

namespace HybridGis.Cli;

/// <summary>Turns Ctrl-C and SIGTERM into cancellation, so that the best answer is still printed and saved.</summary>
internal sealed class StopSignals : IDisposable
{
    // Wrappers such as timeout send one request twice. Only a later signal means "stop without the answer".
    private const long PatienceMilliseconds = 3000;
    private const PosixSignal FileTooLarge = (PosixSignal)25;
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration interrupt;
    private readonly PosixSignalRegistration terminate;
    private readonly PosixSignalRegistration? fileTooLarge;
    private long firstSignal;

    public StopSignals()
    {
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle);
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle);

        // SIGXFSZ would end the process with its answer unprinted. Without it, only the write fails.
        if (!OperatingSystem.IsWindows())
            fileTooLarge = PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true);
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
        fileTooLarge?.Dispose();
        source.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        long now = Environment.TickCount64;
        Interlocked.CompareExchange(ref firstSignal, now, 0);
        context.Cancel = now - firstSignal < PatienceMilliseconds;
        source.Cancel();
    }
}
