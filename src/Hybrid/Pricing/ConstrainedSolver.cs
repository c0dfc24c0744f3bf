using HybridGis.Core;
using HybridGis.Exact.Mip;
using HybridGis.Heuristic.Constrained;
using HybridGis.Hybrid.Scheduling;

namespace HybridGis.Hybrid.Pricing;

/// <summary>
/// Solves one problem with rows. Three workers take turns: the prices, which go on to the core and the tree; the
/// search; and a back end. The one that has had the least for its share goes next, and a share follows its worker's
/// results. Once a core is found, all three begin again on that.
/// </summary>
internal sealed class ConstrainedSolver
{
    private const long Second = Budget.StepsPerSecond;

    /// <summary>Shares, beside 1 for the prices. A turn with a result sets the highest, and any other lowers it.</summary>
    private const double SearchShare = 0.5, SearchDecay = 0.97, BackEndShare = 2, BackEndDecay = 0.5, LeastShare = 0.1;

    /// <summary>A turn of the search is long enough to repair a set.</summary>
    private const long SearchTurn = Second / 500, SearchTurnPerEdge = 100;

    /// <summary>
    /// A back end takes this long to load, and most small problems end sooner. It cannot resume, so its turns double.
    /// </summary>
    private const long BackEndDelay = Second / 3, FirstBackEndTurn = Second / 2;

    /// <summary>The search's head start over a back end that was asked for by name.</summary>
    private const long WarmStartSteps = Second / 20;

    private const int MostEdgesForBackEnd = 300_000;

    /// <summary>A core is looked for again once the gap has fallen to this part.</summary>
    private const double NarrowerGap = 0.5;

    private readonly RestrictedProblem problem;
    private readonly SolveOptions options;
    private readonly PricedSolver solver;
    private readonly WarningList warnings;
    private readonly PriceSearch prices;
    private readonly ConstrainedSearch search;
    private readonly IEngine backEnd;
    private readonly Worker pricing, searching, modelling;
    private CoreFinder? coreFinder;
    private PricedTree? tree;
    private double gapAtLastCore = double.PositiveInfinity;
    private Fates? outsideCore;

    private ConstrainedSolver(
        RestrictedProblem problem, SolveOptions options, PricedSolver solver, WarningList warnings, double[] firstPrices)
    {
        (this.problem, this.options, this.solver, this.warnings) = (problem, options, solver, warnings);
        prices = new PriceSearch(problem, solver, firstPrices);
        search = new ConstrainedSearch(problem, new Rng((ulong)options.Seed)) { Prices = firstPrices };
        var kind = options.Method == SolveMethod.Scip ? BackEnd.Scip : BackEnd.CpSat;
        var settings = new MipSettings(kind, options.Formulation, options.Threads, options.Seed, options.WarmStart);
        var engine = new MipEngine(problem, settings);
        backEnd = NamesBackEnd ? engine : new OptionalEngine(engine, warnings.Add);

        // Without rows, the priced problem is the problem itself, and the plain pipeline needs no help.
        bool hasRows = problem.Rows.Any(row => row != Row.None);
        bool suitsBackEnd = options.Method == SolveMethod.Auto && hasRows && problem.Graph.EdgeCount <= MostEdgesForBackEnd;
        searching = new Worker(Search) { Share = hasRows && (options.WarmStart || !Proves) ? SearchShare : 0 };
        pricing = new Worker(Price) { Share = NamesBackEnd ? 0 : 1 };
        modelling = new Worker(Model)
        {
            Share = suitsBackEnd || NamesBackEnd ? 1 : 0,
            Charge = NamesBackEnd ? WarmStartSteps : BackEndDelay,
        };
    }

    private bool NamesBackEnd => options.Method is SolveMethod.CpSat or SolveMethod.Scip;

    private bool Proves => options.Method is not (SolveMethod.Rls or SolveMethod.Heuristic);

    /// <summary>Works until the problem is proved or the limits end, and returns the last prices.</summary>
    /// <param name="whole">The problem.</param>
    /// <param name="task">What else is known of it.</param>
    /// <param name="limits">When to stop.</param>
    public static double[] Solve(WholeProblem whole, ConstrainedTask task, RunLimits limits)
    {
        var fates = new Fates(whole);
        foreach (int vertex in task.Options.Include)
            fates.Decide(vertex, isTaken: true);
        foreach (int vertex in task.Options.Exclude)
            fates.Decide(vertex, isTaken: false);

        double[] prices = [.. task.Prices, .. new double[whole.Rows.Length - task.Prices.Length]];
        double[]? pricesOfWhole = null;
        IEnumerable<bool[]> starts = task.Starts;
        ConstrainedProblem parent = whole;
        while (RestrictedProblem.Replacing(parent, fates) is { IsProved: false } problem)
        {
            var run = new ConstrainedSolver(problem, task.Options, task.Solver, task.Warnings, prices);
            run.Begin(starts.Select(problem.Project), limits);
            run.TakeTurns(limits);
            prices = run.prices.Prices;
            pricesOfWhole ??= prices;
            if (run.outsideCore is null || whole.IsProved)
                break;
            (parent, fates) = (problem, run.outsideCore);
            starts = run.prices.Mixture.Select(cut => cut.Set);
        }

        return pricesOfWhole ?? prices;
    }

