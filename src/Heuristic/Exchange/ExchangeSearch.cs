using HybridGis.Core;

namespace HybridGis.Heuristic.Exchange;

/// <summary>
/// Walks of <see cref="ExchangeWalk"/>, of random lengths that grow. Most go on from the last one's best set with some
/// vertices exchanged at random, and some from a set that a relaxation suggests. One starts from the incumbent whenever
/// another engine has improved that.
/// </summary>
internal sealed class ExchangeSearch(Incumbent incumbent, Rng rng) : ISearch
{
    /// <summary>A walk has from one move for each vertex to this many. The longest comes only after as many walks.</summary>
    private const double LongestWalk = 64;

    /// <summary>Up to this part of a set is exchanged between two walks.</summary>
    private const double MostKicked = 0.3;

    /// <summary>Exchanges cannot move a large region, but a relaxation may put it elsewhere.</summary>
    private const double SuggestionOdds = 0.4;

    private ExchangeWalk? walk;
    private bool[] home = [];
    private int walks;
    private int offeredRecords;

    // The incumbent's value when a walk last began from it, and whether this is that walk.
    private long borrowedValue = long.MinValue;
    private bool isBorrowed;

    public bool TakesRows => true;

    public long BestValue { get; private set; } = long.MinValue;

    public bool Run(Budget budget)
    {
        if (walk is null)
            (walk, home) = (new ExchangeWalk(incumbent.Problem, rng), incumbent.BestSet());
        while (!incumbent.IsClosed && !budget.IsExhausted)
        {
            if (walk.IsOver)
                Begin(walk);
            walk.Run(budget);
            if (walk.Records > offeredRecords)
                Offer(walk.Best, budget);
            offeredRecords = walk.Records;
        }

        return true;
    }

    private void Begin(ExchangeWalk idle)
    {
        if (walks > 0 && (!isBorrowed || BestValue > borrowedValue))
            idle.Result.CopyTo(home, 0);
        walks++;
        offeredRecords = 0;
        int moves = (int)(home.Length * Math.Pow(Math.Min(walks, LongestWalk), rng.NextDouble()));
        isBorrowed = incumbent.HasSet && incumbent.Value > Math.Max(BestValue, borrowedValue);
        borrowedValue = isBorrowed ? incumbent.Value : borrowedValue;
        idle.Begin(isBorrowed ? incumbent.BestSet() : Suggested() ?? Kicked(), moves);
    }

    private bool[]? Suggested() => rng.NextDouble() < SuggestionOdds ? incumbent.Hints.Latest : null;

    private bool[] Kicked()
    {
        bool[] start = [.. home];
        int[] members = Graph.Members(home);
        for (int kicks = (int)(MostKicked * rng.NextDouble() * members.Length); kicks > 0; kicks--)
        {
            start[members[rng.Next(members.Length)]] = false;
            start[rng.Next(start.Length)] = true;
        }

        return start;
    }

    // The walk's weights may be rounded, so the set is evaluated anew.
    private void Offer(bool[] set, Budget budget)
    {
        budget.Spend(set.Length + (incumbent.Problem.Size * set.AsSpan().Count(true) / set.Length));
        if (incumbent.Problem.Evaluate(set) is not long value)
            return;
        incumbent.Offer(set, value);
        if (!isBorrowed || value > borrowedValue)
            BestValue = Math.Max(BestValue, value);
    }
}
