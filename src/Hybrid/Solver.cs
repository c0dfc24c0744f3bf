using HybridGis.Hybrid;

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
        if (options.ResumeFrom is null && options.Cutoff is null)
            return new Pipeline(instance, options, progress, cancellationToken).Solve();

        // Hashing would slow every small run, so only an answer that may be built on gets a seal.
        string fingerprint = SealedAnswer.Fingerprint(instance, options);
        var resumption = Resumption.Of(instance, fingerprint, options);
        var result = new Pipeline(instance, resumption.Options, progress, cancellationToken).Solve();
        result.Fingerprint = fingerprint;
        result.WasAlreadyFinished = resumption.IsFinished;
        if (resumption.Warning is { } warning)
            result.Warnings = [warning, .. result.Warnings];
        return result;
    }

    /// <summary>
    /// Judges a set from any source: whether it is feasible, what it is worth, and whether one move improves it.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="vertices">The indices of the chosen vertices.</param>
    public static Verification Verify(Instance instance, IEnumerable<int> vertices)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return new Verification(instance, instance.Mark(vertices));
    }

    /// <summary>Shrinks an instance to its kernel, for another solver to work on.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="options">The rules and the time limit. Null means the defaults.</param>
    /// <param name="progress">Told when reducing begins.</param>
    /// <param name="cancellationToken">Ends it early. The valid kernel reached so far is returned, not an exception.</param>
    /// <exception cref="InputException">A rule's name is unknown.</exception>
    public static Reduction Reduce(
        Instance instance,
        ReduceOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        progress?.Report(new SolveProgress { Phase = SolvePhase.Reduce });
        return Reduction.Run(instance, options ?? new ReduceOptions(), cancellationToken);
    }
}
