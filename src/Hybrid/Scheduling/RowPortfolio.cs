using HybridGis.Core;
using HybridGis.Exact.BranchAndCut;
using HybridGis.Exact.Knapsack;
using HybridGis.Exact.Mip;
using HybridGis.Exact.Proofs;
using HybridGis.Exact.Semidefinite;
using HybridGis.Heuristic.Constrained;
using HybridGis.Hybrid.Pricing;

namespace HybridGis.Hybrid.Scheduling;

/// <summary>
/// The entries of the <see cref="Portfolio"/> for a part with rows: the engines that take them. The <see cref="Policy"/>
/// compares the trees and the prices. The others cannot forecast anything, so each one's share follows its results.
/// </summary>
internal sealed class RowPortfolio(Portfolio portfolio, Incumbent part)
{
    private const long Second = Budget.StepsPerSecond;

    /// <summary>A turn with a result sets the highest share, and any other lowers it.</summary>
    private const double SearchShare = 0.5, SearchDecay = 0.97, BackEndShare = 2, BackEndDecay = 0.35, LeastShare = 0.1;

    /// <summary>While no proof is in sight, a better set narrows the gap as much as a lower bound does.</summary>
    private const double OpenSearchShare = 0.3;

    /// <summary>
    /// The graph alone gets the first share while none of its sets beats ours, since its proof is then ours. Otherwise the
    /// prices can go lower, and it gets the second only while it has the best bound.
    /// </summary>
    private const double UnboundShare = 4, LeadingShare = 0.3;

    /// <summary>The prices keep this share while they are behind, as they guide the searches and may find a core.</summary>
    private const double LeastPricesShare = 0.06;

    /// <summary>
    /// On a sparse graph their bound falls in jumps, which show no trend. So they keep this share while the relative gap is
    /// wide and no proof is in sight.
    /// </summary>
    private const double OpenPricesShare = 0.7, WideGap = 0.03;

    /// <summary>About a dozen priced copies.</summary>
    private const long PricesTrial = Second / 10, PricesTrialPerSize = 3000;

    /// <summary>The knapsack search ends at once, or shows at once how slowly its bound falls.</summary>
    private const long KnapsackTrial = Second / 50, KnapsackDelay = Second / 500;

    private const double NeighbourhoodShare = 0.6, LeastNeighbourhoodShare = 0.05;

    /// <summary>Exact neighbourhoods wait until most small problems have ended, and then get this long to find a gain.</summary>
    private const long NeighbourhoodDelay = Second / 10, NeighbourhoodPatience = Second / 8;

    /// <summary>With more removable edges for each vertex, the linear relaxation is large and weak.</summary>
    private const long MostRemovablePerVertex = 10;

    /// <summary>A turn of the search is long enough to repair a set.</summary>
    private const long SearchTurn = Second / 500, SearchTurnPerEdge = 100;

    /// <summary>
    /// A back end takes this long to load, and most small problems end sooner. It cannot resume, so its turns double.
    /// </summary>
    private const long BackEndDelay = Second / 3, FirstBackEndTurn = Second / 2;

    /// <summary>The highest share of a back end once there is a set, and our own bound is as good.</summary>
    private const double OvertakenBackEndShare = 0.15;

    /// <summary>It also needs about so many steps for each vertex, edge and term before it has any result.</summary>
    private const long BackEndDelayPerSize = 2000;

    private readonly SolveOptions options = portfolio.Options;

    public List<EngineTask> Tasks()
    {
        List<EngineTask> tasks = [];
        int searchers = portfolio.Proves ? Math.Max(1, options.Threads / 2) : options.Threads;
        for (int index = 0; portfolio.Searches && index < searchers; index++)
            tasks.Add(Search(isSpare: index > 0));
        var trees = portfolio.Proves ? Trees() : [];
        if (options.Method == SolveMethod.Semidefinite && trees is [{ Engine: SemidefiniteEngine }])
            return [.. tasks, .. trees];
        tasks.Add(Prices());
        if (portfolio.Searches && options.Method != SolveMethod.Rls && SuitsNeighbourhoods(part.Problem))
            tasks.Add(Neighbourhoods());
        if (!portfolio.Proves)
            return tasks;
        if (!options.KnowsRowFreeBound)
            tasks.Add(RowFree());
        tasks.AddRange(trees);
        if (options.Method == SolveMethod.Auto && portfolio.Admits.BackEnd(part.Problem))
            tasks.Add(CpSat());
        return tasks;
    }

