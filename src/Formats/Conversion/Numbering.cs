using System.Globalization;

namespace HybridGis.Formats.Conversion;

/// <summary>
/// Labels that are the numbers 1 to n in another order, as an edge list gives them, fit a format without names.
/// </summary>
internal static class Numbering
{
    /// <summary>Whether a vertex can take its label as its number. Labels differ, so no two take the same.</summary>
    public static bool IsNumber(Instance instance, int vertex)
    {
        if (!instance.HasNames)
            return true;
        return instance.Label(vertex) is [not '0', ..] label
            && int.TryParse(label, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && number <= instance.VertexCount;
    }

    /// <summary>The same instance without names, each vertex at its label. All labels must be numbers.</summary>
    public static Instance Apply(Instance instance)
    {
        if (!instance.HasNames)
            return instance;
        var graph = instance.Graph;
        int PlaceOf(int vertex) => int.Parse(instance.Label(vertex), CultureInfo.InvariantCulture) - 1;
        int[] places = [.. Enumerable.Range(0, graph.VertexCount).Select(PlaceOf)];
        var builder = new InstanceBuilder();
        foreach (int vertex in Enumerable.Range(0, graph.VertexCount).OrderBy(vertex => places[vertex]))
            builder.AddVertex(instance.Scale.ToUser(graph.Profits[vertex]));
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            foreach (int other in graph.Permanent(vertex))
            {
                if (other > vertex)
                    builder.AddPermanentEdge(places[vertex], places[other]);
            }

            foreach (int other in graph.Removable(vertex))
            {
                if (other <= vertex)
                    continue;
                decimal penalty = instance.Scale.ToUser(graph.Penalty(vertex, other));
                builder.AddRemovableEdge(places[vertex], places[other], penalty);
            }
        }

        return builder.Build();
    }
}
