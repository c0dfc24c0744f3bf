using HybridGis.Core;
using HybridGis.Exact.Bounds;
using HybridGis.Exact.BranchAndCut;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Linear;
using HybridGis.Exact.Mip;
using HybridGis.Exact.Proofs;
using HybridGis.Exact.Semidefinite;
using HybridGis.Exact.Semidefinite.LowRank;
using HybridGis.Exact.Sparse;
using HybridGis.Reduce;

namespace HybridGis.Hybrid.Scheduling;

/// <summary>
/// Which engines a component gets. Each has one entry here, which says what it can take and what trying it costs.
/// Density only orders the trials: after them, <see cref="Policy"/> shares the threads by what it observes.
/// </summary>
internal sealed class Portfolio(SolveOptions options, RuleSet rules, Action<string> warn)
{
    private const long Second = Budget.StepsPerSecond;

    /// <summary>The search's head start over the bitset search, which prunes little without a good set.</summary>
    private const long HeadStartPerEdge = 60, LongestHeadStart = Second / 4;

    /// <summary>
    /// The bitset search forecasts its work by the end of this. On a sparse graph it ends at once or never.
    /// </summary>
    private const long BitsetTrial = Second / 20;

    /// <summary>
    /// Clusters seldom win on a dense graph without local structure, so there they are tried after the others.
    /// </summary>
    private const long DenseClusterGuess = 200 * Second;

    private const long ClusterDelay = Second / 200, DenseClusterDelay = Second / 50;

    /// <summary>The runtime takes about this long to load and compile the semidefinite engine.</summary>
    private const long SemidefiniteStartUp = Second / 15;

    private const long BranchAndCutStartUp = Second / 30;

    /// <summary>Without rows, branch and cut waits this long, since elimination and the clusters end most proofs sooner.</summary>
    public const long CyclesDelay = Second / 2;

    private const int MostEdgesPerVertexForCycles = 4;

    /// <summary>The share of a linear bound that another engine has overtaken.</summary>
    private const double TrailingLinearShare = 0.05;

    /// <summary>A partition seldom proves anything, and when it does, it does so at once.</summary>
    private const double PartitionShare = 0.1, PartitionDelay = Second / 500;

    /// <summary>A back end that needs longer than this for its relaxation is unlikely to end its tree.</summary>
    private const long ModestRelaxation = 60 * Second;

    /// <summary>
    /// With fewer permanent edges than this part of all, there are no cliques to bound by, and SCIP's cuts do better.
    /// </summary>
    private const double FewPermanentEdges = 0.1;

    private const long BackEndDelay = Second / 2, FirstScipTurn = 8 * Second, FirstCpSatTurn = 2 * Second;
    private const double ScipShare = 1, CpSatShare = 0.2;

    private readonly Rng rng = new((ulong)options.Seed);

    /// <summary>The time and the memory by which engines are admitted. By default there is no end to either.</summary>
    public RunLimits Limits { get; init; } = new();

    public Admission Admits => field ??= new Admission(Limits, options.Threads);

    public SolveOptions Options => options;

    public RuleSet Rules => rules;

    public SearchPortfolio Search => new(this);

    public bool Searches => options.WarmStart || !Proves;

    public bool Proves => options.Method is not (SolveMethod.Rls or SolveMethod.Heuristic);

    public static bool SuitsBranching(Graph graph) => Policy.IsDense(graph);

    /// <summary>Whether the default method has an engine that must end with a proof, in a tree of modest depth.</summary>
    public static bool SearchesExhaustively(Graph graph) =>
        FitsBitsets(graph) || FitsSemidefinite(graph) || (!Policy.IsDense(graph) && Admission.BackEndSteps(new Problem(graph)) <= ModestRelaxation);

    public bool BranchesFirst(Graph graph) =>
        options.Method is SolveMethod.Auto or SolveMethod.BranchAndBound && SuitsBranching(graph) && FitsBitsets(graph);

    /// <summary>For a <see cref="PhasedEngine"/>. A thread with fewer than about two blocks would mostly wait for the others.</summary>
    public int ThreadsForBlocks(Graph graph) => (int)Math.Clamp(graph.EdgeCount / VertexBlocks.UsualSize, 1, options.Threads);

    public void Warn(string message) => warn(message);

