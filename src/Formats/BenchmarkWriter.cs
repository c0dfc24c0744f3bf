using System.Globalization;
using System.Text;

namespace HybridGis.Formats;

/// <summary>Writes the benchmark text format, in the order of the published files, with every decimal kept.</summary>
internal static class BenchmarkWriter
{
    public static void Write(Instance instance, Stream stream)
    {
        var graph = instance.Graph;
        var culture = CultureInfo.InvariantCulture;
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        var line = new StringBuilder();
        void EndLine(StringBuilder text)
        {
            writer.Write(text.Append('\n'));
            text.Clear();
        }

        EndLine(line.Append(culture, $"p edge {graph.VertexCount} {graph.PermanentEdgeCount} {graph.RemovableEdgeCount}"));

        // The format has no names, but a reader of the file should still be able to tell which vertex is which.
        for (int vertex = 0; instance.HasNames && vertex < graph.VertexCount; vertex++)
            EndLine(line.Append(culture, $"c vertex {vertex + 1} is {instance.Label(vertex).ReplaceLineEndings(" ")}"));

        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            foreach (int other in graph.Permanent(vertex))
            {
                if (other > vertex)
                    EndLine(line.Append(culture, $"e {vertex + 1} {other + 1}"));
            }
        }

        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            EndLine(line.Append(culture, $"n {vertex + 1} {instance.Scale.ToUser(graph.Profits[vertex])}"));

        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            var others = graph.Removable(vertex);
            var penalties = graph.Penalties(vertex);
            for (int edge = 0; edge < others.Length; edge++)
            {
                if (others[edge] > vertex)
                    EndLine(line.Append(culture, $"not_e {vertex + 1} {others[edge] + 1} {instance.Scale.ToUser(penalties[edge])}"));
            }
        }
    }
}
