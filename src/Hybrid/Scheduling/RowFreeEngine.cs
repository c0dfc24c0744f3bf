using HybridGis.Core;
using HybridGis.Heuristic;

namespace HybridGis.Hybrid.Scheduling;

/// <summary>
/// Runs the engines that take no rows on the graph alone. Their bounds hold for every set, so a row never loosens the
/// bound, and a row that does not bind costs no proof. It retires once a set of the graph is worth as much as the
/// problem's bound, since it can then never lower that.
/// </summary>
internal sealed class RowFreeEngine(Incumbent incumbent, Portfolio portfolio) : IEngine
{
    private const long GreedyStepsPerSize = 10;

    private readonly Lock gate = new();
    private long greedyValue;
    private DerivedEngine? plain;

    public bool TakesRows => true;

    /// <summary>Its own bound, once it has one.</summary>
    public long? Bound => plain?.Totals?.Bound;

    /// <summary>The best value of the graph alone, below which its bound cannot fall.</summary>
    public long Value => Math.Max(greedyValue, plain?.Totals?.Value ?? 0);

    public bool Run(Budget budget)
    {
        lock (gate)
            plain ??= Begin(budget);
        if (Value >= incumbent.Bound)
            return false;
        long before = incumbent.OwnBound;
        bool goesOn = plain.Run(budget);
        if (Bound < before)
            incumbent.Hints.BestPrices = null;
        return goesOn && Value < incumbent.Bound;
    }

    private DerivedEngine Begin(Budget budget)
    {
        var alone = new Incumbent(incumbent.Graph);
        Greedy.Improve(alone);
        budget.Spend(GreedyStepsPerSize * alone.Problem.Size);
        greedyValue = alone.Value;
        var search = new NestedSearch(alone.Problem, portfolio.WithoutBackEnds())
        {
            Starts = [incumbent.BestSet()],
            Known = portfolio.Options.Known?.WithoutBackEnds(),
            Cutoff = () => incumbent.ToBeat,
        };
        return new DerivedEngine(incumbent, search, Incumbent.NoSetExists);
    }
}
