using System.Text.Json;
using HybridGis.Core;
using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>Writes JSON in NetworkX's node-link form, one node or edge a line, with every decimal kept.</summary>
internal static class NodeLinkWriter
{
    public const string VersionField = "hgisFormat";
    public const string Version = "1";

    public static void Write(Instance instance, Stream stream)
    {
        using var text = new InvariantWriter(stream);
        string[] ids = [.. Enumerable.Range(0, instance.VertexCount).Select(instance.Label)
            .Select(label => instance.HasNames ? $"\"{JsonEncodedText.Encode(label)}\"" : label)];
        text.Write("{\n  \"directed\": false,\n  \"multigraph\": false,\n");
        text.Write($"  \"graph\": {{\"{VersionField}\": {Version}{NodeLinkMap.GraphFields(instance.Map)}}},\n");
        WriteList(text, "nodes", ids.Select((id, vertex) =>
            Invariant($"\"id\": {id}, \"profit\": {instance.Scale.ToUser(instance.Graph.Profits[vertex])}")
            + NodeLinkMap.NodeFields(instance.Map, vertex)));
        text.Write(",\n");
        WriteList(text, "edges", Edges(instance, ids));
        text.Write("\n}\n");
    }

    private static IEnumerable<string> Edges(Instance instance, string[] ids)
    {
        var graph = instance.Graph;
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            for (int edge = graph.PermanentStarts[vertex]; edge < graph.PermanentStarts[vertex + 1]; edge++)
            {
                if (graph.PermanentTargets[edge] > vertex)
                    yield return Ends(vertex, graph.PermanentTargets[edge]);
            }

            for (int edge = graph.RemovableStarts[vertex]; edge < graph.RemovableStarts[vertex + 1]; edge++)
            {
                int other = graph.RemovableTargets[edge];
                if (other <= vertex)
                    continue;
                decimal penalty = instance.Scale.ToUser(graph.RemovablePenalties[edge]);
                yield return Invariant($"{Ends(vertex, other)}, \"penalty\": {penalty}");
            }
        }

        string Ends(int first, int second) => $"\"source\": {ids[first]}, \"target\": {ids[second]}";
    }

    private static void WriteList(StreamWriter text, string name, IEnumerable<string> items)
    {
        text.Write($"  \"{name}\": [");
        string separator = "";
        foreach (string item in items)
        {
            text.Write($"{separator}\n    {{{item}}}");
            separator = ",";
        }

        text.Write("\n  ]");
    }
}
