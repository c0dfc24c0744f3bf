using HybridGis.Core;

namespace HybridGis.Heuristic.Constrained;

/// <summary>
/// The rounds of <see cref="ConstrainedAnnealer"/>. It repairs the suggested sets, and otherwise anneals the best set
/// in rounds of random length and temperature, since no one choice suits both small and large graphs.
/// </summary>
internal sealed class ConstrainedRounds(Incumbent incumbent, Rng rng) : ISearch
{
    /// <summary>The range of first temperatures, in typical weights.</summary>
    private const double Coolest = 0.002, Warmest = 1;

    private const int ShortestRound = 8;

    private ConstrainedAnnealer? annealer;
    private int rounds;

    public bool TakesRows => true;

    /// <summary>It only improves the sets of others, and has none of its own.</summary>
    public long BestValue => long.MinValue;

    public bool Run(Budget budget)
    {
        annealer ??= new ConstrainedAnnealer(incumbent, rng);
        while (!incumbent.IsClosed && !budget.IsExhausted)
        {
            if (!annealer.IsCooling)
                BeginRound(annealer, budget);
            annealer.Run(budget);
        }

        return true;
    }

    private void BeginRound(ConstrainedAnnealer idle, Budget budget)
    {
        var problem = incumbent.Problem;
        double[] prices = incumbent.Hints.Prices ?? new double[problem.Rows.Length];
        budget.Spend(problem.Graph.EdgeCount + (problem.Graph.VertexCount * (4L + Math.Min(problem.Rows.Length, 8))));
        if (incumbent.Hints.TakeSuggestion() is { } latest)
        {
            idle.Begin(latest, prices, temperature: 0, sweeps: 0);
            return;
        }

        rounds++;
        double temperature = idle.TypicalWeight * Coolest * Math.Pow(Warmest / Coolest, rng.NextDouble());
        int sweeps = (int)(ShortestRound * Math.Pow(4.0 * rounds, rng.NextDouble()));
        idle.Begin(incumbent.BestSet(), prices, temperature, sweeps);
    }
}
