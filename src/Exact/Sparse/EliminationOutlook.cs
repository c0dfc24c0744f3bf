using HybridGis.Core;
using HybridGis.Exact.Elimination;

namespace HybridGis.Exact.Sparse;

/// <summary>Whether elimination can finish one graph, and at what cost. The order improves as more is spent on it.</summary>
internal sealed class EliminationOutlook(Graph graph, long mostBytes, MinimumDegree greedy, Rng rng)
{
    /// <summary>Tables within this stay in the cache.</summary>
    public const long CacheBytes = 8L << 20;

    /// <summary>About a day.</summary>
    private const double MostSteps = 2e13;

    /// <summary>Fresh memory is slow to get from the system.</summary>
    private const double StepsPerByte = 0.2;

    /// <summary>A branching that leaves this part of the tables nearly halves the memory, for little more work.</summary>
    private const double CheapShrinking = 0.57;

    /// <summary>The search for an order ends after this many tries, or with no plan after a few.</summary>
    private const int MostTries = 500, MostTriesInVain = 12;

    /// <summary>The search for an order also ends once it has taken this part of the elimination's own steps.</summary>
    private const double MostOrderShare = 0.125;

    /// <summary>An allowance that keeps the end of a turn from cutting a try short.</summary>
    private const long Uninterrupted = long.MaxValue / 2;

    private readonly OrderSearch search = new(graph, MostSteps, greedy, rng);
    private long spent;
    private int tries;

    /// <summary>Whether the tables must fit a certificate's limits too, and the checker's work counts.</summary>
    public bool IsForProof { get; init; }

    public EliminationPlan? Plan => search.Best;

    /// <summary>The steps to the optimum, with those of the branching that makes the tables fit.</summary>
    public double Steps { get; private set; } = double.PositiveInfinity;

    /// <summary>Whether to branch as the plan says before eliminating.</summary>
    public bool NeedsBranching { get; private set; }

    /// <summary>Tries one more order, unless the tries so far have taken the steps allowed. Returns whether it did.</summary>
    public bool TryWithin(double allowedSteps, Budget budget)
    {
        int mostTries = Plan is null ? MostTriesInVain : MostTries;
        if (spent > Math.Min(allowedSteps, MostOrderShare * Steps) || tries >= mostTries || search.IsHopeless)
            return false;
        long before = budget.Spent;
        var known = Plan;
        tries++;
        using (budget.Grant(Uninterrupted))
            search.Try(budget);
        spent += budget.Spent - before;
        if (Plan is { } plan && plan != known)
            Assess(plan);
        return true;
    }

    /// <summary>Begins from an order that served a larger graph.</summary>
    public void Inherit(int[] order, Budget budget)
    {
        using (budget.Grant(Uninterrupted))
            search.Try(order, budget);
        if (Plan is { } plan)
            Assess(plan);
    }

    private void Assess(EliminationPlan plan)
    {
        double bytes = Eliminator.Bytes(graph, plan);
        double excess = Math.Max(bytes / mostBytes, IsForProof ? EliminationStep.Excess(graph, plan) : 0);

        // A branching makes two problems, each this part of the old one. On a long, thin graph that is nearly all of it.
        double shrinking = bytes > CacheBytes || excess > 1 ? plan.Branchings().First().PartLeft : 1;
        bool branchesCheaply = bytes > CacheBytes && shrinking <= CheapShrinking;
        NeedsBranching = branchesCheaply || excess > 1;
        double branchings = excess > 1 ? Math.Log(excess) / Math.Log(1 / shrinking) : 0;
        double tableSteps = plan.Steps * Math.Pow(2 * shrinking, branchings) * (IsForProof ? EliminationStep.CheckerFactor : 1);
        double allocatedBytes = Math.Min(bytes, branchesCheaply ? CacheBytes : mostBytes);
        Steps = tableSteps + (StepsPerByte * allocatedBytes);
    }
}
