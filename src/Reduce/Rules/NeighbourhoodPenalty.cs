namespace HybridGis.Reduce.Rules;

/// <summary>
/// R4. A vertex that can pay all its penalties and still cover the worth of its permanent neighbours can replace
/// those in any set, so it is included.
/// </summary>
internal sealed class NeighbourhoodPenalty : ILocalRule
{
    /// <summary>The argument adds the vertex, and drops only permanent neighbours.</summary>
    public bool IsSafeUnder(RowGuard rows, EditableGraph graph, int vertex) => rows.MayEvictConflicts(graph, vertex);

    public int Apply(EditableGraph graph, int vertex)
    {
        long slack = graph.SureGain(vertex);
        if (slack < 0 || graph.Pay(slack, graph.Permanent(vertex)) < 0)
            return 0;
        graph.Include(vertex);
        return 1;
    }
}
