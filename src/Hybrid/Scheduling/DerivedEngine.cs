using HybridGis.Core;

namespace HybridGis.Hybrid.Scheduling;

/// <summary>
/// Searches a problem on the same vertices and weights that holds every set of use: the problem without its rows, or its
/// core. Its sets are offered to the incumbent, and its bounds are the incumbent's, each under its prover's name.
/// </summary>
/// <param name="incumbent">The problem that is served.</param>
/// <param name="search">The search of the derived problem.</param>
/// <param name="mostLeftOut">No set that the derived problem lacks is worth more.</param>
internal sealed class DerivedEngine(Incumbent incumbent, NestedSearch search, long mostLeftOut) : IEngine
{
    private readonly Lock gate = new();
    private long offeredValue = long.MinValue;

    public bool TakesRows => true;

    /// <summary>The derived problem's value and bound, once it has had a turn.</summary>
    public Totals? Totals => search.Reduced?.Totals;

    public bool Run(Budget budget)
    {
        var outer = budget.PassOn;
        budget.PassOn = () =>
        {
            PassOn();
            outer?.Invoke();
        };
        try
        {
            search.Run(budget);
        }
        finally
        {
            budget.PassOn = outer;
        }

        // Read first, so that what finished the search is passed on.
        bool goesOn = search.WantsTurn;
        PassOn();
        return goesOn;
    }

    private void PassOn()
    {
        lock (gate)
        {
            var reduced = search.Reduced!;
            var totals = reduced.Totals;
            if (totals.Value is long value && value > Math.Max(offeredValue, incumbent.Value))
            {
                offeredValue = value;
                incumbent.Offer(reduced.Lift());
            }

            if (Math.Max(totals.Bound, mostLeftOut) < incumbent.Bound)
                Tighten(reduced, totals.Bound);
        }
    }

    private void Tighten(Decomposition reduced, long bound)
    {
        var parts = reduced.Parts.Incumbents;
        var prover = parts is [.., var largest] ? largest.OwnProver : Prover.Reductions;
        long own = reduced.OwnBound;
        incumbent.Tighten(Math.Max(own, mostLeftOut), prover);
        if (bound < own && Array.FindLast(parts, part => part.Bound < part.OwnBound) is { } claimed)
            incumbent.TightenFromBackEnd(Math.Max(bound, mostLeftOut), claimed.Prover);
    }
}
