using System.Diagnostics;
using HybridGis.Core;
using HybridGis.Hybrid.Scheduling;
using HybridGis.Reduce;

namespace HybridGis.Hybrid;

/// <summary>
/// The stages that every problem goes through: reduce, divide into parts, search, and lift.
/// A solve takes all, and a split all but the last.
/// </summary>
internal sealed class Pipeline
{
    /// <summary>The most that reducing may take of the time left. A partly reduced graph is a kernel too.</summary>
    public const double ReducingShare = 0.4;

    private readonly Instance instance;
    private readonly Problem problem;
    private readonly SolveOptions options;
    private readonly RuleSet rules;
    private readonly Fixings forced;
    private readonly IProgress<SolveProgress>? progress;
    private bool hasOfferedStart;

    /// <param name="instance">The user's instance.</param>
    /// <param name="problem">Its graph, with the rows that the question asks for.</param>
    /// <param name="options">Checked options.</param>
    /// <param name="limits">They hold in place of those in the options. The run stops them when it reaches its goal.</param>
    /// <param name="progress">Told of the phases, the value and the bound.</param>
    public Pipeline(
        Instance instance, Problem problem, SolveOptions options, RunLimits limits, IProgress<SolveProgress>? progress = null)
    {
        (this.instance, this.problem, this.options, this.progress) = (instance, problem, options, progress);
        Limits = limits;
        forced = GivenSets.Forced(instance, options);
        Start = GivenSets.Start(instance, options, forced);
        rules = RulesOf(options);
    }

    /// <summary>The limits of the whole run.</summary>
    public RunLimits Limits { get; }

    public WarningList Warnings { get; init; } = new();

    /// <summary>Further sets that guide the search. They may break rows, and the last is the most promising.</summary>
    public IReadOnlyList<bool[]> Guides { get; init; } = [];

    /// <summary>Whether the caller keeps <see cref="Outcome.Known"/>, which holds the kernel and so its memory.</summary>
    public bool KeepsKernel { get; init; }

    /// <summary>A guess at the prices of the first rows.</summary>
    public double[]? Prices { get; init; }

    /// <summary>The run's trace. Only a search for the run's own answer gets it.</summary>
    public RunTrace? Trace { get; init; }

    /// <summary>Where new best sets go. Only a search for the run's own answer gets it.</summary>
    public NewSets? NewSets { get; init; }

    /// <summary>The user's starting set, if there is one. It may break rows.</summary>
    public bool[]? Start { get; private set; }

    /// <summary>The starting set, if it is an answer.</summary>
    public bool[]? FeasibleStart => Start is not null && problem.MeetsRows(Start) ? Start : null;

    public static RuleSet RulesOf(SolveOptions options)
    {
        var enabled = RuleSet.All.Without(options.DisabledRules);
        if (!options.Reduce)
            return RuleSet.None;
        return options.Method == SolveMethod.Rls ? enabled.InPaper() : enabled;
    }

    public Outcome Solve()
    {
        var board = new Scoreboard(instance.Values, options, Limits, progress) { Trace = Trace };
        if (Start is not null && options.Changed is { } changed && forced.Count == 0 && !problem.HasRows)
            Start = LocalRepair.Improve(instance.Graph, Start, changed, rules, options, Limits);
        bool[]? start = FeasibleStart;
        if (start is not null)
            BeginFrom(start, board);
        long takenBefore = Limits.Memory.TakenBytes;
        var kernel = Reduce();
        double reduceSeconds = Limits.ElapsedSeconds;
        var reduced = new Decomposition(kernel, Warnings.Add, Passes.IfLarge(kernel.Graph, options.Threads, Limits));
        options.Known?.PassOn(reduced.Parts.Incumbents);
        Search(reduced, options.Method, board);

        // The next question of the same run makes a kernel of its own.
        if (!KeepsKernel)
            Limits.Memory.Return(Math.Max(0, Limits.Memory.TakenBytes - takenBefore));
        bool[]? lifted = reduced.Totals.Value is null ? start : reduced.Lift();
        var answer = lifted is null ? null : Checked(lifted, board.Value!.Value, board.Bound, start);
        if (answer is not null && NewSets is not null)
            answer = NewSets.Offer(answer);
        if (answer is not null)
            Trace?.Add(answer.Value, answer.Bound);
        bool isProved = answer?.IsOptimal ?? board.IsInfeasible;
        return new Outcome(answer, board.IsInfeasible ? null : board.Bound, reduced.Parts.Size)
        {
            StopReason = isProved ? StopReason.Proved : UnprovedReason(board, reduced.Parts),
            OwnBound = reduced.OwnBound,
            Known = new KnownComponents(reduced.Parts.Incumbents),
            Prices = reduced.BestPrices(problem.Rows.Length),
            Statistics = new RunStatistics(board.EndHistory(answer?.Value), kernel.Rules, Describe(reduced.Parts)),
            ReduceSeconds = reduceSeconds,
            SecondsToBest = board.SecondsToBest,
        };
    }

