using HybridGis.Core;

namespace HybridGis.Heuristic;

/// <summary>
/// Runs the localised search in rounds that each cool from a temperature to zero. Rounds grow longer and warmer,
/// so there is a good answer early and a better one later. The last round is fitted to the time that is left.
/// </summary>
internal sealed class AnnealingRounds
{
    private const double MostSweeps = 2048;
    private const double ColdPart = 0.04;
    private const int VisitsBetweenUpdates = 256;
    private readonly Incumbent incumbent;
    private readonly SearchState state;
    private readonly LocalisedSearch search;
    private readonly Rng rng;
    private double sweeps = 1;
    private long visits;
    private double firstTemperature;
    private double startSeconds = double.NaN;

    // How long the round may last on the clock, or 0 if it is counted in sweeps.
    private double fittedSeconds;

    public AnnealingRounds(Incumbent incumbent, Rng rng)
    {
        (this.incumbent, this.rng) = (incumbent, rng);
        state = new SearchState(incumbent.Graph);
        search = new LocalisedSearch(incumbent.Graph, state, rng);
    }

    /// <summary>The set as it stands. After a round, that is the round's result.</summary>
    public ReadOnlySpan<bool> Chosen => state.Chosen;

    /// <summary>The best value that a round has ended on.</summary>
    public long BestValue { get; private set; }

    public bool HasLongestRounds => sweeps >= MostSweeps;

    /// <summary>Searches on and publishes what it has. Returns true as soon as a round ends.</summary>
    public bool Run(Budget budget)
    {
        if (double.IsNaN(startSeconds) && !TakeIncumbent(budget))
            return false;
        double progress = Progress(budget.Limits);
        for (; progress < 1 && !budget.IsExhausted && state.Value < incumbent.Bound; progress = Progress(budget.Limits))
        {
            double temperature = firstTemperature * Math.Max(0, 1 - ColdPart - progress);
            visits += search.Run(temperature, Math.Min(VisitsBetweenUpdates, state.Chosen.Length), budget);
        }

        // A warm set on a large graph is not worth the wait when the run is ending.
        if (!budget.Limits.ShouldStop())
            incumbent.Combine(state.Chosen);
        incumbent.Offer(state.Chosen, state.Value);
        budget.Spend(state.Chosen.Length);
        if (progress < 1)
            return false;
        BestValue = Math.Max(BestValue, state.Value);
        BeginRound(budget.Limits);
        return true;
    }

    private bool TakeIncumbent(Budget budget)
    {
        var best = new bool[state.Chosen.Length];
        incumbent.CopyTo(best);
        for (int vertex = 0; vertex < best.Length; vertex++)
        {
            if (!best[vertex] || state.Chosen[vertex] || state.Conflicts[vertex] > 0)
                continue;
            state.Flip(vertex);
            if (budget.Spend(incumbent.Graph.Degree(vertex)))
                return false;
        }

        startSeconds = budget.Limits.ElapsedSeconds;
        return true;
    }

    private double Progress(RunLimits limits) =>
        fittedSeconds > 0 ? (limits.ElapsedSeconds - startSeconds) / fittedSeconds : visits / (sweeps * state.Chosen.Length);

    private void BeginRound(RunLimits limits)
    {
        double secondsPerSweep = (limits.ElapsedSeconds - startSeconds) * state.Chosen.Length / Math.Max(1, visits);
        (startSeconds, visits, fittedSeconds) = (limits.ElapsedSeconds, 0, 0);
        sweeps = Math.Min(MostSweeps, sweeps * (sweeps < 256 ? 4 : 2));
        double seconds = 0.95 * limits.RemainingSeconds;
        if (!limits.HasWorkLimit && seconds > 0 && seconds < secondsPerSweep * sweeps * (sweeps < MostSweeps ? 4 : 1))
            (sweeps, fittedSeconds) = (Math.Max(1, seconds / secondsPerSweep), seconds);
        firstTemperature = TypicalGain() * Math.Min(0.13, 0.017 * Math.Log2(sweeps)) * (sweeps < MostSweeps ? 1 : 0.6 + rng.NextDouble());
    }

    // The median of a sample, so that a few huge profits do not melt all the rest.
    private double TypicalGain()
    {
        List<long> gains = [];
        int stride = 1 + (state.Chosen.Length / 4096);
        for (int vertex = 0; vertex < state.Chosen.Length; vertex += stride)
        {
            if (state.Chosen[vertex])
                gains.Add(Math.Abs(state.Gains[vertex]));
        }

        gains.Sort();
        return gains.Count == 0 ? 1 : gains[gains.Count / 2];
    }
}
