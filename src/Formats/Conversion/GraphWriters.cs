using System.Globalization;
using HybridGis.Core;

namespace HybridGis.Formats.Conversion;

/// <summary>Writes the formats that know only permanent edges. <see cref="InstanceTarget.Fit"/> comes first.</summary>
internal static class GraphWriters
{
    public static void Dimacs(Instance instance, Stream stream)
    {
        using var text = new InvariantWriter(stream);
        text.WriteLine($"p edge {Counts(instance)}");
        bool weighted = IsWeighted(instance);
        for (int vertex = 0; weighted && vertex < instance.VertexCount; vertex++)
            text.WriteLine("n {0} {1}", vertex + 1, Profit(instance, vertex));
        Edges(instance.Graph, text, "e ", vertex => text.Number(vertex + 1));
    }

    public static void Pace(Instance instance, Stream stream)
    {
        using var text = new InvariantWriter(stream);

        // The descriptor of the vertex cover challenge, whose answers are the complements of independent sets.
        text.WriteLine($"p td {Counts(instance)}");
        Edges(instance.Graph, text, "", vertex => text.Number(vertex + 1));
    }

    public static void Metis(Instance instance, Stream stream)
    {
        using var text = new InvariantWriter(stream);
        bool weighted = IsWeighted(instance);
        text.WriteLine(Counts(instance) + (weighted ? " 10" : ""));
        for (int vertex = 0; vertex < instance.VertexCount; vertex++)
        {
            if (weighted)
                text.Number(Profit(instance, vertex));
            string separator = weighted ? " " : "";
            foreach (int other in instance.Graph.Permanent(vertex))
            {
                text.Write(separator);
                text.Number(other + 1);
                separator = " ";
            }

            text.WriteLine();
        }
    }

    public static void EdgeList(Instance instance, Stream stream)
    {
        using var text = new InvariantWriter(stream);

        // SNAP's form of the counts, which tells a reader that the first pair is an edge.
        text.WriteLine("# Nodes: {0} Edges: {1}", instance.VertexCount, instance.PermanentEdgeCount);
        if (!instance.HasNames)
        {
            Edges(instance.Graph, text, "", vertex => text.Number(vertex + 1));
            return;
        }

        void WriteName(int vertex) => text.Write(instance.Label(vertex));
        Edges(instance.Graph, text, "", WriteName, goesFirst: vertex => EndsAHeading(instance.Label(vertex)));
    }

    // A reader would take 'node1 node2' for titles and 'p edge' for DIMACS, so such a name goes first on its line.
    private static bool EndsAHeading(string name) => name.ToUpperInvariant()
        is "TARGET" or "TO" or "DST" or "NODE2" or "NODE_2" or "TONODEID" or "EDGE" or "EDGES" or "COL";

    private static void Edges(
        Graph graph, TextWriter text, string keyword, Action<int> writeVertex, Func<int, bool>? goesFirst = null)
    {
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            foreach (int other in graph.Permanent(vertex))
            {
                if (other < vertex)
                    continue;
                var (first, second) = goesFirst?.Invoke(other) == true ? (other, vertex) : (vertex, other);
                text.Write(keyword);
                writeVertex(first);
                text.Write(' ');
                writeVertex(second);
                text.WriteLine();
            }
        }
    }

    private static string Counts(Instance instance) =>
        string.Create(CultureInfo.InvariantCulture, $"{instance.VertexCount} {instance.PermanentEdgeCount}");

    private static decimal Profit(Instance instance, int vertex) => instance.Scale.ToUser(instance.Graph.Profits[vertex]);

    private static bool IsWeighted(Instance instance) =>
        instance.Graph.Profits.Any(profit => instance.Scale.ToUser(profit) != 1);
}
