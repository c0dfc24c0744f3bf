using HybridGis.Core;

namespace HybridGis.Exact.Bounds;

/// <summary>
/// The bound that every result has. A set holds at most one vertex of a permanent clique, so an amount taken off
/// every member's profit is counted once. A removable edge does the same for up to its penalty. Each end of a
/// negative penalty is credited half of it. Whatever profit is left counts in full, so stopping early is safe.
/// </summary>
internal static class CliqueCover
{
    /// <summary>Each clique reads the vertex's row again, so this keeps hubs linear.</summary>
    private const int MostCliquesPerVertex = 12;

    public static long Bound(Graph graph, Budget budget)
    {
        // Doubled, so that halves are whole.
        var residuals = new long[graph.VertexCount];
        for (int vertex = 0; vertex < residuals.Length; vertex++)
            residuals[vertex] = Math.Max(0, graph.Profits[vertex] + graph.Potential(vertex));

        long total = 0;
        List<int> clique = [];
        // Vertices of low degree have the fewest ways to be covered, so they choose first.
        for (int low = 0, high = 4, left = residuals.Length; left > 0 && !budget.IsExhausted; low = high, high = high < 1024 ? 2 * high : int.MaxValue)
        {
            for (int vertex = 0; vertex < residuals.Length; vertex++)
            {
                int degree = graph.Permanent(vertex).Length;
                if (degree < low || degree >= high)
                    continue;
                left--;
                for (int count = 0; count < MostCliquesPerVertex && residuals[vertex] > 0 && !budget.Spend(4L * degree); count++)
                    total += TakeClique(graph, vertex, residuals, clique, budget);
                total += budget.Spend(graph.Degree(vertex)) ? 0 : TakeRemovableEdges(graph, vertex, residuals);
            }
        }

        foreach (long residual in residuals)
            total += residual;
        return total / 2;
    }

    private static long TakeClique(Graph graph, int vertex, long[] residuals, List<int> clique, Budget budget)
    {
        clique.Clear();
        long amount = residuals[vertex];
        foreach (int other in graph.Permanent(vertex))
        {
            if (residuals[other] == 0)
                continue;
            int joined = 0;
            while (joined < clique.Count && graph.IsPermanent(clique[joined], other))
                joined++;
            if (budget.Spend(4L * joined))
                break;
            if (joined < clique.Count)
                continue;
            clique.Add(other);
            amount = Math.Min(amount, residuals[other]);
        }

        if (clique.Count == 0)
            return 0;
        residuals[vertex] -= amount;
        foreach (int member in clique)
            residuals[member] -= amount;
        return amount;
    }

    // Each edge is used at most once: from its smaller end.
    private static long TakeRemovableEdges(Graph graph, int vertex, long[] residuals)
    {
        long total = 0;
        var others = graph.Removable(vertex);
        var penalties = graph.Penalties(vertex);
        for (int edge = others.Length - 1; edge >= 0 && others[edge] > vertex && residuals[vertex] > 0; edge--)
        {
            long amount = Math.Clamp(2 * penalties[edge], 0, Math.Min(residuals[vertex], residuals[others[edge]]));
            residuals[vertex] -= amount;
            residuals[others[edge]] -= amount;
            total += amount;
        }

        return total;
    }
}
