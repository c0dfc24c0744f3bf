using HybridGis.Core;

namespace HybridGis.Heuristic.Constrained;

/// <summary>
/// The search that respects a problem's rows. It repairs the sets that it is given, and otherwise anneals the best set
/// in rounds of random length and temperature, since no one choice suits both small and large graphs.
/// </summary>
internal sealed class ConstrainedSearch(ConstrainedProblem problem, Rng rng) : IEngine
{
    /// <summary>The range of first temperatures, in typical weights.</summary>
    private const double Coolest = 0.002, Warmest = 1;

    private const int ShortestRound = 8;

    /// <summary>Older suggestions are dropped, as later ones come from better prices.</summary>
    private const int MostWaiting = 3;

    private readonly List<bool[]> waiting = [];
    private ConstrainedAnnealer? annealer;
    private int rounds;

    /// <summary>What a unit of each row is thought to be worth.</summary>
    public double[] Prices { get; set; } = new double[problem.Rows.Length];

    public bool HasSuggestions => waiting.Count > 0;

    /// <summary>Asks for a set to be repaired and improved. It may break rows, but no permanent edge.</summary>
    public void Suggest(bool[] set)
    {
        if (waiting.Count == MostWaiting)
            waiting.RemoveAt(0);
        waiting.Add(set);
    }

    public bool Run(Budget budget)
    {
        if (problem.Graph.VertexCount == 0)
            return false;
        annealer ??= new ConstrainedAnnealer(problem, rng);
        while (!problem.IsProved && !budget.IsExhausted)
        {
            if (!annealer.IsCooling)
                BeginRound(annealer, budget);
            annealer.Run(budget);
        }

        return true;
    }

    private void BeginRound(ConstrainedAnnealer idle, Budget budget)
    {
        budget.Spend(problem.Graph.EdgeCount + (problem.Graph.VertexCount * (4L + Math.Min(problem.Rows.Length, 8))));
        if (waiting is [.., var latest])
        {
            waiting.RemoveAt(waiting.Count - 1);
            idle.Begin(latest, Prices, temperature: 0, sweeps: 0);
            return;
        }

        rounds++;
        double temperature = idle.TypicalWeight * Coolest * Math.Pow(Warmest / Coolest, rng.NextDouble());
        int sweeps = (int)(ShortestRound * Math.Pow(4.0 * rounds, rng.NextDouble()));
        idle.Begin(problem.BestSet() ?? new bool[problem.Graph.VertexCount], Prices, temperature, sweeps);
    }
}
