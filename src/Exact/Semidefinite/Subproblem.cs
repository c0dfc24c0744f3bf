using HybridGis.Core;
using HybridGis.Exact.Dense;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// An open node as a graph of its own: its candidates, with profits net of the penalties to its chosen vertices.
/// </summary>
internal sealed class Subproblem
{
    private readonly Incumbent whole;
    private readonly bool[] chosen;

    public Subproblem(Incumbent whole, OpenNode node)
    {
        this.whole = whole;
        chosen = whole.Graph.Mark(node.Chosen);
        var subgraphs = new Subgraphs(whole.Graph);
        var all = subgraphs.Induce(node.Candidates, chosen);

        // A vertex that can add nothing is missing from some best set.
        int[] useful = [.. node.Candidates.Where((_, place) => all.Potential(place) > 0)];
        Graph = useful.Length == all.VertexCount ? all : subgraphs.Induce(useful, chosen);
        Node = node with { Candidates = useful };
    }

    /// <summary>Its candidates are ascending, and <see cref="Graph"/> numbers them by their places.</summary>
    public OpenNode Node { get; }

    public Graph Graph { get; }

    /// <summary>The value that a set of <see cref="Graph"/> must exceed to be of use.</summary>
    public long ToBeat => whole.ToBeat - Node.Value;

    /// <summary>The place of a vertex of the whole graph among the candidates, or its <see cref="FixedPlace"/>.</summary>
    public int PlaceOf(int vertex) =>
        chosen[vertex] ? FixedPlace.Taken : Math.Max(FixedPlace.Dropped, Array.BinarySearch(Node.Candidates, vertex));

    /// <summary>Passes on a set of <see cref="Graph"/> if it beats the incumbent, which evaluates it anew.</summary>
    public void Offer(ReadOnlySpan<bool> set, long value)
    {
        if (Node.Value + value <= whole.Value)
            return;
        bool[] lifted = [.. chosen];
        for (int place = 0; place < set.Length; place++)
            lifted[Node.Candidates[place]] = set[place];
        whole.Offer(lifted);
    }
}
