using HybridGis.Core;

namespace HybridGis.Hybrid.Questions;

/// <summary>Which sets a run is to list, in whole numbers.</summary>
internal sealed class ListGoal(SolveOptions options, ValueScale values)
{
    /// <summary>An unproved set that is this part below the one before it says nothing, except that time ran out.</summary>
    private const decimal PoorShare = 0.1m;

    /// <summary>The most sets that the answer holds.</summary>
    public int MostSets => options.MostSets;

    /// <summary>The sets to look for. Where all are wanted, one more than fits shows that the list is cut short.</summary>
    public int SoughtSets => options.AllSolutions ? MostSets + 1 : MostSets;

    /// <summary>What a further set must exceed, beside a best one of some value.</summary>
    public long Floor(long best)
    {
        long floor = options.Cutoff is decimal cutoff ? values.Floor(cutoff) : Incumbent.NoSetExists;
        decimal? loss = options.Within ?? (options.WithinPercent / 100 * Math.Abs(values.ToUser(best)));
        return Math.Max(floor, loss is decimal most ? best - values.Scale.Floor(most) - 1 : Incumbent.NoSetExists);
    }

    /// <summary>Whether a set would only pad the list.</summary>
    public static bool IsPadding(Alternative set, Alternative before) =>
        set.Status != SolveStatus.Optimal && before.Value - set.Value > PoorShare * Math.Abs(before.Value);
}
