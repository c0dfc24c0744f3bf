using HybridGis.Core;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.BranchAndCut;

/// <summary>Where a <see cref="CutNode"/> stands in its proof. Each branching on the count has added a row there.</summary>
/// <param name="Node">Takes its steps.</param>
/// <param name="CountRows">How many such rows it has.</param>
/// <param name="LeastRow">The one that states its least count, if any.</param>
/// <param name="MostRow">The one that states its most.</param>
internal sealed record CutPlace(ProofNode Node, int CountRows = 0, int? LeastRow = null, int? MostRow = null)
{
    /// <summary>Whether a checker has room for one more row on all vertices. Half of its room for each vertex is left to others.</summary>
    public bool MayBranchOnCount(int vertexCount) => (CountRows + 1L) * (vertexCount + 1) <= Steps.Capacity(vertexCount / 2);

    public (CutPlace Down, CutPlace Up) BranchOnVertex(int vertex)
    {
        var (taken, dropped) = Node.Branch(vertex);
        return (this with { Node = dropped }, this with { Node = taken });
    }

    public (CutPlace Down, CutPlace Up) BranchOnCount(int floor, int vertexCount, ProofTree tree)
    {
        int[] vertices = Graph.Sequence(vertexCount);
        var (within, beyond) = Node.Either(new Row(vertices, Array.ConvertAll(vertices, _ => 1L), floor));
        int row = tree.RowCount + CountRows;
        return (new(within, CountRows + 1, LeastRow, row), new(beyond, CountRows + 1, row, MostRow));
    }
}
