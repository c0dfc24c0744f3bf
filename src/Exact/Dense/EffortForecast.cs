using HybridGis.Core;

namespace HybridGis.Exact.Dense;

/// <summary>Keeps an estimate of the work that a branch and bound has left, by sampling its open nodes now and then.</summary>
internal sealed class EffortForecast(Incumbent incumbent)
{
    /// <summary>A search that ends sooner has no use for a forecast.</summary>
    private const long FirstSampleAt = Budget.StepsPerSecond / 20;

    /// <summary>Sampling is repeated when the search has grown by this factor, and takes at most this part of it.</summary>
    private const int Growth = 2;

    private const double MostSamplingShare = 0.5;

    /// <summary>An estimate that has been used up was too low, and about this part of it is then taken to be left.</summary>
    private const double Overrun = 0.2;

    private readonly Lock gate = new();
    private long searched;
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
            searchedBefore = searched += steps;
            if (searched < nextSampleAt || incumbent.IsProved || open.IsFinished)
                return;
            nextSampleAt = Growth * searched;
        }

        // A tree that cannot even be sampled in this time has no end in sight.
        using var allowance = budget.Grant((long)(MostSamplingShare * searchedBefore));
        var sampler = new EffortSampler(incumbent, explorer, new Rng((ulong)searchedBefore), budget, SamplingPlan.Rough);
        double? sampled = sampler.Estimate(open.Snapshot())?.Sum();
        lock (gate)
            estimate = (sampled ?? double.PositiveInfinity, searchedBefore);
    }
}
