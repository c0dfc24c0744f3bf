namespace HybridGis.Reduce.Rules;

/// <summary>
/// R7, R8 and R9. Given its neighbours x and y, a vertex adds at best f(x, y) = max(0, w - p(x) x - p(y) y), where
/// a permanent edge is an infinite penalty. Any function of two 0/1 variables is a constant, two profits and one
/// penalty, so these replace the vertex. This one formula gives all the cases that the paper lists.
/// </summary>
/// <param name="degree">1 for R7, 2 for the others.</param>
/// <param name="neighboursInConflict">True for R8, where a permanent edge joins x and y.</param>
internal sealed class LowDegree(int degree, bool neighboursInConflict) : ILocalRule
{
    // Above any profit, and small enough to be subtracted twice.
    private const long Infinite = 1L << 60;

    /// <summary>Every choice of the neighbours keeps its value, so only the vertex itself must be free.</summary>
    public bool IsSafeUnder(RowGuard rows, EditableGraph graph, int vertex) => rows.IsInNoRow(vertex);

    public int Apply(EditableGraph graph, int vertex)
    {
        if (graph.Degree(vertex) != degree)
            return 0;
        var permanent = graph.Permanent(vertex);
        var removable = graph.Removable(vertex);
        var penalties = graph.Penalties(vertex);
        (int x, long costOfX) = permanent.Length > 0 ? (permanent[0], Infinite) : (removable[0], penalties[0]);
        (int y, long costOfY) = (x, 0);
        if (degree == 2)
            (y, costOfY) = removable.Length > 0 ? (removable[^1], penalties[^1]) : (permanent[1], Infinite);
        if (degree == 2 && graph.IsPermanent(x, y) != neighboursInConflict)
            return 0;

        long profit = graph.Profit(vertex);
        long alone = Math.Max(0, profit);
        long withX = Math.Max(0, profit - costOfX);
        long withY = Math.Max(0, profit - costOfY);
        long withBoth = Math.Max(0, profit - costOfX - costOfY);
        graph.Stack.Push(vertex, profit, permanent, removable, penalties);
        graph.Remove(vertex);
        graph.Offset += alone;
        graph.AddProfit(x, withX - alone);
        graph.AddProfit(y, withY - alone);
        graph.AddPenalty(x, y, withX + withY - alone - withBoth);
        return 1;
    }
}
