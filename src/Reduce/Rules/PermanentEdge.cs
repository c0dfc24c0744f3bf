namespace HybridGis.Reduce.Rules;

/// <summary>
/// R12. Take a set that holds v, a permanent neighbour of u. Swapping v for u costs at most v's potential, the
/// worth of u's other permanent neighbours, and either the worth of or the penalties to u's removable neighbours.
/// Neighbours in conflict with v are not in the set and cost nothing. If u's profit covers this, v is deleted.
/// </summary>
internal sealed class PermanentEdge : Replacement
{
    protected override long Slack(EditableGraph graph, int vertex, int rival) => graph.Profit(vertex) - graph.Potential(rival);

    protected override bool CanReplace(EditableGraph graph, int vertex, int rival)
    {
        long slack = Slack(graph, vertex, rival);
        foreach (int other in graph.Permanent(vertex))
        {
            if (other == rival || graph.IsPermanent(rival, other))
                continue;
            slack -= graph.Worth(other);
            if (slack < 0)
                return false;
        }

        var others = graph.Removable(vertex);
        var penalties = graph.Penalties(vertex);
        long worth = 0, paid = 0;
        for (int edge = 0; edge < others.Length; edge++)
        {
            if (graph.IsPermanent(rival, others[edge]))
                continue;
            worth += graph.Worth(others[edge]);
            paid += Math.Max(0, penalties[edge]);
            if (Math.Min(worth, paid) > slack)
                return false;
        }

        return true;
    }
}
