namespace HybridGis.Reduce.Rules;

/// <summary>
/// R6. If the permanent neighbours form a clique, a set holds at most one of them. A vertex whose sure gain
/// covers the worth of each can replace that one, so it is included.
/// </summary>
internal sealed class HeaviestInClique : ILocalRule
{
    /// <summary>The argument adds the vertex, and drops only permanent neighbours.</summary>
    public bool IsSafeUnder(RowGuard rows, EditableGraph graph, int vertex) => rows.MayEvictConflicts(graph, vertex);

    public int Apply(EditableGraph graph, int vertex)
    {
        long gain = graph.SureGain(vertex);
        if (gain < 0)
            return 0;
        foreach (int other in graph.Permanent(vertex))
        {
            if (graph.Potential(other) > gain)
                return 0;
        }

        if (!graph.IsSimplicial(vertex))
            return 0;
        graph.Include(vertex);
        return 1;
    }
}
