namespace HybridGis.Hybrid.Scheduling;

/// <summary>
/// How an engine's own bound falls with its work. It is extrapolated as a straight line over the logarithm of the work:
/// each doubling is expected to gain what the last one did. That is how the bound of a best-first tree falls. For a
/// relaxation it is optimistic, but the slope falls as the bound levels off.
/// </summary>
internal sealed class BoundTrend
{
    /// <summary>Points are kept at least this factor of work apart, so that days of turns leave few.</summary>
    private const double Spacing = 1.1;

    private readonly List<(long Spent, long Bound)> points = [];
    private (long Spent, long Bound) latest;

    /// <summary>What the bound has lately lost for each factor of e in the work. Null until there is a doubling to see.</summary>
    public double? Slope { get; private set; }

    public void Add(long spent, long bound)
    {
        latest = (spent, bound);
        if (points.Count == 0 || spent >= Spacing * points[^1].Spent)
            points.Add(latest);
        int half = points.FindLastIndex(point => point.Spent <= spent / 2);
        if (half < 0)
            return;
        points.RemoveRange(0, half);
        Slope = Math.Max(0, points[0].Bound - bound) / Math.Log((double)spent / points[0].Spent);
    }

    /// <summary>The further steps until the bound is down to a value. Infinite if it stands still.</summary>
    public double StepsToReach(long value)
    {
        if (!(Slope > 0))
            return double.PositiveInfinity;
        long gap = Math.Max(1, latest.Bound - value);
        return latest.Spent * (Math.Exp(gap / Slope.Value) - 1);
    }

    /// <summary>How far above a value the bound is expected to be after some more steps. Infinite without a bound.</summary>
    public double GapAfter(double steps, long value)
    {
        if (points.Count == 0)
            return double.PositiveInfinity;
        double fall = (Slope ?? 0) * Math.Log(1 + (steps / latest.Spent));
        return Math.Max(0, latest.Bound - value - fall);
    }
}
