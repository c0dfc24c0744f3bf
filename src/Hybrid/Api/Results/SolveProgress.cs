namespace HybridGis;

/// <summary>
/// A snapshot of a run. Its figures are provisional: only a <see cref="SolveResult"/> has been evaluated on
/// the original instance.
/// </summary>
public sealed class SolveProgress
{
    internal SolveProgress()
    {
    }

    /// <summary>What the run is doing.</summary>
    public SolvePhase Phase { get; internal init; }

    /// <summary>Time since the call began.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The kernel, once the reductions have ended.</summary>
    public KernelSize? Kernel { get; internal init; }

    /// <summary>The best value so far, once the search has begun.</summary>
    public decimal? Value { get; internal init; }

    /// <summary>The best bound so far, once the search has begun.</summary>
    public decimal? Bound { get; internal init; }

    /// <summary>The size of the certificate that is being written, if one is.</summary>
    public long? Bytes { get; internal init; }

    /// <summary>(bound - value) / |bound|, once the search has begun.</summary>
    public double? Gap => Value is decimal value && Bound is decimal bound ? SolveResult.GapBetween(value, bound) : null;
}
