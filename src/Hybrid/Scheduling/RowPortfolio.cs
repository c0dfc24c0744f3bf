using HybridGis.Core;
using HybridGis.Exact.Mip;
using HybridGis.Heuristic.Constrained;
using HybridGis.Hybrid.Pricing;

namespace HybridGis.Hybrid.Scheduling;

/// <summary>
/// The entries of the <see cref="Portfolio"/> for a part with rows: the engines that take them. None of these can forecast
/// its proof, so each one's share follows its results, beside 1 for the prices.
/// </summary>
internal sealed class RowPortfolio(Portfolio portfolio, Incumbent part, Func<Rng> forkRng)
{
    private const long Second = Budget.StepsPerSecond;

    /// <summary>A turn with a result sets the highest share, and any other lowers it.</summary>
    private const double SearchShare = 0.5, SearchDecay = 0.97, BackEndShare = 2, BackEndDecay = 0.35, LeastShare = 0.1;

    /// <summary>
    /// The graph alone gets the first share while none of its sets beats ours, since its proof is then ours. Otherwise the
    /// prices can go lower, and it gets the second only while it has the best bound.
    /// </summary>
    private const double UnboundShare = 4, LeadingShare = 0.3;

    /// <summary>While the gap of the prices is so many times the best one, they get only this share.</summary>
    private const double FarBehind = 3, BehindShare = 0.2;

    /// <summary>A turn of the search is long enough to repair a set.</summary>
    private const long SearchTurn = Second / 500, SearchTurnPerEdge = 100;

    /// <summary>
    /// A back end takes this long to load, and most small problems end sooner. It cannot resume, so its turns double.
    /// </summary>
    private const long BackEndDelay = Second / 3, FirstBackEndTurn = Second / 2;

    /// <summary>The highest share of a back end while our own bound is as good.</summary>
    private const double OvertakenBackEndShare = 0.4;

    /// <summary>It also needs about so many steps for each vertex, edge and term before it has any result.</summary>
    private const long BackEndDelayPerSize = 2000;

    private const int MostEdgesForBackEnd = 300_000;

    private readonly SolveOptions options = portfolio.Options;

    public List<EngineTask> Tasks()
    {
        List<EngineTask> tasks = [];
        int searchers = portfolio.Proves ? Math.Max(1, options.Threads / 2) : options.Threads;
        for (int index = 0; portfolio.Searches && index < searchers; index++)
            tasks.Add(Search());
        tasks.Add(Prices());
        if (portfolio.Proves && !options.KnowsRowFreeBound)
            tasks.Add(RowFree());
        if (options.Method == SolveMethod.Auto && part.Graph.EdgeCount <= MostEdgesForBackEnd)
            tasks.Add(CpSat());

        return tasks;
    }

    private static double Decayed(double full, double decay, int turns) => Math.Max(LeastShare, full * Math.Pow(decay, turns));

    private EngineTask Search() => new(new ConstrainedSearch(part, forkRng()))
    {
        Turn = (_, _) => SearchTurn + (SearchTurnPerEdge * (part.Graph.VertexCount + part.Graph.EdgeCount)),
        Share = (_, task) => Decayed(SearchShare, SearchDecay, task.TurnsWithoutGain),
    };

    private EngineTask Prices() => new(new PricingEngine(part, portfolio))
    {
        Threads = options.Threads,
        Share = (_, task) => task.Progress.Bound - part.ToBeat > FarBehind * (part.Bound - part.ToBeat) ? BehindShare : 1,
    };

    private EngineTask RowFree()
    {
        var engine = new RowFreeEngine(part, portfolio);
        return new EngineTask(engine)
        {
            Threads = options.Threads,
            Share = (_, _) => engine.Value <= part.ToBeat ? UnboundShare : ShareOfBound(),
        };

        double ShareOfBound() => engine.Bound <= part.Bound ? LeadingShare : Policy.LeastShare;
    }

    private EngineTask CpSat()
    {
        var settings = new MipSettings(BackEnd.CpSat, options.Formulation, 1, options.Seed, options.WarmStart);
        return new EngineTask(new OptionalEngine(new MipEngine(part, settings), portfolio.Warn))
        {
            Turn = (_, task) => Math.Max(FirstBackEndTurn, task.Spent),
            Share = (_, task) => task.Turns == 0 ? 1 : Decayed(FullShare(), BackEndDecay, task.TurnsInVain),
            Debt = BackEndDelay + (BackEndDelayPerSize * part.Problem.Size),
        };

        double FullShare() => part.Bound < part.OwnBound ? BackEndShare : OvertakenBackEndShare;
    }
}
