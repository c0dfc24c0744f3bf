using HybridGis.Core;

namespace HybridGis.Hybrid;

/// <summary>
/// Every improvement of the value or the bound in one call of the solver, however many searches that takes.
/// Safe to use from any thread, and under any lock.
/// </summary>
internal sealed class RunTrace(ValueScale values, RunLimits limits)
{
    /// <summary>Each component improves a few times, so beyond this the entries are thinned as a <see cref="History"/>.</summary>
    public const int MostInFull = 10_000;

    private readonly Lock gate = new();
    private readonly List<Standing> first = [];
    private readonly History later = new();
    private (long Value, long Bound) last = (long.MinValue, long.MaxValue);

    /// <summary>A lower value is no news: the kernel's value can lag behind that of its lifted set.</summary>
    public void Add(long value, long bound)
    {
        lock (gate)
        {
            if (value <= last.Value && bound == last.Bound)
                return;
            last = (Math.Max(value, last.Value), bound);
            var standing = new Standing(limits.ElapsedSeconds, values.ToUser(last.Value), values.ToUser(bound));
            if (first.Count < MostInFull)
                first.Add(standing);
            else
                later.Add(standing);
        }
    }

    /// <summary>
    /// The entries, ending with the result's figures. None claims more than the result: a back end's bound may have been
    /// refuted, and a search that ran out of memory may have lost its set.
    /// </summary>
    public List<Standing> End(decimal value, decimal bound)
    {
        List<Standing> all = [.. first, .. later.Standings, new Standing(limits.ElapsedSeconds, value, bound)];
        for (int index = all.Count - 2; index >= 0; index--)
        {
            var (own, next) = (all[index], all[index + 1]);
            if (own.Value > next.Value || own.Bound < next.Bound)
                all[index] = new Standing(own.Seconds, Math.Min(own.Value, next.Value), Math.Max(own.Bound, next.Bound));
        }

        List<Standing> improvements = [all[0]];
        foreach (var standing in all)
        {
            if (standing.Value > improvements[^1].Value || standing.Bound < improvements[^1].Bound)
                improvements.Add(standing);
        }

        return improvements;
    }
}
