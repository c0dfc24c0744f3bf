using HybridGis.Reduce;

namespace HybridGis.Exact.Sparse;

/// <summary>
/// The sparse engine's rules and memory, and the choices that tests vary so that small graphs reach all of its code.
/// </summary>
internal sealed record SparseSettings(RuleSet Rules)
{
    /// <summary>Sharing never takes a limit below this.</summary>
    private const long LeastBytes = 4L << 20;

    /// <summary>The memory of all eliminations together. One may take all of it, and a node that needs more branches.</summary>
    public long EliminationBytes { get; init; } = 1L << 30;

    /// <summary>Once the open nodes hold this much memory the search goes depth first, and they stop growing in number.</summary>
    public long BestFirstBytes { get; init; } = 256L << 20;

    /// <summary>A node of at most this many vertices gets a short bitset search first.</summary>
    public int MostForBitsets { get; init; } = 256;

    /// <summary>A node branches after this many levels of its cluster bound, even if that still falls.</summary>
    public int MostLevels { get; init; } = int.MaxValue;

    /// <summary>The settings for one of several components. The threads of a component draw on its memory as they need it.</summary>
    public SparseSettings SharedBy(int components) => this with
    {
        EliminationBytes = Math.Max(Math.Min(EliminationBytes, LeastBytes), EliminationBytes / components),
        BestFirstBytes = Math.Max(Math.Min(BestFirstBytes, LeastBytes), BestFirstBytes / components),
    };
}
