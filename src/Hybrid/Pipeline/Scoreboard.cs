using HybridGis.Core;

namespace HybridGis.Hybrid;

/// <summary>Adds up the components' values and bounds, stops the run at its goal, and reports progress.</summary>
internal sealed class Scoreboard(Scale scale, SolveOptions options, RunLimits limits, IProgress<SolveProgress>? progress)
{
    private const double SecondsBetweenReports = 0.02;
    private readonly Lock gate = new();
    private readonly History history = new();
    private readonly long? cutoff = options.Cutoff is decimal number ? scale.Floor(number) : null;
    private readonly long knownBound = options.KnownBound is decimal known ? scale.Floor(known) : long.MaxValue;
    private KernelSize? kernel;
    private long total;
    private long bound;
    private long startValue = long.MinValue;
    private double nextReport;
    private bool unreported;

    /// <summary>The value of the components' best sets together, or of the starting set if that is more.</summary>
    public long Value => Math.Max(total, startValue);

    /// <summary>An earlier run's bound may be a back end's, so it too stands only while no set contradicts it.</summary>
    public long Bound => Value <= knownBound ? Math.Min(bound, knownBound) : bound;

    public bool IsCutOff => Bound <= cutoff;

    public double SecondsToBest { get; private set; }

    public RunLimits Limits => limits;

    public void SetStartValue(long value) => (startValue, SecondsToBest) = (value, limits.ElapsedSeconds);

    public void BeginSearch(KernelSize size, long value, long firstBound)
    {
        (kernel, total, bound) = (size, value, firstBound);
        if (total > startValue)
            SecondsToBest = limits.ElapsedSeconds;
        Change(0, 0);
    }

    public void Change(long valueGain, long boundChange)
    {
        lock (gate)
        {
            if (valueGain > 0 && total + valueGain > Value)
                SecondsToBest = limits.ElapsedSeconds;
            total += valueGain;
            bound += boundChange;
            unreported = true;
            history.Add(Now());
            if (Value >= Bound)
                limits.Stop(StopReason.Proved);
            else if (IsCutOff)
                limits.Stop(StopReason.Cutoff);
            else if (options.Target is decimal target && scale.ToUser(Value) >= target)
                limits.Stop(StopReason.Target);
            else if (Bound - Value <= options.Tolerance || (options.Gap > 0 && SolveResult.GapBetween(Value, Bound) <= options.Gap))
                limits.Stop(StopReason.Gap);
            Report();
        }
    }

    /// <summary>
    /// Tells a component what it must exceed for the whole to beat the cutoff, if all others reach their bounds.
    /// </summary>
    public void RaiseFloor(Incumbent component)
    {
        if (cutoff is not long toBeat)
            return;

        // The sum lags behind its components. Reading it first errs towards a lower floor.
        long sum = Volatile.Read(ref bound);
        component.RaiseFloor(toBeat - (sum - component.Bound));
    }

    /// <summary>Closes the history with the value that the lifted set has, which can be more than the kernel's.</summary>
    public IReadOnlyList<Standing> EndHistory(long value)
    {
        history.End(new Standing(limits.ElapsedSeconds, scale.ToUser(value), scale.ToUser(Bound)));
        return history.Standings;
    }

    /// <summary>Passes on the latest change, unless a report went out a moment ago.</summary>
    public void Report()
    {
        lock (gate)
        {
            if (progress is null || !unreported || limits.ElapsedSeconds < nextReport)
                return;
            (unreported, nextReport) = (false, limits.ElapsedSeconds + SecondsBetweenReports);
            progress.Report(new SolveProgress
            {
                Phase = SolvePhase.Search,
                Elapsed = TimeSpan.FromSeconds(limits.ElapsedSeconds),
                Kernel = kernel,
                Value = scale.ToUser(Value),
                Bound = scale.ToUser(Bound),
            });
        }
    }

    private Standing Now() => new(limits.ElapsedSeconds, scale.ToUser(Value), scale.ToUser(Bound));
}
