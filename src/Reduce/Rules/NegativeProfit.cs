namespace HybridGis.Reduce.Rules;

/// <summary>R5. A vertex that adds nothing even with all its negative penalties is deleted.</summary>
internal sealed class NegativeProfit : ILocalRule
{
    public int Apply(EditableGraph graph, int vertex)
    {
        if (graph.Potential(vertex) > 0)
            return 0;
        graph.Remove(vertex);
        return 1;
    }
}