    /// <summary>A generator for one engine. The engines of several parts may ask at once.</summary>
    public Rng Fork()
    {
        lock (rng)
            return rng.Fork();
    }

    /// <summary>For a copy without rows, whose bound goes into one of our own.</summary>
    public Portfolio WithoutBackEnds() =>
        Derive(options.Method is SolveMethod.Auto or SolveMethod.CpSat or SolveMethod.Scip ? SolveMethod.BranchAndBound : options.Method);

    /// <summary>For a core. If a back end was named, it has already given up.</summary>
    public Portfolio ForCore() => options.Method == SolveMethod.Auto ? Derive(SolveMethod.Auto) : WithoutBackEnds();

    /// <summary>The tasks for one of some open components. To be called once for each, smallest first.</summary>
    public List<EngineTask> Tasks(Incumbent component, int componentCount)
    {
        if (component.Problem.HasRows)
            return new RowPortfolio(this, component).Tasks();
        var graph = component.Graph;
        bool hasSemidefinite = Proves && Admits.Semidefinite(component.Problem);
        if (options.Method == SolveMethod.Semidefinite && hasSemidefinite)
            return [.. Search.Searchers(component, Searches ? 1 : 0, Policy.SearchShare), Semidefinite(component)];
        if (options.Method == SolveMethod.Semidefinite)
            warn("A component is too large for the semidefinite engine. The other built-in engines took it.");

        var linear = Proves && !FitsBitsets(graph) ? Linear(component) : null;
        List<EngineTask> provers = [];
        if (Proves && (FitsBitsets(graph) || SuitsBranching(graph)))
            provers.Add(Bitsets(component));
        if (Proves && Admits.Clusters(graph))
            provers.Add(Sparse(component, componentCount, linear));
        if (hasSemidefinite)
            provers.Add(Semidefinite(component));
        bool hasTree = provers.Count > 0;
        if (Proves && Admits.LowRankBlock(graph) is int block)
            provers.Add(LowRank(component, block));
        if (Proves && SuitsCycles(component.Problem))
            provers.Add(BranchAndCut(component, CyclesDelay));

        // A bound alone finds no set, so without a tree there is a search even if no warm start is wanted.
        bool hasRivals = Searches ? provers.Count > 0 : hasTree;
        if (linear is not null)
            provers.Add(linear);
        if (Proves && SuitsPartition(graph))
            provers.Add(Partition(component));
        if (options.Method == SolveMethod.Auto && !Policy.IsDense(graph) && Admits.BackEnd(component.Problem))
            provers.Add(BackEnd(component));
        return [.. Search.Tasks(component, hasRivals, hasLinear: linear is not null), .. provers];
    }

    public EngineTask Bitsets(Incumbent component, ProofTree? proof = null) => new(new BranchAndBound(component) { Proof = proof })
    {
        Threads = options.Threads,
        Share = Policy.ProofShare,
        Trial = BitsetTrial,
        FirstGuess = BitsetTrial,
        Debt = Searches ? Math.Min(LongestHeadStart, HeadStartPerEdge * component.Graph.EdgeCount) : 0,
    };

    public EngineTask Semidefinite(Incumbent component, ProofTree? proof = null) =>
        new(new SemidefiniteEngine(component, rng.Fork()) { Proof = proof })
        {
            Threads = options.Threads,
            Share = Policy.ProofShare,
            Trial = SemidefiniteEngine.TrialSteps(component.Problem),
            FirstGuess = Policy.TrialsToFinish * (SemidefiniteStartUp + SemidefiniteEngine.TrialSteps(component.Graph)),
            Debt = SemidefiniteStartUp + SemidefiniteEngine.IterationSteps(component.Graph),
        };

    public EngineTask BranchAndCut(Incumbent component, long delay = BranchAndCutStartUp, ProofTree? proof = null)
    {
        long unit = component.Graph.CommonFactor();
        return new EngineTask(new BranchAndCutEngine(component, rng.Fork()) { Proof = proof })
        {
            Threads = options.Threads,
            Share = (contest, task) => Policy.LastUnitShare(contest, task, unit),
            Trial = BranchAndCutEngine.TrialSteps(component.Graph),
            FirstGuess = Policy.TrialsToFinish * (delay + BranchAndCutEngine.TrialSteps(component.Graph)),
            Debt = delay,
        };
    }

    private Portfolio Derive(SolveMethod method) =>
        new(options with { Method = method, Seed = (long)Fork().NextBits() }, rules, warn) { Limits = Limits };

