namespace HybridGis.Core;

/// <summary>Cuts induced subgraphs out of one graph, each at the cost of its own vertices' rows.</summary>
internal sealed class Subgraphs(Graph graph)
{
    // One more than a vertex's number in the subgraph being cut, and 0 outside it.
    private readonly int[] places = new int[graph.VertexCount];

    /// <summary>
    /// The subgraph on <paramref name="vertices"/>, which are ascending. Profits are net of the penalties
    /// to the vertices outside it that <paramref name="chosen"/> marks, if it is given.
    /// </summary>
    public Graph Induce(ReadOnlySpan<int> vertices, ReadOnlySpan<bool> chosen = default)
    {
        int count = vertices.Length;
        for (int index = 0; index < count; index++)
            places[vertices[index]] = index + 1;

        var permanentStarts = new int[count + 1];
        var removableStarts = new int[count + 1];
        for (int index = 0; index < count; index++)
        {
            permanentStarts[index + 1] = permanentStarts[index] + CountInside(graph.Permanent(vertices[index]));
            removableStarts[index + 1] = removableStarts[index] + CountInside(graph.Removable(vertices[index]));
        }

        var profits = new long[count];
        var permanent = new int[permanentStarts[count]];
        var removable = new int[removableStarts[count]];
        var penalties = new long[removable.Length];
        int nextPermanent = 0, nextRemovable = 0;
        for (int index = 0; index < count; index++)
        {
            int vertex = vertices[index];
            profits[index] = graph.Profits[vertex];
            foreach (int other in graph.Permanent(vertex))
            {
                if (places[other] > 0)
                    permanent[nextPermanent++] = places[other] - 1;
            }

            var others = graph.Removable(vertex);
            var paid = graph.Penalties(vertex);
            for (int edge = 0; edge < others.Length; edge++)
            {
                if (places[others[edge]] > 0)
                {
                    removable[nextRemovable] = places[others[edge]] - 1;
                    penalties[nextRemovable++] = paid[edge];
                }
                else if (!chosen.IsEmpty && chosen[others[edge]])
                {
                    profits[index] -= paid[edge];
                }
            }
        }

        foreach (int vertex in vertices)
            places[vertex] = 0;
        return new Graph(profits, permanentStarts, permanent, removableStarts, removable, penalties);
    }

    private int CountInside(ReadOnlySpan<int> row)
    {
        int count = 0;
        foreach (int other in row)
            count += places[other] > 0 ? 1 : 0;
        return count;
    }
}
