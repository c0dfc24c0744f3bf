using HybridGis.Core;

namespace HybridGis.Heuristic;

/// <summary>
/// One thread's default search: annealed localised search on sparse graphs, tabu search on dense ones, and both in
/// between, where the one with the better sets gets most of the work. Exact steps get more while they find gains.
/// </summary>
internal sealed class DefaultSearch(Incumbent incumbent, ExactStep? exactStep, Rng rng) : IEngine
{
    private const double SparsestForTabu = 0.02;
    private const double DensestForAnnealing = 0.2;
    private const int TrailingCost = 6;
    private const double LeastExactShare = 0.03;
    private const double MostExactShare = 0.5;
    private TabuSearch? tabu;
    private AnnealingRounds? annealing;
    private ExactNeighbourhoods? exact;
    private double tabuCharge;
    private double annealingCharge;
    private double exactShare = LeastExactShare;

    // Steps that the exact steps have earned and not yet used.
    private double exactCredit;
    private long roundSteps;

    public bool Run(Budget budget)
    {
        double density = incumbent.Graph.Density;
        long before = budget.Spent;
        if (exactStep is not null && exactCredit > Budget.StepsPerSecond / 200)
        {
            SolveBalls(exact ??= new ExactNeighbourhoods(incumbent, exactStep, rng), budget);
            exactCredit -= budget.Spent - before;
            return true;
        }

        bool tabuLeads = tabu?.BestValue >= annealing?.BestValue;
        if (density > DensestForAnnealing || (density >= SparsestForTabu && tabuCharge < annealingCharge))
        {
            (tabu ??= new TabuSearch(incumbent, rng)).Run(budget);
            tabuCharge += (budget.Spent - before) * (tabuLeads ? 1 : TrailingCost);
        }
        else
        {
            Anneal(annealing ??= new AnnealingRounds(incumbent, rng), budget);
            annealingCharge += (budget.Spent - before) * (tabuLeads ? TrailingCost : 1);
        }

        exactCredit += exactShare * (budget.Spent - before);
        return true;
    }

    private void Anneal(AnnealingRounds rounds, Budget budget)
    {
        while (!budget.IsExhausted && !incumbent.IsProved)
        {
            long before = budget.Spent;
            bool ended = rounds.Run(budget);
            roundSteps += budget.Spent - before;
            if (!ended || exactStep is null || budget.Limits.ShouldStop())
                continue;
            using (budget.Grant(Math.Min(roundSteps / 8, Budget.StepsPerSecond)))
                (exact ??= new ExactNeighbourhoods(incumbent, exactStep, rng)).SolveCore(rounds.Chosen, budget);
            roundSteps = 0;
        }
    }

    private void SolveBalls(ExactNeighbourhoods neighbourhoods, Budget budget)
    {
        long before = incumbent.Value;
        using (budget.Allow((long)exactCredit))
            neighbourhoods.SolveBalls(budget);
        // Until the annealing has stalled, its next round finds the same gains for less.
        bool pays = incumbent.Value > before && annealing?.HasLongestRounds != false;
        exactShare = Math.Clamp(exactShare * (pays ? 1.3 : 0.8), LeastExactShare, MostExactShare);
    }
}