    public static bool FitsBitsets(Graph graph) => graph.VertexCount <= BranchAndBound.MaxVertices;

    private static bool FitsSemidefinite(Graph graph) => graph.VertexCount <= SemidefiniteEngine.MaxVertices;

    // Long cycles pay on grids and other very sparse graphs of penalties. Elsewhere the clusters are quicker.
    public bool SuitsCycles(Problem problem) =>
        HasFewPermanentEdges(problem.Graph)
        && problem.Graph.EdgeCount <= MostEdgesPerVertexForCycles * problem.Graph.VertexCount
        && Admits.BranchAndCut(problem);

    // Removable edges and rewards leave a partition far from the optimum.
    private static bool SuitsPartition(Graph graph) =>
        graph.VertexCount <= PartitionBound.MaxVertices
        && !HasFewPermanentEdges(graph)
        && graph.RemovableEdgeCount <= graph.VertexCount;

    public static bool HasFewPermanentEdges(Graph graph) => graph.PermanentEdgeCount < FewPermanentEdges * graph.EdgeCount;

    // The linear bound's first rounds gain far more for their work than the clusters' first, so those wait for them.
    public EngineTask Sparse(Incumbent component, int componentCount, EngineTask? linear, ProofTree? proof = null)
    {
        bool isDense = Policy.IsDense(component.Graph) && !Structure.IsLocal(component.Graph);
        long trial = Admission.ClusterTrialPerEdge * component.Graph.EdgeCount;
        var settings = new SparseSettings(rules) { Components = componentCount };
        return new EngineTask(new SparseEngine(component, settings, rng.Fork()) { Proof = proof })
        {
            Threads = options.Threads,
            Share = (contest, task) =>
                linear?.Engine is LinearBound { HasSlowed: false } ? Policy.LeastShare : Policy.ProofShare(contest, task),
            Trial = trial,
            FirstGuess = (Policy.TrialsToFinish * trial) + (isDense ? DenseClusterGuess : 0),
            Debt = isDense ? DenseClusterDelay : ClusterDelay,
        };
    }

    // It cannot end a proof by branching, so it is not judged with the trees. Once it has slowed, it must have the best bound.
    public EngineTask Linear(Incumbent component, ProofTree? proof = null)
    {
        var engine = new LinearBound(component) { Proof = proof };
        return new EngineTask(engine)
        {
            Threads = ThreadsForBlocks(component.Graph),
            Share = (_, _) => !engine.HasSlowed || component.OwnProver == Prover.LinearBound ? 1 : TrailingLinearShare,
            Debt = 1,
        };
    }

    // It is cheap and retires by itself.
    private EngineTask Partition(Incumbent component) => new(new PartitionBound(component, rng.Fork()))
    {
        Share = (_, _) => PartitionShare,
        Debt = PartitionDelay,
    };

    private EngineTask LowRank(Incumbent component, int block) => new(LowRankEngine(component, block))
    {
        Share = Policy.ProofShare,
        Trial = LowRankBound.TrialSteps(component.Graph),
        FirstGuess = Policy.TrialsToFinish * (SemidefiniteStartUp + LowRankBound.TrialSteps(component.Graph)),
        Debt = SemidefiniteStartUp,
    };

    private IEngine LowRankEngine(Incumbent component, int block) => component.Graph.VertexCount <= block
        ? new LowRankBound(component, rng.Fork())
        : new BlockwiseBound(component, rng.Fork(), block);

    // A back end cannot resume, so each turn is longer than all before it.
    private EngineTask BackEnd(Incumbent component)
    {
        bool needsCuts = HasFewPermanentEdges(component.Graph);
        var backEnd = needsCuts ? Exact.Mip.BackEnd.Scip : Exact.Mip.BackEnd.CpSat;
        var settings = new MipSettings(backEnd, options.Formulation, 1, options.Seed, options.WarmStart);
        return new EngineTask(new OptionalEngine(new MipEngine(component, settings), warn))
        {
            Turn = (_, task) => Math.Max(needsCuts ? FirstScipTurn : FirstCpSatTurn, 2 * task.Spent),
            Share = (contest, _) => Policy.BackEndShare(contest, needsCuts ? ScipShare : CpSatShare),
            Debt = BackEndDelay,
        };
    }
}
