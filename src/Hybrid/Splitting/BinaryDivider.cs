using HybridGis.Core;
using HybridGis.Exact.Dense;

namespace HybridGis.Hybrid.Splitting;

/// <summary>Divides any problem: the heaviest piece becomes one with and one without its most promising vertex.</summary>
internal sealed class BinaryDivider(Incumbent component)
{
    /// <summary>Shares only order the pieces, so they need not be exact.</summary>
    private const double SharePrecision = 1e-6;

    private readonly Graph graph = component.Graph;

    /// <summary>
    /// Each piece costs about the whole graph, in time here and then on disk. This limits their total size.
    /// </summary>
    public long MostSize { get; init; } = 1 << 28;

    public int MostPieces => (int)Math.Clamp(MostSize / component.Problem.Size, 2, int.MaxValue);

    public List<Piece> Divide(double effort, int count, CancellationToken cancellation = default) =>
        Divide([new Piece([OpenNode.Root(graph.VertexCount, component.Bound)], effort)], count, cancellation);

    /// <summary>Goes on from pieces of one node each, whose candidates are ascending.</summary>
    public List<Piece> Divide(IEnumerable<Piece> pieces, int count, CancellationToken cancellation = default)
    {
        var heaviest = new NodePool<Leaf>(order: (first, second) => second.Weight.CompareTo(first.Weight));
        foreach (var piece in pieces)
            heaviest.Add(new Leaf(piece, Depth: 0));
        while (heaviest.Count < Math.Min(count, MostPieces) && heaviest.TryPeek(out var leaf) && leaf.CanDivide)
        {
            cancellation.ThrowIfCancellationRequested();
            heaviest.Replace(heaviest.Take()!, Branch(leaf));
        }

        return [.. heaviest.Waiting.Select(leaf => leaf.Piece)];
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

    private IEnumerable<Leaf> Branch(Leaf leaf)
    {
        var (node, ranking) = (leaf.Node, leaf.Piece.Ranking);
        int ranked = Array.FindIndex(ranking, other => node.Candidates.AsSpan().BinarySearch(other) >= 0);
        int vertex = ranked >= 0 ? ranking[ranked] : MostEntangled([.. node.Candidates]);
        int[] rest = [.. node.Candidates.Where(other => other != vertex)];
        int[] compatible = Array.FindAll(rest, other => !graph.IsPermanent(vertex, other));
        long gain = graph.Profits[vertex] - node.Chosen.Sum(member => graph.Penalty(vertex, member));
        double share = Math.Max(ShareWithout(rest.Length - compatible.Length), 1 - RoomFor(vertex, node));
        if (UnderRows(node with { Candidates = rest }) is { } without)
            yield return leaf.Child(without, share);
        if (UnderRows(new OpenNode(node.Chosen.Append(vertex).ToArray(), compatible, node.Value + gain, node.Bound)) is { } with)
            yield return leaf.Child(with, 1 - share);
    }

    // If a row has room for a tenth of the candidates, about a tenth of the node's sets hold any one of them.
    private double RoomFor(int vertex, OpenNode node)
    {
        if (!component.Problem.HasRows)
            return 1;
        bool[] isChosen = graph.Mark(node.Chosen), isCandidate = graph.Mark(node.Candidates);
        double room = 1;
        foreach (var (place, amount) in component.Problem.Index[vertex])
        {
            var row = component.Problem.Rows[place];
            double slack = row.Slack(isChosen), demand = row.Limit - row.Slack(isCandidate);
            if (amount > 0 && slack > 0 && demand > 0)
                room = Math.Min(room, slack / demand);
        }

        return room;
    }

    // The node with all that the rows force. Null if they leave it no set.
    private OpenNode? UnderRows(OpenNode node)
    {
        if (!component.Problem.HasRows)
            return node;
        var root = OpenNode.Root(graph.VertexCount, node.Bound);
        var fixings = new Fixings([.. node.Chosen], [.. root.Candidates.Except(node.Chosen).Except(node.Candidates)]);
        return Propagation.Close(component.Problem, fixings) is { } closed ? root.Below(closed, graph) : null;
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

    /// <summary>A piece of one node.</summary>
    private sealed record Leaf(Piece Piece, int Depth) : ITreeNode
    {
        public OpenNode Node => Piece.Nodes[0];

        public long Bound => Node.Bound;

        public long Bytes => Node.Bytes;

        public bool CanDivide => Node.Candidates.Length > 1;

        /// <summary>The heaviest is divided first, so one that cannot be divided is lighter than all others.</summary>
        public double Weight => CanDivide ? Piece.Effort : -1;

        public Leaf Child(OpenNode node, double share) =>
            new(Piece with { Nodes = [node], Effort = share * Piece.Effort }, Depth + 1);
    }
}
