using HybridGis.Core;

namespace HybridGis.Exact.Dense;

/// <summary>Keeps an estimate of the work that a branch and bound has left, by sampling its open nodes now and then.</summary>
internal sealed class EffortForecast(Incumbent incumbent)
{
    /// <summary>A search that ends sooner has no use for a forecast.</summary>
    private const long FirstSampleAt = Budget.StepsPerSecond / 20;

    /// <summary>Sampling is repeated when the search has grown by this factor.</summary>
    private const int Growth = 2;

    /// <summary>A better set shrinks the tree, so it is sampled again after a growth of one part in this many.</summary>
    private const int PartsAfterGain = 8;

    /// <summary>One sampling takes at most this part of the search so far.</summary>
    private const double MostSamplingShare = 0.5;

    /// <summary>An estimate that has been used up was too low, and about this part of it is then taken to be left.</summary>
    private const double Overrun = 0.2;

    /// <summary>A tree that could not be sampled in some steps is taken to need this many times those, until it can be.</summary>
    private const double UnsampledTree = 100;

    private readonly Lock gate = new();
    private long searched;
    private long sampledToBeat;
    private long nextSampleAt = FirstSampleAt;
    private (double Steps, long SearchedBefore)? estimate;

    public double? StepsLeft
    {
        get
        {
            lock (gate)
                return estimate is var (steps, before) ? Math.Max(steps - (searched - before), Overrun * steps) : null;
        }
    }

    /// <summary>Counts the steps of a turn, and samples if that is due.</summary>
    public void Update(long steps, OpenNodes open, DenseExplorer explorer, Budget budget)
    {
        long searchedBefore;
        lock (gate)
        {
            searched += steps;
            searchedBefore = searched;
            if (estimate is var (_, before) && incumbent.ToBeat > sampledToBeat)
                nextSampleAt = Math.Min(nextSampleAt, before + FirstSampleAt + (before / PartsAfterGain));
            if (searched < nextSampleAt || incumbent.IsProved || open.IsFinished)
                return;
            nextSampleAt = Growth * searched;
            sampledToBeat = incumbent.ToBeat;
        }

        long allowed = (long)(MostSamplingShare * searchedBefore);
        using var allowance = budget.Grant(allowed);
        var sampler = new EffortSampler(incumbent, explorer, new Rng((ulong)searchedBefore), budget, SamplingPlan.Rough);
        double? sampled = sampler.Estimate(open.Snapshot())?.Sum();
        lock (gate)
            estimate = (sampled ?? (UnsampledTree * allowed), searchedBefore);
    }
}
