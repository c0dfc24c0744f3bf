using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite;

/// <summary>The semidefinite engine's choices that tests vary, so that small graphs reach all of its code.</summary>
internal sealed record SemidefiniteSettings
{
    public Kernels Kernels { get; init; } = Kernels.Fastest;

    /// <summary>A node of at most this many candidates goes to the bitset search first. With 0, no node does.</summary>
    public int MostForBitsets { get; init; } = 30;

    /// <summary>Once the open nodes hold this much memory the search goes depth first, and they stop growing in number.</summary>
    public long BestFirstBytes { get; init; } = 512L << 20;
}
