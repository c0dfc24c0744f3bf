using HybridGis.Core;

namespace HybridGis.Heuristic;

/// <summary>
/// The annealed localised search. After each round, the core on which the latest rounds disagree is solved exactly.
/// </summary>
internal sealed class LocalisedRounds(Incumbent incumbent, Lazy<ExactNeighbourhoods>? neighbourhoods, Rng rng) : ISearch
{
    /// <summary>The core may take this part of the round's work.</summary>
    private const double CoreShare = 0.125;

    private AnnealingRounds? rounds;
    private long roundSteps;

    public long BestValue => rounds?.BestValue ?? 0;

    public bool HasLongestRounds => rounds?.HasLongestRounds == true;

    public bool Run(Budget budget)
    {
        rounds ??= new AnnealingRounds(incumbent, rng);
        while (!budget.IsExhausted && !incumbent.IsProved)
        {
            long before = budget.Spent;
            bool ended = rounds.Run(budget);
            roundSteps += budget.Spent - before;
            if (!ended || neighbourhoods is null || budget.Limits.ShouldStop())
                continue;
            using (budget.Grant(Math.Min((long)(CoreShare * roundSteps), Budget.StepsPerSecond)))
                neighbourhoods.Value.SolveCore(rounds.Chosen, budget);
            roundSteps = 0;
        }

        return true;
    }
}
