using System.Runtime.InteropServices;
using HybridGis.Core;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Linear;

/// <summary>
/// One block's cuts in the sum that proves a <see cref="LinearBound"/>. The terms of a clique, an end or a corner show its vertices.
/// Those of a cycle may not, since a permanent edge has no term. So each cycle's walk is kept.
/// </summary>
internal sealed class BlockProof
{
    private readonly OwnedEdges edges;
    private readonly Graph graph;
    private readonly CutWriter cuts;
    private readonly List<int> vertices = [];

    public BlockProof(Graph graph, OwnedEdges edges) => (this.graph, this.edges, cuts) = (graph, edges, new CutWriter(Text));

    public ProofText Text { get; } = new();

    /// <summary>The walks of the block's cycles, by the hashes of their terms.</summary>
    public Dictionary<ulong, List<(int Vertex, bool IsOdd)>> Walks { get; } = [];

    /// <summary>At least the pairs that the text names and that are no edges.</summary>
    public long Chords { get; private set; }

    /// <summary>Begins the text anew. The reward of an edge that is left out goes to its owner, as it does in the bound.</summary>
    public void Begin(int first, int end, long scale)
    {
        Text.Clear();
        Chords = 0;
        for (int vertex = first; vertex < end; vertex++)
        {
            var others = graph.Removable(vertex);
            for (int edge = edges.RemovableBelow(vertex).Length; edge < others.Length && others[edge] < vertex; edge++)
            {
                if (graph.Penalties(vertex)[edge] is < 0 and long penalty)
                    cuts.End(-scale * penalty, vertex, others[edge]);
            }
        }
    }

    public void Write(long multiplier, int limit, ReadOnlySpan<int> terms)
    {
        if (Walks.Count > 0 && Walks.TryGetValue(Inequality.Hash(terms), out var walk))
        {
            cuts.Cycle(multiplier, walk);
            Chords += walk.Count;
            return;
        }

        vertices.Clear();
        foreach (int term in terms)
        {
            if (Inequality.VariableOf(term) < graph.VertexCount)
                vertices.Add(Inequality.VariableOf(term));
        }

        if (limit == 1)
            cuts.Clique(multiplier, CollectionsMarshal.AsSpan(vertices));
        else
            WriteEndOrCorner(multiplier, terms);
    }

    // Its one vertex is listed already, and the others are ends of its edges.
    private void WriteEndOrCorner(long multiplier, ReadOnlySpan<int> terms)
    {
        foreach (int term in terms)
        {
            if (Inequality.VariableOf(term) < graph.VertexCount)
                continue;
            var (owner, lower) = edges.EndsOf(Inequality.VariableOf(term));
            if (!vertices.Contains(owner))
                vertices.Add(owner);
            if (!vertices.Contains(lower))
                vertices.Add(lower);
        }

        if (vertices.Count == 2)
            cuts.End(multiplier, vertices[0], vertices[1]);
        else
            cuts.Corner(multiplier, vertices[0], vertices[1], vertices[2]);
    }
}
