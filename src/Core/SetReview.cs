namespace HybridGis.Core;

/// <summary>One vertex in, one out, or one of each, and what that adds to the value.</summary>
internal sealed record SingleMove(int? Added, int? Removed, long Gain)
{
    public void ApplyTo(bool[] chosen)
    {
        if (Added is int added)
            chosen[added] = true;
        if (Removed is int removed)
            chosen[removed] = false;
    }
}

/// <summary>What one pass over the edges tells about somebody's set.</summary>
internal static class SetReview
{
    /// <summary>The permanent edges inside a set, one at a time, since there may be as many as edges.</summary>
    public static IEnumerable<(int First, int Second)> Violations(Graph graph, bool[] chosen)
    {
        foreach (int vertex in Graph.Members(chosen))
        {
            for (int entry = graph.PermanentStarts[vertex]; entry < graph.PermanentStarts[vertex + 1]; entry++)
            {
                int other = graph.PermanentTargets[entry];
                if (other > vertex && chosen[other])
                    yield return (vertex, other);
            }
        }
    }

    /// <summary>
    /// The best addition, removal or swap along an edge, or null when none improves the feasible set.
    /// A swap of two vertices that no edge joins gains only if one of its halves does.
    /// </summary>
    /// <param name="graph">The problem.</param>
    /// <param name="chosen">The set.</param>
    /// <param name="isAllowed">If given, it is asked about every move that gains.</param>
    public static SingleMove? ImprovingMove(Graph graph, bool[] chosen, Func<SingleMove, bool>? isAllowed = null)
    {
        long[] worth = Contributions(graph, chosen);
        SingleMove? best = null;
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            if (chosen[vertex])
            {
                Consider(null, vertex, -worth[vertex]);
                continue;
            }

            var (blockers, blocker) = Blockers(graph.Permanent(vertex), chosen);
            if (blockers == 1)
                Consider(vertex, blocker, worth[vertex] - worth[blocker]);
            if (blockers > 0)
                continue;
            Consider(vertex, null, worth[vertex]);
            var partners = graph.Removable(vertex);
            for (int edge = 0; edge < partners.Length; edge++)
            {
                if (chosen[partners[edge]])
                    Consider(vertex, partners[edge], worth[vertex] + graph.Penalties(vertex)[edge] - worth[partners[edge]]);
            }
        }

        return best;

        void Consider(int? added, int? removed, long gain)
        {
            if (gain <= 0 || isAllowed?.Invoke(new SingleMove(added, removed, gain)) == false)
                return;
            if (gain > (best?.Gain ?? 0))
                best = new SingleMove(added, removed, gain);
        }
    }

    /// <summary>Each vertex's profit less its penalties to the chosen ones.</summary>
    public static long[] Contributions(Graph graph, bool[] chosen)
    {
        long[] worth = [.. graph.Profits];
        foreach (int vertex in Graph.Members(chosen))
        {
            var partners = graph.Removable(vertex);
            var penalties = graph.Penalties(vertex);
            for (int edge = 0; edge < partners.Length; edge++)
                worth[partners[edge]] -= penalties[edge];
        }

        return worth;
    }

    private static (int Count, int Last) Blockers(ReadOnlySpan<int> neighbours, bool[] chosen)
    {
        var (count, last) = (0, 0);
        foreach (int other in neighbours)
        {
            if (chosen[other])
                (count, last) = (count + 1, other);
        }

        return (count, last);
    }
}
