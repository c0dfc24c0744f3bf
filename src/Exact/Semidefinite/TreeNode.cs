using HybridGis.Core;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Semidefinite;

/// <summary>An open node of the semidefinite search.</summary>
/// <param name="Open">The sets that it stands for. Its candidates are ascending.</param>
/// <param name="Depth">The number of branchings above it. Fixing by the bound is none.</param>
/// <param name="ParentBound">The parent's bound before it was rounded, from which progress is measured.</param>
/// <param name="Start">What the parent's relaxation came to, if there was one.</param>
/// <param name="Ranking">Some vertices that the parent would have branched on next, best first.</param>
internal sealed record TreeNode(OpenNode Open, int Depth, double ParentBound, WarmStart? Start, int[] Ranking) : ITreeNode
{
    /// <summary>Where its proof goes, if one is wanted.</summary>
    public ProofNode? Proof { get; init; }

    public long Bound => Open.Bound;

    public long Bytes => Open.Bytes;

    public ISharedState? Shared => Start;
}

/// <summary>What became of a node.</summary>
/// <param name="Children">The nodes that replace it. None if it is closed.</param>
/// <param name="Bound">Its last bound before rounding.</param>
/// <param name="Steps">The work that it took.</param>
internal sealed record Outcome(List<TreeNode> Children, double Bound, long Steps);
