using HybridGis.Core;

namespace HybridGis.Hybrid.Pricing;

/// <summary>What a problem comes to at some prices.</summary>
/// <param name="Set">The best set found at those prices. It may break rows.</param>
/// <param name="Bound">No set that meets the rows is worth more.</param>
/// <param name="Unrounded">The bound before it was rounded down.</param>
/// <param name="Doubt">How much more effort could lower the bound.</param>
/// <param name="Noise">How much rounding may have added to the bound.</param>
/// <param name="WasCutShort">Whether the effort ran out before the doubt was small enough.</param>
internal sealed record PricedAnswer(bool[] Set, long Bound, double Unrounded, double Doubt, double Noise, bool WasCutShort);

/// <summary>Solves priced problems with the plain pipeline, reductions and all, each with a limited effort.</summary>
internal sealed class PricedSolver(SolveOptions options, WarningList warnings)
{
    /// <summary>The first effort: enough to reduce and to search a little.</summary>
    private const double FirstSteps = Budget.StepsPerSecond / 25, FirstStepsPerEdge = 500;

    private const double EffortGrowth = 4;

    /// <summary>What setting up and reducing costs, which the pipeline does not count as work.</summary>
    private const long SetUpSteps = 20_000, SetUpStepsPerEdge = 100;

    /// <summary>
    /// A doubt is small enough at a tenth of a unit, or at these parts of both the problem's gap and its bound.
    /// </summary>
    private const double FinestPrecision = 0.1, GapShare = 0.02, BoundShare = 0.0005;

    private readonly SolveOptions plain = options with
    {
        Method = options.Method is SolveMethod.CpSat or SolveMethod.Scip ? SolveMethod.BranchAndBound : options.Method,
        Include = [],
        Exclude = [],
        Target = null,
        Gap = 0,
        KnownBound = null,
        Changed = null,
        Requirements = [],
        Solutions = 1,
    };

    private double effort = 1;

    /// <summary>The components of the last solve. A branch changes few of them, and the others keep their proofs.</summary>
    public KnownComponents? Known { get; set; }

    /// <summary>The doubt that is of no account at the problem's present gap.</summary>
    public static double Precision(ConstrainedProblem problem)
    {
        double ofGap = GapShare * (problem.Bound - problem.ToBeat);
        double ofBound = BoundShare * Math.Abs(problem.Bound);
        return Math.Max(FinestPrecision, Math.Min(ofGap, ofBound));
    }

    /// <summary>Gives every later problem more effort.</summary>
    public void TryHarder() => effort *= EffortGrowth;

    /// <param name="problem">The graph, and the value that a set must beat. It is offered the set.</param>
    /// <param name="rows">The rows that the prices are for.</param>
    /// <param name="prices">One for each row.</param>
    /// <param name="start">A set to begin from, if there is one.</param>
    /// <param name="limits">The limits of the run.</param>
    public PricedAnswer Solve(ConstrainedProblem problem, Row[] rows, double[] prices, bool[]? start, RunLimits limits)
    {
        var priced = new PricedGraph(problem.Graph, rows, prices);
        long size = problem.Graph.VertexCount + problem.Graph.EdgeCount;
        limits.Charge(SetUpSteps + (SetUpStepsPerEdge * size));
        var settings = plain with
        {
            Start = start is null ? null : Graph.Members(start),
            Cutoff = priced.Cutoff(problem.ToBeat),
            Tolerance = (long)(Precision(problem) * priced.Scale),
            Known = Known,
        };

        // If the next effort would not fit any more, this one takes nearly all that is left.
        double steps = effort * (FirstSteps + (FirstStepsPerEdge * size));
        bool isLast = effort > 1 && (1 + (EffortGrowth / 2)) * steps > limits.StepsLeft;
        var result = limits.Within(
            isLast ? Math.Max(steps, 0.9 * limits.StepsLeft) : steps,
            part => new Pipeline(new Instance(priced.Graph), settings, part).Solve());
        Known = result.Known;
        warnings.AddRange(result.Warnings);

        bool[] set = problem.Graph.Mark(result.Vertices);
        problem.Offer(set);
        (long value, long bound) = ((long)result.Value, (long)result.Bound);
        return new PricedAnswer(
            set,
            priced.ToBound(bound),
            priced.ToUnrounded(bound),
            Doubt: (bound - value) / priced.Scale,
            Noise(problem.Graph, priced),
            WasCutShort: bound - value > settings.Tolerance);
    }

    private static double Noise(Graph graph, PricedGraph priced)
    {
        if (priced.Graph == graph)
            return 0;
        long rounded = 1 + graph.VertexCount + (priced.Scale < 1 ? graph.RemovableEdgeCount : 0);
        return rounded / priced.Scale;
    }
}
