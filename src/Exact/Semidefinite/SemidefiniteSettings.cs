using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// The semidefinite engine's memory, and the choices that tests vary so that small graphs reach all of its code.
/// </summary>
internal sealed record SemidefiniteSettings
{
    private const long LeastBytes = 4L << 20;

    public Kernels Kernels { get; init; } = Kernels.Fastest;

    /// <summary>A node of at most this many candidates goes to the bitset search first. With 0, no node does.</summary>
    public int MostForBitsets { get; init; } = 30;

    /// <summary>Once the open nodes hold this much memory the search goes depth first, and they stop growing in number.</summary>
    public long BestFirstBytes { get; init; } = 512L << 20;

    /// <summary>No further solver is made once the solvers hold this much memory. The other threads then only help.</summary>
    public long SolverBytes { get; init; } = 1L << 30;

    /// <summary>The settings for one of several components that share the memory.</summary>
    public SemidefiniteSettings SharedBy(int components) => this with
    {
        BestFirstBytes = Math.Max(LeastBytes, BestFirstBytes / components),
        SolverBytes = Math.Max(LeastBytes, SolverBytes / components),
    };
}
