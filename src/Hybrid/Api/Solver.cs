using HybridGis.Core;
using HybridGis.Hybrid;
using HybridGis.Hybrid.Answers;
using HybridGis.Hybrid.Questions;
using HybridGis.Hybrid.Questions.Sweeping;
using HybridGis.Hybrid.Scheduling;

namespace HybridGis;

/// <summary>Solves or reduces an instance, or verifies a set. Most uses of the library begin here.</summary>
public static class Solver
{
    /// <summary>Finds the best set that the limits allow, with a bound on how much better any set can be.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">The method and the limits. Null means the defaults.</param>
    /// <param name="progress">Called from the solver's threads, one call at a time. It should return quickly.</param>
    /// <param name="cancellationToken">Ends the run early. The best answer so far is returned, not an exception.</param>
    /// <exception cref="InputException">An option is out of range or contradicts the instance.</exception>
    /// <exception cref="BackEndException">CP-SAT or SCIP was asked for and cannot run here.</exception>
    public static SolveResult Solve(
        Instance instance,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        options ??= new SolveOptions();
        return options.RepairFrom is { } path
            ? SolveFrom(EarlierAnswer.Read(path, instance), instance, options, progress, cancellationToken)
            : Run(instance, options, progress, cancellationToken);
    }

    /// <summary>
    /// Solves a later version of an instance, such as one from <see cref="Instance.WithProfits"/>. It begins from the
    /// previous set, keeps the proofs of the components that have not changed, and says what entered and left.
    /// Vertices are matched by label.
    /// </summary>
    /// <param name="previous">The answer to the earlier version.</param>
    /// <param name="instance">The problem as it is now.</param>
    /// <param name="options">
    /// The method and the limits. Null means those of the previous run, its requirements too,
    /// but not its <see cref="SolveOptions.OnNewSet"/>.
    /// </param>
    /// <param name="progress">Called from the solver's threads, one call at a time. It should return quickly.</param>
    /// <param name="cancellationToken">Ends the run early. The best answer so far is returned, not an exception.</param>
    /// <exception cref="InputException">An option is out of range or contradicts the instance.</exception>
    /// <exception cref="BackEndException">CP-SAT or SCIP was asked for and cannot run here.</exception>
    public static SolveResult SolveAgain(
        SolveResult previous,
        Instance instance,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(previous);
        ArgumentNullException.ThrowIfNull(instance);
        options ??= previous.Options with
        {
            Start = null,
            ResumeFrom = null,
            Include = EarlierAnswer.Matched(previous.Options.Include, previous.Instance, instance, []),
            Exclude = EarlierAnswer.Matched(previous.Options.Exclude, previous.Instance, instance, []),
        };
        var earlier = EarlierAnswer.Of(previous, instance);
        options = options with
        {
            Known = previous.Known,
            KnownBound = EarlierAnswer.CarriedBound(previous, instance),
            Changed = earlier.ChangedSince(previous.Instance),
        };
        return SolveFrom(earlier, instance, options, progress, cancellationToken);
    }

    /// <summary>
    /// Finds the best set at each of several limits of one requirement, with a bound at each. The limits share their sets
    /// and their bounds, so it takes less time than a solve for each.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="sweep">The requirement and its limits.</param>
    /// <param name="options">The method, further requirements, and the time for all limits together. Null means the defaults.</param>
    /// <param name="progress">Told of the value and the bound at the limit whose gap is widest.</param>
    /// <param name="cancellationToken">Ends the run early. The curve so far is returned, not an exception.</param>
    /// <exception cref="InputException">An option is out of range, contradicts the instance, or asks for more than a set.</exception>
    /// <exception cref="BackEndException">CP-SAT or SCIP was asked for and cannot run here.</exception>
    public static SweepResult Sweep(
        Instance instance,
        SweepOptions sweep,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(sweep);
        options ??= new SolveOptions();
        OptionChecks.Check(options);
        var limits = options.Limits(1, RunMemory.BudgetFor(instance, options.MemoryLimit), cancellationToken);
        return new Sweep(instance, sweep, options, limits, progress).Solve();
    }

    /// <summary>
    /// Judges a set from any source: whether it is feasible, what it is worth, and whether one move improves it.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="vertices">The indices of the chosen vertices.</param>
    /// <param name="requirements">Limits that the set must keep too.</param>
    /// <exception cref="InputException">A requirement cannot be applied to the instance.</exception>
    public static Verification Verify(
        Instance instance, IEnumerable<int> vertices, IEnumerable<Requirement>? requirements = null)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return new Verification(instance, instance.Mark(vertices), [.. requirements ?? []]);
    }

    /// <summary>Shrinks an instance to its kernel, for another solver to work on.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">The rules and the time limit. Null means the defaults.</param>
    /// <param name="progress">Told when reducing begins.</param>
    /// <param name="cancellationToken">Ends it early. The valid kernel reached so far is returned, not an exception.</param>
    /// <exception cref="InputException">A rule's name is unknown, or the instance cannot fit in the memory.</exception>
    public static Reduction Reduce(
        Instance instance,
        ReduceOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        progress?.Report(new SolveProgress { Phase = SolvePhase.Reduce });
        return Reduction.Run(instance, options ?? new ReduceOptions(), RunMemory.BudgetFor(instance, options?.MemoryLimit), cancellationToken);
    }

    private static SolveResult SolveFrom(
        EarlierAnswer earlier,
        Instance instance,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation)
    {
        if (options.Start is not null)
            throw new InputException("The earlier answer is the start. Leave out `SolveOptions.Start`.");
        options = options with { Start = Graph.Members(earlier.Start), RepairFrom = null };
        var result = Run(instance, options, progress, cancellation);
        result.Warnings = [.. earlier.Warnings, .. result.Warnings];
        result.Changes = result.HasSet ? earlier.ChangesTo(result.Vertices) : null;
        return result;
    }

    private static SolveResult Run(
        Instance instance, SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellationToken)
    {
        OptionChecks.Check(options);
        var limits = options.Limits(1, RunMemory.BudgetFor(instance, options.MemoryLimit), cancellationToken);
        var warnings = new WarningList();
        var question = new Question(instance, options.Requirements, warnings.Add);

        // Hashing would slow every small run, so only an answer that may be built on gets a seal.
        bool isPlain = options.WantsList || (options.ResumeFrom is null && options.Cutoff is null);
        string? fingerprint = isPlain ? null : SealedAnswer.Fingerprint(question, options);
        var resumption = Resumption.Of(question, fingerprint, options, warnings.Add);
        if (resumption.IsFinished)
            limits = new RunLimits(seconds: 0, cancellation: cancellationToken) { Memory = limits.Memory };
        var result = new BestSets(question, resumption.Options, limits, warnings, progress).Solve();
        RequirementPrices.Settle(question, result, limits);
        result.Fingerprint = fingerprint;
        result.WasAlreadyFinished = resumption.IsFinished;
        return result;
    }
}
