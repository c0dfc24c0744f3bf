namespace HybridGis.Formats;

/// <summary>Writes the benchmark text format, in the order of the published files, with every decimal kept.</summary>
internal static class BenchmarkWriter
{
    public static void Write(Instance instance, Stream stream)
    {
        Conversion.Losses.RefuseRequirementsAndConstant(instance, "Write it as .json, .lp or .mps, which hold them.");
        var graph = instance.Graph;
        var lines = new BenchmarkLines(stream);
        lines.Header(graph.VertexCount, graph.PermanentEdgeCount, graph.RemovableEdgeCount);
        lines.Names(instance);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            foreach (int other in graph.Permanent(vertex))
            {
                if (other > vertex)
                    lines.Permanent(vertex, other);
            }
        }

        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            lines.Profit(vertex, instance.Scale.ToUser(graph.Profits[vertex]));

        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            var others = graph.Removable(vertex);
            var penalties = graph.Penalties(vertex);
            for (int edge = 0; edge < others.Length; edge++)
            {
                if (others[edge] > vertex)
                    lines.Removable(vertex, others[edge], instance.Scale.ToUser(penalties[edge]));
            }
        }

        lines.Flush();
    }
}
