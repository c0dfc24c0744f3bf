namespace HybridGis.Spatial;

/// <summary>What is done with the pairs of edges that two outlines have close together.</summary>
internal interface IEdgePairs
{
    /// <summary>
    /// Edges further apart than this are of no interest. It may shrink, and a negative one ends the search.
    /// </summary>
    double Reach { get; }

    void Visit(Vector a, Vector b, Vector c, Vector d);
}

/// <summary>
/// The edges of one shape under a tree of boxes, so that comparing two shapes costs only their near parts. Edges that
/// follow each other lie together, so the tree needs no sorting. It serves the plane and the sphere alike.
/// </summary>
internal sealed class Outline
{
    private const int LeafEdges = 4;
    private readonly Vector[] points;

    // The first point of each edge. A lone point is an edge from itself to itself.
    private readonly int[] edges;

    // A heap: node 1 is the root, and the second half holds the leaves.
    private readonly Box[] boxes;
    private readonly int leaves;
    private readonly bool onSphere;

    public Outline(Vector[][] paths, bool onSphere)
    {
        this.onSphere = onSphere;
        paths = Array.ConvertAll(paths, path => path is [var lone] ? [lone, lone] : path);
        points = paths is [var only] ? only : [.. paths.SelectMany(path => path)];
        edges = new int[points.Length - paths.Length];
        for (int path = 0, edge = 0; path < paths.Length; path++)
        {
            for (int step = 1; step < paths[path].Length; step++, edge++)
                edges[edge] = edge + path;
        }

        leaves = (edges.Length + LeafEdges - 1) / LeafEdges;
        boxes = new Box[2 * leaves];
        for (int edge = 0; edge < edges.Length; edge++)
        {
            var box = BoxOf(edges[edge]);
            ref var leaf = ref boxes[leaves + (edge / LeafEdges)];
            leaf = edge % LeafEdges == 0 ? box : leaf.With(box);
        }

        for (int node = leaves - 1; node > 0; node--)
            boxes[node] = boxes[2 * node].With(boxes[(2 * node) + 1]);
    }

    public void Compare<T>(Outline other, ref T pairs)
        where T : struct, IEdgePairs => Descend(1, other, 1, boxes[1].SquaredGap(other.boxes[1]), ref pairs);

    private static bool IsBeyond(double squaredGap, double reach) => reach < 0 || squaredGap > reach * reach;

    private void Descend<T>(int node, Outline other, int otherNode, double squaredGap, ref T pairs)
        where T : struct, IEdgePairs
    {
        if (IsBeyond(squaredGap, pairs.Reach))
            return;
        bool isLeaf = node >= leaves, otherIsLeaf = otherNode >= other.leaves;
        if (isLeaf && otherIsLeaf)
        {
            VisitLeaves(node, other, otherNode, ref pairs);
        }
        else if (isLeaf || (!otherIsLeaf && other.boxes[otherNode].Size > boxes[node].Size))
        {
            other.Split(otherNode, this, node, ref pairs);
        }
        else
        {
            Split(node, other, otherNode, ref pairs);
        }
    }

    // The nearer half comes first, as it shrinks the reach for the other.
    private void Split<T>(int node, Outline other, int otherNode, ref T pairs)
        where T : struct, IEdgePairs
    {
        double left = boxes[2 * node].SquaredGap(other.boxes[otherNode]);
        double right = boxes[(2 * node) + 1].SquaredGap(other.boxes[otherNode]);
        int nearer = (2 * node) + (right < left ? 1 : 0);
        Descend(nearer, other, otherNode, Math.Min(left, right), ref pairs);
        Descend(nearer ^ 1, other, otherNode, Math.Max(left, right), ref pairs);
    }

    private void VisitLeaves<T>(int node, Outline other, int otherNode, ref T pairs)
        where T : struct, IEdgePairs
    {
        foreach (int edge in Leaf(node))
        {
            var box = BoxOf(edge);
            if (IsBeyond(box.SquaredGap(other.boxes[otherNode]), pairs.Reach))
                continue;
            foreach (int otherEdge in other.Leaf(otherNode))
            {
                if (!IsBeyond(box.SquaredGap(other.BoxOf(otherEdge)), pairs.Reach))
                    pairs.Visit(points[edge], points[edge + 1], other.points[otherEdge], other.points[otherEdge + 1]);
            }
        }
    }

    private Box BoxOf(int edge)
    {
        var (from, to) = (points[edge], points[edge + 1]);

        // An arc bulges beyond its chord by less than this.
        double bulge = onSphere ? (to - from).Dot(to - from) / 4 : 0;
        var margin = new Vector(bulge, bulge, bulge);
        return new Box(Vector.Min(from, to) - margin, Vector.Max(from, to) + margin);
    }

    private ReadOnlySpan<int> Leaf(int node)
    {
        int first = (node - leaves) * LeafEdges;
        return edges.AsSpan(first, Math.Min(LeafEdges, edges.Length - first));
    }

    private readonly record struct Box(Vector Low, Vector High)
    {
        public double Size => (High - Low).Dot(High - Low);

        public Box With(Box other) => new(Vector.Min(Low, other.Low), Vector.Max(High, other.High));

        public double SquaredGap(in Box other)
        {
            var gap = Vector.Max(default, Vector.Max(Low - other.High, other.Low - High));
            return gap.Dot(gap);
        }
    }
}