    /// <summary>The trees that take rows. None of them skips a set for the sake of another, so they also list sets.</summary>
    public List<EngineTask> Trees()
    {
        bool hasSemidefinite = portfolio.Admits.Semidefinite(part.Problem);
        if (hasSemidefinite && options.Method == SolveMethod.Semidefinite)
            return [portfolio.Semidefinite(part)];
        List<EngineTask> trees = [];
        if (part.Graph.VertexCount <= KnapsackEngine.MaxVertices)
            trees.Add(Knapsack());
        if (hasSemidefinite)
            trees.Add(portfolio.Semidefinite(part));
        if (SuitsCuts(hasSemidefinite))
            trees.Add(portfolio.BranchAndCut(part));
        return trees;
    }

    public bool SuitsCuts(bool hasSemidefinite) => !(hasSemidefinite && HasManyPenalties(part.Graph)) && portfolio.Admits.BranchAndCut(part.Problem);

    private static bool HasManyPenalties(Graph graph) => graph.RemovableEdgeCount > MostRemovablePerVertex * graph.VertexCount;

    private bool SuitsNeighbourhoods(Problem problem) => !HasManyPenalties(problem.Graph) && portfolio.Admits.Neighbourhoods(problem);

    private bool IsWideOpen(Contest contest) =>
        !contest.Standings.HasFinisher && !Policy.IsDense(part.Graph) && part.Bound - part.Value > WideGap * Math.Abs(part.Bound);

    public EngineTask Search(bool isSpare) => new(new ConstrainedSearch(part, portfolio.Fork()) { IsSpare = isSpare })
    {
        Turn = (_, _) => SearchTurn + (SearchTurnPerEdge * (part.Graph.VertexCount + part.Graph.EdgeCount)),
        Share = (contest, task) => Math.Max(
            contest.Standings.HasFinisher ? LeastShare : OpenSearchShare, SearchShare * Math.Pow(SearchDecay, task.TurnsWithoutGain)),
    };

    private EngineTask Neighbourhoods()
    {
        var engine = new CutNeighbourhoods(part, portfolio.Fork());
        return new EngineTask(engine)
        {
            Share = (_, task) => part.HasSet ? Math.Max(LeastNeighbourhoodShare, NeighbourhoodShare * Freshness(task)) : 0,
            Debt = NeighbourhoodDelay,
        };

        // 1 until it has had twice the steps of its last gain, and then less and less.
        double Freshness(EngineTask task) =>
            Math.Pow(Math.Min(1, (NeighbourhoodPatience + (2.0 * engine.StepsAtLastGain)) / (1 + task.Spent)), 2);
    }

    private EngineTask Prices() => new(new PricingEngine(part, portfolio))
    {
        Threads = options.Threads,
        Share = (contest, task) => Math.Max(IsWideOpen(contest) ? OpenPricesShare : LeastPricesShare, Policy.ProofShare(contest, task)),
        Trial = PricesTrial + (PricesTrialPerSize * part.Problem.Size),
        FirstGuess = Policy.TrialsToFinish * (PricesTrial + (PricesTrialPerSize * part.Problem.Size)),
    };

    public EngineTask Knapsack(ProofTree? proof = null) => new(new KnapsackEngine(part) { Proof = proof })
    {
        Threads = options.Threads,
        Share = Policy.ProofShare,
        Trial = KnapsackTrial,
        FirstGuess = Policy.TrialsToFinish * KnapsackTrial,
        Debt = KnapsackDelay,
    };

    private EngineTask RowFree()
    {
        var engine = new RowFreeEngine(part, portfolio);
        return RowFree(engine, () => (engine.Value, engine.Bound));
    }

    /// <summary>The task of an engine on the graph alone, given the value and the bound that it has there.</summary>
    public EngineTask RowFree(IEngine engine, Func<(long Value, long? Bound)> alone)
    {
        return new EngineTask(engine)
        {
            Threads = options.Threads,
            Share = (_, _) => alone().Value <= part.ToBeat ? UnboundShare : ShareOfBound(),
        };

        double ShareOfBound() => alone().Bound <= part.Bound ? LeadingShare : Policy.LeastShare;
    }

    private EngineTask CpSat()
    {
        var settings = new MipSettings(BackEnd.CpSat, options.Formulation, 1, options.Seed, options.WarmStart);
        return new EngineTask(new OptionalEngine(new MipEngine(part, settings), portfolio.Warn))
        {
            Turn = (_, task) => Math.Max(FirstBackEndTurn, task.Spent),
            Share = (_, task) => ShareOf(task),
            Debt = BackEndDelay + (BackEndDelayPerSize * part.Problem.Size),
        };

        double ShareOf(EngineTask task)
        {
            bool isNeeded = !part.HasSet || part.Bound < part.OwnBound;
            double full = isNeeded ? BackEndShare : OvertakenBackEndShare;
            return Math.Max(isNeeded ? LeastShare : Policy.LeastShare, full * Math.Pow(BackEndDecay, task.TurnsInVain));
        }
    }
}
