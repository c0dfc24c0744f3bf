using HybridGis.Core;
using HybridGis.Exact.Dense;

namespace HybridGis.Hybrid.Splitting;

/// <summary>Divides any graph: the heaviest piece becomes one with and one without its most promising vertex.</summary>
internal sealed class BinaryDivider(Incumbent component)
{
    /// <summary>Shares only order the pieces, so they need not be exact.</summary>
    private const double SharePrecision = 1e-6;

    private readonly Graph graph = component.Graph;

    /// <summary>
    /// Each piece costs about the whole graph, in time here and then on disk. This limits their total size.
    /// </summary>
    public long MostSize { get; init; } = 1 << 28;

    public int MostPieces => (int)Math.Clamp(MostSize / (graph.VertexCount + graph.EdgeCount), 2, int.MaxValue);

    public List<Piece> Divide(double effort, int count, CancellationToken cancellation = default) =>
        Divide([new Piece([OpenNode.Root(graph.VertexCount, component.Bound)], effort)], count, cancellation);

    /// <summary>Goes on from pieces of one node each, whose candidates are ascending.</summary>
    public List<Piece> Divide(IEnumerable<Piece> pieces, int count, CancellationToken cancellation = default)
    {
        var heaviest = new PriorityQueue<Piece, double>();
        foreach (var piece in pieces)
            Add(piece, piece.Nodes[0], 1);
        while (heaviest.Count < Math.Min(count, MostPieces) && heaviest.TryPeek(out var piece, out _))
        {
            if (piece.Nodes is not [{ Candidates.Length: > 1 } node])
                break;
            cancellation.ThrowIfCancellationRequested();
            heaviest.Dequeue();
            int ranked = Array.FindIndex(piece.Ranking, other => Array.BinarySearch(node.Candidates, other) >= 0);
            int vertex = ranked >= 0 ? piece.Ranking[ranked] : MostEntangled(node.Candidates);
            int[] rest = Array.FindAll(node.Candidates, other => other != vertex);
            int[] compatible = Array.FindAll(rest, other => !graph.IsPermanent(vertex, other));
            long gain = graph.Profits[vertex] - node.Chosen.Sum(member => graph.Penalty(vertex, member));
            double share = ShareWithout(rest.Length - compatible.Length);
            Add(piece, node with { Candidates = rest }, share);
            Add(piece, new OpenNode([.. node.Chosen, vertex], compatible, node.Value + gain, node.Bound), 1 - share);
        }

        return [.. heaviest.UnorderedItems.Select(item => item.Element)];

        void Add(Piece parent, OpenNode node, double share)
        {
            double steps = share * parent.Effort;
            bool canDivide = node.Candidates.Length > 1;

            // The queue gives the lowest priority first, so a piece that cannot be divided comes last.
            heaviest.Enqueue(parent with { Nodes = [node], Effort = steps }, canDivide ? -steps : 1);
        }
    }

    // If each vertex that goes multiplies the effort by s, and the two sides add up, then s + s^(1 + conflicts) = 1.
    private static double ShareWithout(int conflicts)
    {
        var (low, high) = (0.5, 1.0);
        while (high - low > SharePrecision)
        {
            double middle = (low + high) / 2;
            if (middle + Math.Pow(middle, 1 + conflicts) > 1)
                high = middle;
            else
                low = middle;
        }

        return low;
    }

    // A vertex that is worth little is seldom chosen, so deciding it would settle nothing.
    private int MostEntangled(int[] candidates)
    {
        var worth = new double[graph.VertexCount];
        foreach (int vertex in candidates)
            worth[vertex] = Math.Max(1, graph.Potential(vertex));
        return candidates.MaxBy(vertex =>
        {
            double harm = 0;
            foreach (int other in graph.Permanent(vertex))
                harm += worth[other];
            for (int edge = 0; edge < graph.Removable(vertex).Length; edge++)
                harm += Math.Min(worth[graph.Removable(vertex)[edge]], Math.Abs(graph.Penalties(vertex)[edge]));
            return harm * Math.Sqrt(worth[vertex]);
        });
    }
}
