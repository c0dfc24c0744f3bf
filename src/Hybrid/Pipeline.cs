using System.Diagnostics;
using HybridGis.Core;
using HybridGis.Reduce;

namespace HybridGis.Hybrid;

/// <summary>One run: reduce, split, search, lift, and evaluate on the original instance.</summary>
internal sealed class Pipeline
{
    /// <summary>The most that reducing may take of the time left. A partly reduced graph is a kernel too.</summary>
    private const double ReducingShare = 0.4;

    private readonly Instance instance;
    private readonly SolveOptions options;
    private readonly RuleSet rules;
    private readonly Restriction restriction;
    private readonly RunLimits limits;
    private readonly Scoreboard scoreboard;
    private readonly WarningList warnings = new();
    private readonly CancellationToken cancellation;

    public Pipeline(Instance instance, SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        (this.instance, this.options, this.cancellation) = (instance, options, cancellation);
        limits = options.Limits(1, cancellation);
        scoreboard = new Scoreboard(instance.Scale, options, limits, progress);
        restriction = new Restriction(instance, options);
        var enabled = RuleSet.All.Without(options.DisabledRules);
        rules = !options.Reduce ? RuleSet.None : options.Method == SolveMethod.Rls ? enabled.InPaper() : enabled;
    }

    // The work limit is the search's alone. Under it the clock must not decide where reducing ends.
    public static Budget ReducingBudget(RunLimits limits, CancellationToken cancellation) =>
        new(new RunLimits(limits.RemainingSeconds * (limits.HasWorkLimit ? 1 : ReducingShare), cancellation: cancellation));

    public SolveResult Run()
    {
        if (restriction.Start is { } start)
            scoreboard.SetStartValue(Verify(start));
        scoreboard.BeginReducing();
        LargeGarbage.Free(instance.Graph.EdgeCount);
        var kernel = Reduce();
        LargeGarbage.Free(instance.Graph.EdgeCount);
        double reduceSeconds = limits.ElapsedSeconds;

        var parts = new KernelParts(kernel.Graph, scoreboard.Change, warnings.Add);
        scoreboard.BeginSearch(parts.Size, kernel.Offset, kernel.Offset + parts.Bound);
        if (restriction.Start is not null)
            parts.Offer(kernel.Project(restriction.Start));
        new KernelSearch(options, rules, limits, scoreboard, warnings.Add).Run(parts.Incumbents);

        bool[] chosen = kernel.Lift(parts.Assemble());
        long value = Verify(chosen);
        if (restriction.Start is { } fallback && value < scoreboard.Value)
            (chosen, value) = (fallback, Verify(fallback));
        if (value < scoreboard.Value || value > scoreboard.Bound)
            throw new UnreachableException($"The lifted set is worth {value}, outside {scoreboard.Value} to {scoreboard.Bound}.");

        return new SolveResult(Graph.Members(chosen), parts.Size)
        {
            Value = instance.Scale.ToUser(value),
            Bound = instance.Scale.ToUser(scoreboard.Bound),
            StopReason = value == scoreboard.Bound ? StopReason.Proved : UnprovedReason(),
            Warnings = warnings.Messages,
            Record = new RunRecord(scoreboard.EndHistory(value), kernel.Rules, parts.Records(instance.Scale)),
            ReduceTime = TimeSpan.FromSeconds(reduceSeconds),
            TimeToBest = TimeSpan.FromSeconds(scoreboard.SecondsToBest),
            Elapsed = TimeSpan.FromSeconds(limits.ElapsedSeconds),
        };
    }

    private Kernel Reduce()
    {
        if (restriction.IsEmpty && (rules.Entries.IsEmpty || limits.RemainingSeconds <= 0))
            return new Kernel(instance.Graph);
        var graph = new EditableGraph(instance.Graph);
        restriction.ApplyTo(graph);
        return Reducer.Reduce(graph, rules, ReducingBudget(limits, cancellation));
    }

    private long Verify(bool[] chosen) => instance.Graph.Evaluate(chosen) is long value && restriction.Allows(chosen)
        ? value
        : throw new UnreachableException("The lifted set is not feasible.");

    private StopReason UnprovedReason() => limits.Reason switch
    {
        _ when scoreboard.IsCutOff => StopReason.Cutoff,
        null => throw new UnreachableException("The search ended with no proof and no limit reached."),
        // A back end's proof stopped the run, and was then discarded. The answer stands with its weaker bound.
        StopReason.Proved or StopReason.Cutoff => StopReason.Interrupted,
        StopReason reason => reason,
    };
}
