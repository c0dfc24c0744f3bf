using HybridGis.Core;
using HybridGis.Exact.Bounds;
using HybridGis.Exact.Clusters;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Mip;
using HybridGis.Heuristic;
using HybridGis.Heuristic.Rls;
using HybridGis.Hybrid.Scheduling;
using HybridGis.Reduce;

namespace HybridGis.Hybrid;

/// <summary>
/// Which engines a component gets, and their shares of the work. It looks at size, density and progress only.
/// An engine that stalls keeps a small share, so a wrong guess costs time and never a proof.
/// </summary>
internal sealed class Portfolio(SolveOptions options, RuleSet rules, Action<string> warn)
{
    private const long Second = Budget.StepsPerSecond;

    /// <summary>From this density on, branch and bound is the likeliest to finish.</summary>
    private const double DenseGraph = 0.15;

    /// <summary>Below this gap the relaxations are close enough to be worth tightening.</summary>
    private const double NarrowGap = 0.1;

    private const double StalledShare = 0.02;
    private const int MostEdgesForBackEnd = 100_000;
    private readonly Rng rng = new((ulong)options.Seed);

    public bool Searches => options.WarmStart || !Proves;

    private bool Proves => options.Method is not (SolveMethod.Rls or SolveMethod.Heuristic);

    public static bool SuitsBranching(Graph graph) => IsDense(graph) && graph.VertexCount <= Exact.Dense.BranchAndBound.MaxVertices;

    /// <summary>Whether the default method has an engine that must end with a proof, given enough time.</summary>
    public static bool SearchesExhaustively(Graph graph) => graph.VertexCount <= Exact.Dense.BranchAndBound.MaxVertices || SuitsBackEnd(graph);

    public bool BranchesFirst(Graph graph) => options.Method is SolveMethod.Auto or SolveMethod.BranchAndBound && SuitsBranching(graph);

    public IEnumerable<Strand> Strands(Incumbent component)
    {
        var graph = component.Graph;
        bool branches = Proves && graph.VertexCount <= Exact.Dense.BranchAndBound.MaxVertices;
        bool clusters = Proves && graph.EdgeCount <= ClusterBound.MaxEdges;
        bool linear = Proves && !branches && graph.EdgeCount <= LinearBound.MaxEdges;
        int searchers = branches ? Math.Max(1, options.Threads / 2) : linear ? Math.Max(1, options.Threads - 1) : options.Threads;
        for (int thread = 0; thread < (Searches || !clusters ? searchers : 0); thread++)
            yield return new Strand(component, Search(component)) { Turn = GrowingTurn, Share = branches || clusters ? SearchShare : _ => 1 };
        // A search is only as good as its own thread makes it, so this one runs just when the linear bound has retired.
        if (linear && !clusters && options.Threads > 1)
            yield return new Strand(component, Search(component)) { Turn = GrowingTurn, Charge = double.MaxValue };
        if (branches)
            yield return BranchAndBound(component);
        if (clusters)
            yield return Clusters(component);
        if (linear)
            yield return new Strand(component, new LinearBound(component)) { Turn = GrowingTurn, Charge = 1, Share = _ => clusters ? 1 : 0.5 };
        if (options.Method == SolveMethod.Auto && SuitsBackEnd(graph))
            yield return BackEnd(component);
    }

    /// <summary>A short search on every thread, before a back end begins.</summary>
    public IEnumerable<Strand> WarmStart(Incumbent component, RunLimits limits)
    {
        long steps = (long)Math.Min(Math.Min(limits.StepsLeft / 10, 2000.0 * component.Graph.EdgeCount), 5 * Second);
        for (int thread = 0; thread < options.Threads; thread++)
            yield return new Strand(component, Search(component)) { Turn = GrowingTurn, Lifetime = steps };
    }

    private static bool IsDense(Graph graph) => graph.Density >= DenseGraph;

    private static bool SuitsBackEnd(Graph graph) => !IsDense(graph) && graph.EdgeCount <= MostEdgesForBackEnd;

    // On a sparse graph it either finishes soon or not at all.
    private Strand BranchAndBound(Incumbent component) => new(component, new BranchAndBound(component))
    {
        Turn = GrowingTurn,
        Seats = options.Threads,
        Charge = Searches ? 60.0 * component.Graph.EdgeCount : 0,
        Share = IsDense(component.Graph) ? _ => 1 : strand => Fading(Second / 50, strand.Spent) * (IsNarrow(strand) ? 1 : 5),
    };

    // Short turns first, so that small components finish at once, and longer ones as switching starts to cost.
    private static long GrowingTurn(Strand strand)
    {
        var graph = strand.Incumbent.Graph;
        long shortest = (Second / 2000) + Math.Min(15 * graph.EdgeCount, Second / 20);
        return Math.Clamp(strand.Spent / 2, shortest, Math.Max(Second / 10, 100L * graph.VertexCount));
    }

    private static double Fading(double patience, long spent) => Math.Clamp(Math.Pow(patience / (spent + 1), 2), StalledShare, 1);

    private static bool IsNarrow(Strand strand) => strand.Incumbent.Bound - strand.Incumbent.Value < NarrowGap * strand.Incumbent.Bound;

    // Searching keeps half of the work for as long as it finds gains, or the graph is large enough to hide more.
    // A small dense graph hides little, and its proof is what takes the time.
    private static double SearchShare(Strand strand)
    {
        var graph = strand.Incumbent.Graph;
        double depth = Math.Pow(graph.VertexCount, 3) / 2;
        double full = IsDense(graph) ? Math.Clamp(depth / Second, 0.12, 1.25) : 1.25;
        return Math.Max(StalledShare, full * Fading(depth + (2.0 * strand.SpentAtLastGain), strand.Spent));
    }

    private static Strand Clusters(Incumbent component)
    {
        bool dense = IsDense(component.Graph);
        return new Strand(component, new ClusterBound(component))
        {
            Turn = GrowingTurn,
            Charge = dense ? Second / 2 : Second / 200,
            Share = strand => dense && !IsNarrow(strand) ? StalledShare : 1,
        };
    }

    private Strand BackEnd(Incumbent component)
    {
        // With hardly any permanent edges there are no cliques to bound by. Odd-cycle cuts do it, and SCIP finds those.
        bool needsCuts = 10 * component.Graph.PermanentEdgeCount < component.Graph.EdgeCount;
        var settings = new MipSettings(needsCuts ? Exact.Mip.BackEnd.Scip : Exact.Mip.BackEnd.CpSat, options.Formulation, 1, options.Seed, options.WarmStart);
        return new Strand(component, new OptionalEngine(new MipEngine(component, settings), warn))
        {
            Turn = strand => Math.Max((needsCuts ? 8 : 2) * Second, 2 * strand.Spent),
            Charge = (needsCuts ? 0.5 : 3.0) * Second,
            Share = strand => !IsNarrow(strand) ? StalledShare : needsCuts ? 1 : 0.2,
        };
    }

    private IEngine Search(Incumbent component) => options.Method == SolveMethod.Rls
        ? new RlsEngine(component, rules, options.RlsPerturbation, options.RlsTolerance, rng.Fork())
        : new DefaultSearch(component, TakesExactSteps(component.Graph) ? new SmallProblems(rules).Solve : null, rng.Fork());

    // A back end's warm start takes none, or it would be our own engines that are measured.
    private bool TakesExactSteps(Graph graph) => options.Method is not (SolveMethod.CpSat or SolveMethod.Scip) && !BranchesFirst(graph);
}
