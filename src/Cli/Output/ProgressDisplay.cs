namespace HybridGis.Cli;

/// <summary>
/// Shows the latest snapshot on standard error: one live line on a terminal, otherwise a plain line now and then.
/// It draws on a thread of its own, so a slow terminal never holds up the solver.
/// </summary>
internal sealed class ProgressDisplay : IProgress<SolveProgress>, IDisposable
{
    private static readonly TimeSpan LiveInterval = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan FirstPlainInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestPlainInterval = TimeSpan.FromSeconds(30);
    private readonly Host host;
    private readonly Thread? painter;
    private readonly ManualResetEventSlim finished = new();
    private readonly Lock drawing = new();
    private volatile SolveProgress? latest;
    private int drawnLength;

    public ProgressDisplay(Host host, bool quiet)
    {
        this.host = host;
        painter = quiet ? null : new Thread(Paint) { IsBackground = true, Name = "progress" };
        painter?.Start();
    }

    public void Report(SolveProgress value) => latest = value;

    /// <summary>Writes warnings without mixing them into the live line.</summary>
    public void Warn(IEnumerable<string> warnings)
    {
        lock (drawing)
        {
            Erase();
            host.Warn(warnings);
        }
    }

    public void Dispose()
    {
        finished.Set();
        painter?.Join();
        Erase();
        finished.Dispose();
    }

    private void Paint()
    {
        var interval = host.TerminalWidth is null ? FirstPlainInterval : LiveInterval;
        while (!finished.Wait(interval))
        {
            lock (drawing)
                Draw(Describe(latest));
            if (host.TerminalWidth is null)
                interval = interval * 2 < LongestPlainInterval ? interval * 2 : LongestPlainInterval;
        }
    }

    private void Draw(string line)
    {
        if (host.TerminalWidth is null)
        {
            host.WriteError(line + host.Error.NewLine);
            return;
        }

        // A line that wraps cannot be drawn over. Some terminals report no width.
        int room = host.TerminalWidth() is > 1 and var width ? width - 1 : 79;
        line = line.PadRight(drawnLength);
        drawnLength = Math.Min(line.Length, room);
        host.WriteError("\r" + line[..drawnLength]);
    }

    private void Erase()
    {
        if (drawnLength == 0)
            return;

        // Two more columns cover the ^C that the terminal echoes.
        Draw(new string(' ', drawnLength + 2));
        host.WriteError("\r");
        drawnLength = 0;
    }

    private string Describe(SolveProgress? progress)
    {
        string phase = progress?.Phase switch
        {
            null => "read",
            SolvePhase.Reduce => "reduce",
            SolvePhase.Search => "search",
            _ => "certify",
        };
        string line = $"{Display.Seconds(host.Clock.Seconds),8}  {phase}";
        if (progress?.Kernel is { } kernel)
            line += $"  kernel {kernel.Vertices}";
        if (progress is { Value: decimal value, Bound: decimal bound, Gap: double gap })
            line += $"  value {Display.Number(value)}  bound {Display.Number(bound)}  gap {Display.Gap(gap)}";
        if (progress?.Bytes is long bytes)
            line += $"  size {Display.Bytes(bytes)}";
        return line;
    }
}
