namespace HybridGis.Reduce.Rules;

/// <summary>
/// R13. Let v's profit cover the worth of all its neighbours but u, a permanent one. A set without u can then take
/// v in place of v's neighbours. So some optimum holds u or v, and their common permanent neighbours are deleted.
/// </summary>
internal sealed class CommonNeighbours : ILocalRule
{
    /// <summary>The argument adds the vertex, and may drop any neighbour.</summary>
    public bool IsSafeUnder(RowGuard rows, EditableGraph graph, int vertex) => rows.MayEvictNeighbours(graph, vertex);

    public int Apply(EditableGraph graph, int vertex)
    {
        var permanent = graph.Permanent(vertex);
        if (permanent.Length < 2)
            return 0;
        long slack = graph.Profit(vertex);
        long largest = 0;
        foreach (int other in permanent)
        {
            slack -= graph.Worth(other);
            largest = Math.Max(largest, graph.Worth(other));
            if (slack + largest < 0)
                return 0;
        }

        slack = graph.Pay(slack + largest, graph.Removable(vertex));
        if (slack < 0)
            return 0;
        foreach (int partner in permanent)
        {
            if (slack - largest + graph.Worth(partner) >= 0 && RemoveCommon(graph, permanent, partner))
                return 1;
        }

        return 0;
    }

    private static bool RemoveCommon(EditableGraph graph, ReadOnlySpan<int> permanent, int partner)
    {
        int liveBefore = graph.LiveCount;
        foreach (int other in permanent)
        {
            if (graph.IsPermanent(partner, other))
                graph.Remove(other);
        }

        return graph.LiveCount < liveBefore;
    }
}
