namespace HybridGis.Exact.Mip;

/// <summary>One use of a back end. Only the implementations name OR-Tools types, so nothing else makes it load.</summary>
internal interface IMipSolver : IDisposable
{
    /// <summary>Loads the job's model and solves it, publishing sets and bounds through <paramref name="solve"/>.</summary>
    MipOutcome Solve(MipJob job, BackgroundSolve solve);

    /// <summary>Asks, from any thread, for the search to end. A request that comes before the search may be lost.</summary>
    void Interrupt();
}
