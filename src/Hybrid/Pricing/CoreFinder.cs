using HybridGis.Core;

namespace HybridGis.Hybrid.Pricing;

/// <summary>
/// Finds the core of a problem: vertices outside which every better set agrees with the priced optimum X. When the gap
/// is narrow the core is small, and the rest can be decided.
/// The sets that differ from X outside the core meet one more row. If the problem with that row has a bound that does not
/// beat the best set, none of them is of use. That row is priced at the gap. Wherever the optimum at that price still
/// differs from X, the core grows.
/// </summary>
internal sealed class CoreFinder
{
    /// <summary>A core of more than this part of the vertices is not worth a fresh start.</summary>
    private const double LargestShare = 0.7;

    private const int MostSteps = 40;

    private readonly ConstrainedProblem problem;
    private readonly PricedSolver solver;
    private readonly PricedAnswer optimum;
    private readonly double[] prices;
    private readonly bool[] isInCore;
    private double margin;
    private int steps;

    public CoreFinder(ConstrainedProblem problem, PricedSolver solver, PriceSearch settled)
    {
        (this.problem, this.solver) = (problem, solver);
        (optimum, prices) = (settled.AtPrices, settled.Prices);
        margin = 0.5 + optimum.Noise + PricedSolver.Precision(problem);
        isInCore = new bool[problem.Graph.VertexCount];
        foreach (var cut in settled.Mixture)
            Grow(cut.Set);
    }

    public bool HasGivenUp => steps >= MostSteps || isInCore.AsSpan().Count(true) > LargestShare * isInCore.Length;

    /// <summary>
    /// Solves one priced problem. Returns the vertices outside the core, decided, once that is proved safe.
    /// </summary>
    public Fates? Step(RunLimits limits)
    {
        steps++;

        // A back end can begin from the best set only if the core holds it.
        if (problem.BestSet() is { } best)
            Grow(best);
        if (HasGivenUp)
            return null;
        int[] outside = [.. Graph.Sequence(isInCore.Length).Where(vertex => !isInCore[vertex])];
        double price = Math.Max(0, optimum.Unrounded - problem.ToBeat - 1) + margin;
        Row[] rows = [.. problem.Rows, Row.Apart(optimum.Set, outside, distance: 1)];
        var answer = solver.Solve(problem, rows, [.. prices, price], optimum.Set, limits);
        if (answer.Bound <= problem.ToBeat)
            return Decided(outside);
        if (Grow(answer.Set))
            return null;
        if (answer.WasCutShort)
            solver.TryHarder();
        else
            margin = (2 * margin) + answer.Noise;
        return null;
    }

    private Fates Decided(int[] outside)
    {
        var fates = new Fates(problem);
        foreach (int vertex in outside)
            fates.Decide(vertex, optimum.Set[vertex]);
        return fates;
    }

    private bool Grow(bool[] set)
    {
        bool hasGrown = false;
        for (int vertex = 0; vertex < set.Length; vertex++)
        {
            if (isInCore[vertex] || set[vertex] == optimum.Set[vertex])
                continue;
            isInCore[vertex] = true;
            hasGrown = true;
        }

        return hasGrown;
    }
}
