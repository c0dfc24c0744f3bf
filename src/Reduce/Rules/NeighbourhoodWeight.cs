namespace HybridGis.Reduce.Rules;

/// <summary>
/// R3. A vertex whose profit covers the worth of all its neighbours can replace them in any set, so it is included.
/// </summary>
internal sealed class NeighbourhoodWeight : ILocalRule
{
    /// <summary>The argument adds the vertex, and may drop any neighbour.</summary>
    public bool IsSafeUnder(RowGuard rows, EditableGraph graph, int vertex) => rows.MayEvictNeighbours(graph, vertex);

    public int Apply(EditableGraph graph, int vertex)
    {
        long slack = graph.Pay(graph.Profit(vertex), graph.Permanent(vertex));
        if (slack < 0 || graph.Pay(slack, graph.Removable(vertex)) < 0)
            return 0;
        graph.Include(vertex);
        return 1;
    }
}
