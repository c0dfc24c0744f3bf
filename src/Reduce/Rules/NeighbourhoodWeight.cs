namespace HybridGis.Reduce.Rules;

/// <summary>
/// R3. A vertex whose profit covers the worth of all its neighbours can replace them in any set, so it is included.
/// </summary>
internal sealed class NeighbourhoodWeight : ILocalRule
{
    public int Apply(EditableGraph graph, int vertex)
    {
        long slack = graph.Pay(graph.Profit(vertex), graph.Permanent(vertex));
        if (slack < 0 || graph.Pay(slack, graph.Removable(vertex)) < 0)
            return 0;
        graph.Include(vertex);
        return 1;
    }
}