    // Even a run with no time left gets a quick answer, if one is easy to find.
    private void Begin(IEnumerable<bool[]> starts, RunLimits limits)
    {
        foreach (bool[] start in starts.Prepend(new bool[problem.Graph.VertexCount]))
        {
            if (problem.Graph.Evaluate(start) is null)
                continue;
            problem.Offer(start);
            prices.Learn(start);
            search.Suggest(start);
        }

        if (limits.ShouldStop())
            Search(new RunLimits());
    }

    private void TakeTurns(RunLimits limits)
    {
        Worker[] workers = [searching, pricing, modelling];
        while (!problem.IsProved && outsideCore is null && !limits.ShouldStop())
        {
            var next = workers.Where(worker => worker.Share > 0).MinBy(worker => worker.Charge)!;
            double before = limits.StepsUsed;
            next.Turn(limits);
            next.Spend(Math.Max(1, limits.StepsUsed - before));
        }
    }

    private void Search(RunLimits limits)
    {
        long before = problem.ToBeat;
        RunFor(search, SearchTurn + (SearchTurnPerEdge * (problem.Graph.VertexCount + problem.Graph.EdgeCount)), limits);
        if (searching.Share > 0)
            searching.Share = problem.ToBeat > before ? SearchShare : Math.Max(LeastShare, SearchDecay * searching.Share);
    }

    private void Price(RunLimits limits)
    {
        if (prices.Step(limits) is { } set)
        {
            search.Prices = prices.Prices;
            search.Suggest(set);
        }
        else if (!Proves)
        {
            (pricing.Share, searching.Share) = (0, SearchShare);
        }
        else if (WantsCore())
        {
            outsideCore = coreFinder!.Step(limits);
        }
        else
        {
            tree ??= new PricedTree(problem, solver, prices);
            if (tree.Step(limits) is { } met && !search.HasSuggestions)
                search.Suggest(met);
        }
    }

    private bool WantsCore()
    {
        if (coreFinder is { HasGivenUp: false })
            return true;
        double gap = problem.Bound - problem.ToBeat;
        if (!options.Reduce || gap > NarrowerGap * gapAtLastCore || problem.BestSet() is null)
            return false;
        gapAtLastCore = gap;
        coreFinder = new CoreFinder(problem, solver, prices);
        return true;
    }

    private void Model(RunLimits limits)
    {
        var before = (problem.ToBeat, problem.Bound);
        double steps = NamesBackEnd ? 1.01 * limits.StepsLeft : Math.Max(FirstBackEndTurn, modelling.Spent);
        if (RunFor(backEnd, (long)Math.Min(steps, 1e16), limits))
        {
            bool hasResult = before != (problem.ToBeat, problem.Bound);
            modelling.Share = hasResult ? BackEndShare : Math.Max(LeastShare, BackEndDecay * modelling.Share);
            return;
        }

        (modelling.Share, pricing.Share) = (0, 1);
        if (NamesBackEnd && !problem.IsProved)
            warnings.Add("The back end could not finish the proof within its tolerances. The built-in engines took over.");
    }

    private static bool RunFor(IEngine engine, long steps, RunLimits limits)
    {
        var budget = new Budget(limits);
        using var allowance = budget.Allow(steps);
        bool goesOn = engine.Run(budget);

        // Asking passes the last steps on to the limits.
        _ = budget.IsExhausted;
        return goesOn;
    }

    private sealed class Worker(Action<RunLimits> turn)
    {
        public Action<RunLimits> Turn => turn;

        /// <summary>It gets no turns at 0.</summary>
        public double Share { get; set; }

        public double Spent { get; private set; }

        /// <summary>Its work so far, each turn divided by its share at the time.</summary>
        public double Charge { get; set; }

        public void Spend(double steps)
        {
            Charge += steps / Math.Max(LeastShare, Share);
            Spent += steps;
        }
    }
}

/// <summary>What a solve of a problem with rows is given.</summary>
/// <param name="Options">The method, the threads and the forced vertices.</param>
/// <param name="Solver">Solves the priced problems. It keeps what it has learnt from one solve to the next.</param>
/// <param name="Warnings">Takes the warnings.</param>
/// <param name="Starts">Good sets, which may break rows. The last is the most promising.</param>
/// <param name="Prices">A guess at the prices of the first rows.</param>
internal sealed record ConstrainedTask(
    SolveOptions Options, PricedSolver Solver, WarningList Warnings, IReadOnlyList<bool[]> Starts, double[] Prices);
