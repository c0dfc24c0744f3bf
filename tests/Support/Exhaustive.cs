namespace HybridGis.Tests.Support;

/// <summary>The reference that everything is checked against: it visits every feasible set and prunes nothing.</summary>
internal static class Exhaustive
{
    public static long Optimum(Graph graph)
    {
        long best = 0;
        ForEachSet(graph, (_, value) => best = Math.Max(best, value));
        return best;
    }

    /// <summary>Calls back with each feasible set and its value. The array is reused.</summary>
    public static void ForEachSet(Graph graph, Action<bool[], long> visit)
    {
        var chosen = new bool[graph.VertexCount];
        Extend(0, 0);

        void Extend(int first, long value)
        {
            visit(chosen, value);
            for (int vertex = first; vertex < chosen.Length; vertex++)
            {
                if (Gain(graph, chosen, vertex) is not long gain)
                    continue;
                chosen[vertex] = true;
                Extend(vertex + 1, value + gain);
                chosen[vertex] = false;
            }
        }
    }

    private static long? Gain(Graph graph, bool[] chosen, int vertex)
    {
        foreach (int other in graph.Permanent(vertex))
        {
            if (chosen[other])
                return null;
        }

        long gain = graph.Profits[vertex];
        var others = graph.Removable(vertex);
        for (int edge = 0; edge < others.Length; edge++)
            gain -= chosen[others[edge]] ? graph.Penalties(vertex)[edge] : 0;
        return gain;
    }
}
