using HybridGis.Core;

namespace HybridGis.Exact.Elimination;

/// <summary>
/// Looks for a cheap elimination order of one graph. Minimum degree suits graphs that branch like trees. On a map it is
/// nearly twice as wide as a sweep, so it is also tried for the first few vertices only, with a sweep of the rest.
/// </summary>
/// <param name="graph">The graph, which has a vertex.</param>
/// <param name="mostSteps">Plans that take more are of no interest.</param>
/// <param name="greedy">Scratch space.</param>
/// <param name="rng">Varies the tries.</param>
internal sealed class OrderSearch(Graph graph, double mostSteps, MinimumDegree greedy, Rng rng)
{
    /// <summary>One try in this many is a new minimum degree order.</summary>
    private const int TriesPerGreedyOrder = 8;

    /// <summary>A sweep begins with the vertices that minimum degree eliminates at up to this width, or some less.</summary>
    private const int WidestStart = 12;

    /// <summary>A step fills about 2^5 entries, so a table may be this much wider than the logarithm of the steps.</summary>
    private const int EntryBitsPerStep = 5;

    /// <summary>A nudge turns a sweep by one of this many sizes, each half of the one before.</summary>
    private const int NudgeSizes = 5;

    /// <summary>One nudge in this many also draws a new start width.</summary>
    private const int NudgesPerNewStart = 4;

    private int[] greedyOrder = [];
    private int[] greedyWidths = [];
    private SweepAxes? axes;
    private Sweep? bestSweep;
    private int tries;

    public EliminationPlan? Best { get; private set; }

    /// <summary>Whether the edges alone rule out every plan: one of width w has at most w edges for each vertex.</summary>
    public bool IsHopeless => graph.EdgeCount > (long)MostWidth * graph.VertexCount;

    private int MostWidth => (int)Math.Min(EliminationPlan.MostWidth, Math.Log2(mostSteps) + EntryBitsPerStep);

    /// <summary>Tries one more order.</summary>
    public void Try(Budget budget)
    {
        if (IsHopeless)
            return;
        if (tries++ % TriesPerGreedyOrder == 0)
            TryGreedy(budget);
        else
            TrySweep(budget);
    }

    /// <summary>Tries an order from elsewhere.</summary>
    public void Try(int[] order, Budget budget) => Keep(EliminationPlan.Of(graph, order, Best?.Steps ?? mostSteps, budget));

    private void TryGreedy(Budget budget)
    {
        greedy.Run(graph, MostWidth, budget);
        greedyOrder = [.. greedy.Order];
        greedyWidths = [.. greedy.Widths];
        if (greedyOrder.Length == graph.VertexCount)
            Try(greedyOrder, budget);
    }

    private void TrySweep(Budget budget)
    {
        axes ??= new SweepAxes(graph, rng, budget);
        var sweep = bestSweep is not null && rng.Next(2) == 0 ? Nudged(bestSweep) : RandomSweep();
        int[] order = Graph.Sequence(graph.VertexCount);
        int started = 0;
        while (started < greedyOrder.Length && greedyWidths[started] <= sweep.StartWidth)
            started++;
        bool[] isStarted = graph.Mark(greedyOrder[..started]);
        Array.FindAll(order, vertex => !isStarted[vertex]).CopyTo(order, started);
        greedyOrder.AsSpan(0, started).CopyTo(order);
        axes.Sort(order.AsSpan(started), sweep.Direction);
        budget.Spend(20L * graph.VertexCount);

        // Even a sweep that costs too much shows which way to turn.
        if (EliminationPlan.Of(graph, order, bestSweep?.Steps ?? double.PositiveInfinity, budget) is not { } plan)
            return;
        bestSweep = sweep with { Steps = plan.Steps };
        Keep(plan);
    }

    private void Keep(EliminationPlan? plan)
    {
        if (plan?.Steps <= (Best?.Steps ?? mostSteps))
            Best = plan;
    }

    // Half of these have no minimum degree start.
    private Sweep RandomSweep()
    {
        float[] direction = Array.ConvertAll(new float[SweepAxes.Count], _ => Noise());
        int startWidth = rng.Next(2) * rng.Next(WidestStart + 1);
        return new Sweep(direction, startWidth);
    }

    private Sweep Nudged(Sweep sweep)
    {
        float size = 1f / (1 << rng.Next(NudgeSizes));
        int startWidth = rng.Next(NudgesPerNewStart) == 0 ? rng.Next(WidestStart + 1) : sweep.StartWidth;
        return new Sweep(Array.ConvertAll(sweep.Direction, part => part + (size * Noise())), startWidth);
    }

    private float Noise() => (float)rng.NextDouble() - 0.5f;

    private sealed record Sweep(float[] Direction, int StartWidth, double Steps = 0);
}
