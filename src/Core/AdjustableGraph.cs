namespace HybridGis.Core;

/// <summary>
/// Fixed edges with weights that their owner changes between solves. This is the only way to write to a graph.
/// </summary>
internal sealed class AdjustableGraph
{
    /// <summary>The edges of a graph, with every weight 0.</summary>
    public AdjustableGraph(Graph shape)
    {
        Profits = new long[shape.VertexCount];
        Penalties = shape.RemovableEdgeCount == 0 ? [] : new long[2 * shape.RemovableEdgeCount];
        Current = shape.WithWeights(Profits, Penalties);
    }

    public long[] Profits { get; }

    /// <summary>By <see cref="Graph.Slot"/>. Both slots of an edge must be kept equal.</summary>
    public long[] Penalties { get; }

    /// <summary>A view that always has the latest weights.</summary>
    public Graph Current { get; }
}
