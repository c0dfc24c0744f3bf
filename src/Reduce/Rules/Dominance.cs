namespace HybridGis.Reduce.Rules;

/// <summary>
/// R16, the sharp form of R12. Take a set that holds v, a permanent neighbour of u, and swap v for u. A third
/// vertex x of the set refunds its penalty to v. Then it either stays and pays its penalty to u, or, if that costs
/// more or is forbidden, leaves and takes at most its worth without u and v. If the swap cannot lose whichever
/// such vertices the set holds, v is deleted.
/// </summary>
internal sealed class Dominance : Replacement
{
    protected override long Slack(EditableGraph graph, int vertex, int rival) =>
        graph.Profit(vertex) - graph.Potential(rival) + Math.Min(graph.Rewards(vertex), graph.Rewards(rival));

    protected override bool CanSpare(EditableGraph graph, int other, int rival, long amount) =>
        graph.IsPermanent(other, rival) || Math.Abs(graph.Penalty(other, rival)) >= amount;

    // The slack starts as if u shared as many of v's rewards as it could, so that it only falls and most rivals
    // fail early. The last loop puts that right.
    protected override bool CanReplace(EditableGraph graph, int vertex, int rival)
    {
        long slack = Slack(graph, vertex, rival);
        foreach (int other in graph.Permanent(vertex))
        {
            if (other == rival)
                continue;
            slack -= Cost(graph, rival, other, long.MaxValue);
            if (slack < 0)
                return false;
        }

        var others = graph.Removable(vertex);
        var penalties = graph.Penalties(vertex);
        for (int edge = 0; edge < others.Length; edge++)
        {
            if (penalties[edge] <= 0)
                continue;
            slack -= Cost(graph, rival, others[edge], penalties[edge]);
            if (slack < 0)
                return false;
        }

        slack -= Math.Min(graph.Rewards(vertex), graph.Rewards(rival));
        for (int edge = 0; edge < others.Length && slack < 0; edge++)
        {
            if (penalties[edge] < 0)
                slack += Math.Clamp(-graph.Penalty(rival, others[edge]), 0, -penalties[edge]);
        }

        return slack >= 0;
    }

    // What a third vertex costs the swap, beyond a reward to the rival, which is counted already.
    private static long Cost(EditableGraph graph, int rival, int other, long penalty)
    {
        if (graph.IsPermanent(rival, other))
            return 0;
        long refund = graph.Penalty(rival, other);
        long worth = Math.Max(0, graph.Potential(other) + Math.Min(0, refund));
        return Math.Max(0, Math.Min(penalty, worth) - Math.Max(0, refund));
    }
}
