namespace HybridGis.Core;

/// <summary>Cuts induced subgraphs out of one graph, each at the cost of its own vertices' rows.</summary>
internal sealed class Subgraphs(Graph graph)
{
    /// <summary>A row this many times longer than the subgraph is quicker to search than to read.</summary>
    private const long HubRatio = 16;

    // One more than a vertex's number in the subgraph being cut, and 0 outside it.
    private readonly int[] places = new int[graph.VertexCount];
    private int[] found = [];

    /// <summary>
    /// The subgraph on <paramref name="vertices"/>, which are ascending. Profits are net of the penalties
    /// to the vertices outside it that <paramref name="chosen"/> marks, if it is given.
    /// </summary>
    public Graph Induce(ReadOnlySpan<int> vertices, ReadOnlySpan<bool> chosen = default)
    {
        int count = vertices.Length;
        for (int index = 0; index < count; index++)
            places[vertices[index]] = index + 1;

        var profits = new long[count];
        var permanentStarts = new int[count + 1];
        var removableStarts = new int[count + 1];
        for (int index = 0; index < count; index++)
        {
            int vertex = vertices[index];
            permanentStarts[index + 1] = permanentStarts[index] + FindInside(graph.Permanent(vertex), vertices).Length;
            removableStarts[index + 1] = removableStarts[index] + FindInside(graph.Removable(vertex), vertices).Length;
        }

        var permanent = new int[permanentStarts[count]];
        var removable = new int[removableStarts[count]];
        var penalties = new long[removable.Length];
        for (int index = 0, nextPermanent = 0, nextRemovable = 0; index < count; index++)
        {
            int vertex = vertices[index];
            profits[index] = graph.Profits[vertex];
            var others = graph.Permanent(vertex);
            foreach (int edge in FindInside(others, vertices))
                permanent[nextPermanent++] = places[others[edge]] - 1;
            others = graph.Removable(vertex);
            var paid = graph.Penalties(vertex);
            foreach (int edge in FindInside(others, vertices))
            {
                removable[nextRemovable] = places[others[edge]] - 1;
                penalties[nextRemovable] = paid[edge];
                nextRemovable++;
            }

            if (chosen.IsEmpty)
                continue;
            for (int edge = 0; edge < others.Length; edge++)
                profits[index] -= chosen[others[edge]] && places[others[edge]] == 0 ? paid[edge] : 0;
        }

        foreach (int vertex in vertices)
            places[vertex] = 0;
        return new Graph(profits, permanentStarts, permanent, removableStarts, removable, penalties);
    }

    // The places in a row of the subgraph's vertices. A hub's row is searched, not read.
    private ReadOnlySpan<int> FindInside(ReadOnlySpan<int> row, ReadOnlySpan<int> vertices)
    {
        if (found.Length <= vertices.Length)
            found = new int[vertices.Length + 64];

        // Every place is written, and counted only if it is inside, so the loops need no branch.
        int count = 0;
        if (row.Length > HubRatio * vertices.Length)
        {
            foreach (int vertex in vertices)
            {
                int edge = row.BinarySearch(vertex);
                found[count] = edge;
                count += edge >= 0 ? 1 : 0;
            }
        }
        else
        {
            for (int edge = 0; edge < row.Length; edge++)
            {
                found[count] = edge;
                count += places[row[edge]] > 0 ? 1 : 0;
            }
        }

        return found.AsSpan(0, count);
    }
}
