using HybridGis.Hybrid;

namespace HybridGis;

/// <summary>The library's front door.</summary>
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
        OptionChecks.Check(options);
        return new Pipeline(instance, options, progress, cancellationToken).Run();
    }
}
