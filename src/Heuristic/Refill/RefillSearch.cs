using HybridGis.Core;

namespace HybridGis.Heuristic.Refill;

/// <summary>
/// Anneals among sets whose budgets are full. A step flips one vertex, and then fills each budget that this has disturbed
/// by an exact knapsack. Where profits are close to the amounts, the last units of a gap lie in such exact fits.
/// </summary>
internal sealed class RefillSearch(Incumbent incumbent, Rng rng) : ISearch
{
    /// <summary>With more edges for each vertex, few moves are independent.</summary>
    private const int MostEdgesPerVertex = 8;

    /// <summary>A budget and a target on one field are two rows. A vertex in more seldom keeps them all when one is filled.</summary>
    private const int MostRowsPerVertex = 2;

    /// <summary>The range of a round's temperature, as a part of the gap.</summary>
    private const double Coolest = 0.01, Warmest = 0.3;

    /// <summary>The noise on the order of the moves, in temperatures.</summary>
    private const double Noise = 2;

    private const int FlipsPerRound = 1000;

    private const long StepsPerFlip = 100;

    /// <summary>The flipped vertex is the cheapest of up to so many.</summary>
    private const int MostDraws = 4;

    private readonly Problem problem = incumbent.Problem;
    private readonly List<int> disturbed = [];
    private RowFiller? filler;
    private TrialSet? set;
    private double[] prices = [], charges = [];
    private double temperature;
    private int flipsLeft;

    public bool TakesRows => true;

    public long BestValue { get; private set; } = long.MinValue;

    public static bool Suits(Problem problem)
    {
        var graph = problem.Graph;
        return graph.EdgeCount <= MostEdgesPerVertex * (long)graph.VertexCount
            && problem.Index.TermCount <= MostRowsPerVertex * (long)graph.VertexCount
            && Array.Exists(problem.Rows, row => Array.Exists(row.Amounts, amount => Math.Abs(amount) != Math.Abs(row.Amounts[0])));
    }

    public bool Run(Budget budget)
    {
        // It has nothing to do without a set, but its turn must still end.
        while (!incumbent.IsClosed && !budget.Spend(StepsPerFlip))
        {
            if (!incumbent.HasSet)
                continue;
            if (flipsLeft-- <= 0)
                BeginRound(budget);
            Step(set!, budget);
        }

        return true;
    }

    private void BeginRound(Budget budget)
    {
        budget.Spend(4 * problem.Size);
        filler ??= new RowFiller(problem, rng);
        set = new TrialSet(problem, incumbent.BestSet());
        prices = incumbent.Hints.BestPrices ?? incumbent.Hints.Prices ?? new double[problem.Rows.Length];
        charges = problem.Charges(prices);
        temperature = (incumbent.Bound - set.Value) * Coolest * Math.Pow(Warmest / Coolest, rng.NextDouble());
        flipsLeft = FlipsPerRound;
    }

    private void Step(TrialSet trial, Budget budget)
    {
        long before = trial.Value;
        int vertex = DrawCheap(trial.Chosen);
        foreach (int other in problem.Graph.Permanent(vertex))
        {
            if (trial.Chosen[other])
                trial.Flip(other);
        }

        trial.Flip(vertex);
        ListDisturbed(trial);
        foreach (int row in disturbed)
            filler!.Fill(trial, row, prices[row], Noise * temperature, vertex, budget);
        if (trial.MeetsRows && trial.Value - before >= temperature * Math.Log(1 - rng.NextDouble()))
            trial.Keep();
        else
            trial.TakeBack();
        if (trial.Value <= incumbent.Value)
            return;
        budget.Spend(problem.Size);
        if (incumbent.Offer(trial.Chosen, trial.Value))
            BestValue = trial.Value;
    }

    // The rows of the flipped vertices that are worth filling or are now broken.
    private void ListDisturbed(TrialSet trial)
    {
        disturbed.Clear();
        foreach (int vertex in trial.Flips)
        {
            foreach (var (row, _) in problem.Index[vertex])
            {
                if ((prices[row] > 0 || trial.Slack(row) < 0) && !disturbed.Contains(row))
                    disturbed.Insert(rng.Next(disturbed.Count + 1), row);
            }
        }
    }

    private int DrawCheap(bool[] chosen)
    {
        int cheapest = rng.Next(chosen.Length);
        for (int draws = rng.Next(MostDraws); draws > 0; draws--)
        {
            int other = rng.Next(chosen.Length);
            cheapest = FlipLoss(other, chosen) < FlipLoss(cheapest, chosen) ? other : cheapest;
        }

        return cheapest;
    }

    private double FlipLoss(int vertex, bool[] chosen)
    {
        double loss = chosen[vertex] ? PricedGain(vertex) : -PricedGain(vertex);
        foreach (int other in problem.Graph.Permanent(vertex))
            loss += chosen[other] ? PricedGain(other) : 0;
        return loss;

        double PricedGain(int member) => problem.Graph.Gain(member, chosen) - charges[member];
    }
}
