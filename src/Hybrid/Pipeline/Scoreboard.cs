using HybridGis.Core;

namespace HybridGis.Hybrid;

/// <summary>Follows the value and the bound of a run, stops it at its goal, and reports progress.</summary>
internal sealed class Scoreboard(ValueScale values, SolveOptions options, RunLimits limits, IProgress<SolveProgress>? progress)
{
    private const double SecondsBetweenReports = 0.02;
    private readonly Lock gate = new();
    private readonly History history = new();
    private readonly long knownBound = options.KnownBound ?? long.MaxValue;
    private KernelSize? kernel;
    private long value = long.MinValue;
    private long bound;
    private double nextReport;
    private bool isUnreported;
    private bool isReporting;

    /// <summary>The value of the parts' best sets together, or of the starting set if that is more. Null with neither.</summary>
    public long? Value => value == long.MinValue ? null : value;

    /// <summary>An earlier run's bound may be a back end's, so it too stands only while no set contradicts it.</summary>
    public long Bound => value <= knownBound ? Math.Min(bound, knownBound) : bound;

    /// <summary>Whether it is proved that there is no set.</summary>
    public bool IsInfeasible => Value is null && Bound <= Incumbent.NoSetExists;

    public long? Cutoff { get; } = options.Cutoff is decimal number ? values.Floor(number) : null;

    public bool IsCutOff => Bound <= Cutoff;

    public double SecondsToBest { get; private set; }

    public RunLimits Limits => limits;

    /// <summary>Told of each change, if this search is for the run's own answer.</summary>
    public RunTrace? Trace { get; init; }

    /// <summary>The <see cref="Bound"/>, for a thread that reads it during the search.</summary>
    public long BoundNow()
    {
        lock (gate)
            return Bound;
    }

    public void SetStartValue(long start) => (value, SecondsToBest) = (start, limits.ElapsedSeconds);

    public void BeginSearch(KernelSize size, Totals totals)
    {
        kernel = size;
        Record(totals);
        Report();
    }

    /// <summary>It is called under the incumbents' locks, so it leaves the reporting to <see cref="Report"/>.</summary>
    public void Record(Totals totals)
    {
        lock (gate)
        {
            if (totals.Value is long reached && reached > value)
                (value, SecondsToBest) = (reached, limits.ElapsedSeconds);
            bound = totals.Bound;
            isUnreported = true;
            if (Value is not null)
            {
                history.Add(Now(value));
                Trace?.Add(value, Bound);
            }

            if (ReachedGoal() is StopReason reason)
                limits.Stop(reason);
        }
    }

    /// <summary>Traces the value of a set that was lifted during the search, which can be more than the kernel's.</summary>
    public void TraceLifted(long lifted)
    {
        lock (gate)
            Trace?.Add(lifted, Bound);
    }

    /// <summary>Closes the history with the value that the lifted set has, which can be more than the kernel's.</summary>
    public IReadOnlyList<Standing> EndHistory(long? lifted)
    {
        if (lifted is long last)
            history.End(Now(last));
        return history.Standings;
    }

    /// <summary>
    /// Passes on the latest change, unless a report went out a moment ago or is still going out. The caller must hold no
    /// lock, so that a slow handler holds up only its own thread.
    /// </summary>
    public void Report()
    {
        if (progress is null || TakeReport() is not { } report)
            return;
        try
        {
            progress.Report(report);
        }
        finally
        {
            lock (gate)
                isReporting = false;
        }
    }

    private SolveProgress? TakeReport()
    {
        lock (gate)
        {
            if (!isUnreported || isReporting || IsInfeasible || limits.ElapsedSeconds < nextReport)
                return null;
            (isUnreported, isReporting) = (false, true);
            nextReport = limits.ElapsedSeconds + SecondsBetweenReports;
            return new SolveProgress
            {
                Phase = SolvePhase.Search,
                Elapsed = TimeSpan.FromSeconds(limits.ElapsedSeconds),
                Kernel = kernel,
                Value = Value is null ? null : values.ToUser(value),
                Bound = values.ToUser(Bound),
            };
        }
    }

    private StopReason? ReachedGoal()
    {
        if (value >= Bound || IsInfeasible)
            return StopReason.Proved;
        if (IsCutOff)
            return StopReason.Cutoff;
        if (Value is null)
            return null;
        if (options.Target is decimal target && values.ToUser(value) >= target)
            return StopReason.Target;
        bool isNarrow = options.Gap > 0 && SolveResult.GapBetween(values.ToUser(value), values.ToUser(Bound)) <= options.Gap;
        return isNarrow ? StopReason.Gap : null;
    }

    private Standing Now(long reached) => new(limits.ElapsedSeconds, values.ToUser(reached), values.ToUser(Bound));
}
