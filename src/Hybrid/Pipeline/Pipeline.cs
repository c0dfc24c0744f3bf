using System.Diagnostics;
using HybridGis.Core;
using HybridGis.Hybrid.Scheduling;
using HybridGis.Reduce;

namespace HybridGis.Hybrid;

/// <summary>
/// The stages of one run: reduce, divide into components, search, and lift.
/// A solve takes all, and a split all but the last.
/// </summary>
internal sealed class Pipeline
{
    /// <summary>The most that reducing may take of the time left. A partly reduced graph is a kernel too.</summary>
    private const double ReducingShare = 0.4;

    private readonly Instance instance;
    private readonly SolveOptions options;
    private readonly RuleSet rules;
    private readonly Restriction restriction;
    private readonly IProgress<SolveProgress>? progress;

    // The scoreboard of the running search, or null between searches.
    private Scoreboard? scoreboard;
    private bool hasOfferedStart;

    public Pipeline(
        Instance instance, SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
        : this(instance, options, options.Limits(1, cancellation), progress)
    {
    }

    /// <summary>A run under given limits, in place of those in the options.</summary>
    public Pipeline(Instance instance, SolveOptions options, RunLimits limits, IProgress<SolveProgress>? progress = null)
    {
        OptionChecks.Check(options);
        (this.instance, this.options, this.progress) = (instance, options, progress);
        Limits = limits;
        restriction = new Restriction(instance, options);
        Start = restriction.Start;
        var enabled = RuleSet.All.Without(options.DisabledRules);
        if (!options.Reduce)
            rules = RuleSet.None;
        else
            rules = options.Method == SolveMethod.Rls ? enabled.InPaper() : enabled;
    }

    /// <summary>The limits of the whole run.</summary>
    public RunLimits Limits { get; }

    public WarningList Warnings { get; } = new();

    /// <summary>The user's starting set, if there is one.</summary>
    public bool[]? Start { get; private set; }

    public SolveResult Solve()
    {
        var board = new Scoreboard(instance.Scale, options, Limits, progress);
        if (Start is not null && options.Changed is { } changed && restriction.IsEmpty)
            Start = LocalRepair.Improve(instance.Graph, Start, changed, rules, options, Limits);
        if (Start is not null)
            board.SetStartValue(LiftedSet.ValueOf(instance, Start));
        var kernel = Reduce();
        double reduceSeconds = Limits.ElapsedSeconds;
        var problem = Decompose(kernel);
        options.Known?.PassOn(problem.Parts.Incumbents);
        Search(problem, options.Method, board);

        var answer = new LiftedSet(instance, problem.Lift(), board.Value, board.Bound, Start);
        if (!restriction.Allows(answer.Chosen))
            throw new UnreachableException("The lifted set breaks a restriction.");
        return new SolveResult(answer, problem.Parts.Size)
        {
            StopReason = answer.IsOptimal ? StopReason.Proved : UnprovedReason(board),
            Options = options with { Known = null, Changed = null },
            Known = new KnownComponents(problem.Parts.Incumbents),
            Warnings = Warnings.Messages,
            Statistics = new RunStatistics(board.EndHistory(answer.Value), kernel.Rules, Describe(problem.Parts)),
            ReduceTime = TimeSpan.FromSeconds(reduceSeconds),
            TimeToBest = TimeSpan.FromSeconds(board.SecondsToBest),
            Elapsed = TimeSpan.FromSeconds(Limits.ElapsedSeconds),
        };
    }

    public Kernel Reduce()
    {
        progress?.Report(new SolveProgress { Phase = SolvePhase.Reduce });
        LargeGarbage.Free(instance.Graph.EdgeCount);
        bool hasWork = !restriction.IsEmpty || (!rules.Entries.IsEmpty && Limits.RemainingSeconds > 0);
        var kernel = hasWork ? ApplyRules() : new Kernel(instance.Graph);
        LargeGarbage.Free(instance.Graph.EdgeCount);
        return kernel;
    }

    public Decomposition Decompose(Kernel kernel) =>
        new(kernel, (gain, boundChange) => scoreboard?.Change(gain, boundChange), Warnings.Add);

    /// <summary>Searches the components within the scoreboard's limits, and returns how the engines fared on each.</summary>
    public Contest[] Search(Decomposition problem, SolveMethod method, Scoreboard board)
    {
        scoreboard = board;
        board.BeginSearch(problem.Parts.Size, problem.Value, problem.Bound);
        if (Start is not null && !hasOfferedStart)
            problem.Offer(Start);
        hasOfferedStart = true;
        var search = new KernelSearch(options with { Method = method }, rules, board.Limits, board, Warnings.Add);
        var contests = search.Run(problem.Parts.Incumbents);
        scoreboard = null;
        return contests;
    }

    private Kernel ApplyRules()
    {
        var graph = new EditableGraph(instance.Graph);
        restriction.ApplyTo(graph);

        // The work limit is the search's alone. Under it the clock must not decide where reducing ends.
        double seconds = Limits.RemainingSeconds * (Limits.HasWorkLimit ? 1 : ReducingShare);
        return Reducer.Reduce(graph, rules, new Budget(new RunLimits(seconds, cancellation: Limits.Cancellation)));
    }

    private ComponentStatistics[] Describe(KernelParts parts) => Array.ConvertAll(parts.Incumbents, part =>
    {
        decimal value = instance.Scale.ToUser(part.Value);
        decimal bound = instance.Scale.ToUser(part.Bound);
        return new ComponentStatistics(part.Graph.VertexCount, part.Graph.EdgeCount, value, bound, part.Prover);
    });

    private StopReason UnprovedReason(Scoreboard board) => Limits.Reason switch
    {
        _ when board.IsCutOff => StopReason.Cutoff,
        null => throw new UnreachableException("The search ended with no proof and no limit reached."),
        StopReason.Proved or StopReason.Cutoff => StopReason.ProofDiscarded,
        StopReason reason => reason,
    };
}
