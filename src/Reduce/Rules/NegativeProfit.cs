namespace HybridGis.Reduce.Rules;

/// <summary>
/// R5. If a vertex adds nothing even with all its negative penalties, no set loses by dropping it, so it is deleted.
/// </summary>
internal sealed class NegativeProfit : ILocalRule
{
    /// <summary>The argument only drops the vertex.</summary>
    public bool IsSafeUnder(RowGuard rows, EditableGraph graph, int vertex) => rows.MayLeave(vertex);

    public int Apply(EditableGraph graph, int vertex)
    {
        if (graph.Potential(vertex) > 0)
            return 0;
        graph.Remove(vertex);
        return 1;
    }
}
