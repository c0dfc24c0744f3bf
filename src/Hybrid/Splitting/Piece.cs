using HybridGis.Core;
using HybridGis.Exact.Dense;

namespace HybridGis.Hybrid.Splitting;

/// <summary>The open nodes that make one job, and the steps that they are expected to take.</summary>
internal sealed record Piece(OpenNode[] Nodes, double Effort)
{
    /// <summary>Vertices to divide it on, best first, if an engine has named any.</summary>
    public int[] Ranking { get; init; } = [];
}

/// <summary>Whole components of the kernel, as one problem, and the pieces that it was divided into.</summary>
internal sealed record DividedPart(int[] Vertices, Incumbent Incumbent, List<Piece> Pieces);
