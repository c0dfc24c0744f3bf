namespace HybridGis.Reduce.Rules;

/// <summary>
/// R19, the common form of R3, R4 and R6. To join a set, a vertex evicts its permanent neighbours, and for each
/// removable one pays the penalty or evicts it, whichever is less. A set holds one vertex of a permanent clique at
/// most, so a clique of neighbours costs only its dearest member. If the profit covers all that, it is included.
/// </summary>
internal sealed class CoveredNeighbourhood : ILocalRule
{
    public const int MaxDegree = 64;

    /// <summary>The argument adds the vertex, and may drop any neighbour.</summary>
    public bool IsSafeUnder(RowGuard rows, EditableGraph graph, int vertex) => rows.MayEvictNeighbours(graph, vertex);

    public int Apply(EditableGraph graph, int vertex)
    {
        long slack = graph.Profit(vertex);
        if (slack < 0 || graph.Degree(vertex) > MaxDegree)
            return 0;
        Span<int> others = stackalloc int[MaxDegree];
        Span<long> costs = stackalloc long[MaxDegree];
        int count = 0;
        foreach (int other in graph.Permanent(vertex))
        {
            if (graph.Worth(other) > slack)
                return 0;
            others[count] = other;
            costs[count] = graph.Worth(other);
            count++;
        }

        var removable = graph.Removable(vertex);
        var penalties = graph.Penalties(vertex);
        for (int edge = 0; edge < removable.Length; edge++)
        {
            others[count] = removable[edge];
            costs[count] = Math.Clamp(penalties[edge], 0, graph.Worth(removable[edge]));
            count++;
        }

        while (count > 0 && slack >= 0)
            slack -= TakeClique(graph, others, costs, slack, ref count);
        if (slack < 0)
            return 0;
        graph.Include(vertex);
        return 1;
    }

    // Grows a clique at the end of the list, always by the dearest vertex that fits. Ties go by number, so that
    // the result does not depend on the order of the rows.
    private static long TakeClique(EditableGraph graph, Span<int> others, Span<long> costs, long slack, ref int count)
    {
        long dearest = 0;
        for (int joinable = count; joinable > 0 && dearest <= slack;)
        {
            int best = 0;
            for (int index = 1; index < joinable; index++)
            {
                if (costs[index] > costs[best] || (costs[index] == costs[best] && others[index] < others[best]))
                    best = index;
            }

            int member = others[best];
            dearest = Math.Max(dearest, costs[best]);
            Swap(others, costs, best, --joinable);
            Swap(others, costs, joinable, --count);
            for (int index = joinable - 1; index >= 0 && dearest <= slack; index--)
            {
                if (!graph.IsPermanent(member, others[index]))
                    Swap(others, costs, index, --joinable);
            }
        }

        return dearest;
    }

    private static void Swap(Span<int> others, Span<long> costs, int first, int second)
    {
        (others[first], others[second]) = (others[second], others[first]);
        (costs[first], costs[second]) = (costs[second], costs[first]);
    }
}