    public Kernel Reduce()
    {
        progress?.Report(new SolveProgress { Phase = SolvePhase.Reduce });
        FreeGarbage();

        // The work limit is the search's alone. Under it the clock must not decide where reducing ends.
        double seconds = Limits.RemainingSeconds * (Limits.HasWorkLimit ? 1 : ReducingShare);
        var budget = new Budget(new RunLimits(seconds, cancellation: Limits.Cancellation) { Memory = Limits.Memory });
        var passes = Passes.IfLarge(problem.Graph, options.Threads, Limits, isForSearch: true);
        var kernel = ProblemReducer.Reduce(problem, forced, rules, budget, passes);
        FreeGarbage();
        return kernel;
    }

    /// <summary>Searches the parts within the scoreboard's limits, and returns how the engines fared on each.</summary>
    public Contest[] Search(Decomposition reduced, SolveMethod method, Scoreboard board)
    {
        reduced.Changed = board.Record;
        board.BeginSearch(reduced.Parts.Size, reduced.Totals);
        if (!hasOfferedStart)
            OfferStart(reduced);
        hasOfferedStart = true;
        var portfolio = new Portfolio(options with { Method = method }, rules, Warnings.Add) { Limits = board.Limits };
        var contests = new KernelSearch(reduced, portfolio, board.Limits, () => board.Cutoff, AfterTurn).Run();
        reduced.Changed = null;
        return contests;

        void AfterTurn()
        {
            board.Report();
            NewSets?.Follow(reduced, board.Limits, Lift);
        }

        // The bound is read after the set, which may have refuted an earlier one.
        LiftedSet Lift(long promised)
        {
            var set = Checked(reduced.Lift(), promised, board.BoundNow());
            board.TraceLifted(set.Value);
            return set;
        }
    }

    private void BeginFrom(bool[] start, Scoreboard board)
    {
        long value = LiftedSet.ValueOf(instance, start, options.Threads);
        board.SetStartValue(value);
        if (Trace is null && NewSets is null)
            return;

        // Reducing may take long, and no better bound is known before it.
        long bound = Incumbent.TrivialBound(instance.Graph);
        Trace?.Add(value, bound);
        NewSets?.Offer(Checked(start, value, bound));
    }

    private LiftedSet Checked(bool[] lifted, long promised, long bound, bool[]? start = null)
    {
        var set = new LiftedSet(instance, lifted, promised, bound, start, options.Threads);
        if (!forced.Allows(set.Chosen) || !problem.MeetsRows(set.Chosen))
            throw new UnreachableException("The lifted set breaks a row, or has a forced vertex the wrong way.");
        return set;
    }

    // A run that has been stopped allocates little more, and has no time to spare.
    private void FreeGarbage()
    {
        if (!Limits.Cancellation.IsCancellationRequested && Limits.RemainingSeconds > 0)
            LargeGarbage.Free(instance.Graph.EdgeCount);
    }

    private void OfferStart(Decomposition reduced)
    {
        foreach (bool[] guide in Guides)
            reduced.Offer(guide);
        if (Start is not null)
            reduced.Offer(Start);
        if (Prices is not null)
            reduced.SuggestPrices(Prices);
    }

    // A part without a set has no value to show.
    private ComponentStatistics[] Describe(KernelParts parts) =>
        Array.ConvertAll(Array.FindAll(parts.Incumbents, part => part.HasSet), part =>
        {
            decimal value = instance.Scale.ToUser(part.Value);
            decimal bound = instance.Scale.ToUser(part.Bound);
            return new ComponentStatistics(part.Graph.VertexCount, part.Graph.EdgeCount, value, bound, part.Prover);
        });

    private StopReason UnprovedReason(Scoreboard board, KernelParts parts) => Limits.Reason switch
    {
        _ when board.IsCutOff => StopReason.Cutoff,
        null when Array.Exists(parts.Incumbents, part => part.HasRefutedBackEnd) => StopReason.ProofDiscarded,
        null when Limits.Memory.WasShort => StopReason.MemoryLimit,
        null => throw new UnreachableException("The search ended with no proof and no limit reached."),
        StopReason.Proved or StopReason.Cutoff => StopReason.ProofDiscarded,
        StopReason reason => reason,
    };
}
