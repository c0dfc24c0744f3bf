namespace HybridGis.Formats;

/// <summary>A solution as KaMIS writes it: a line with 0 or 1 for each vertex, in the instance's order.</summary>
internal static class SolutionFlags
{
    /// <summary>
    /// The chosen vertices, or null when the text is to be read as labels. Lines of 0 and 1 are labels only when each
    /// names a different vertex. So a saved label list always reads back, and three lines or more are never in doubt.
    /// </summary>
    public static List<int>? TryRead(string text, string path, Instance instance)
    {
        List<int> vertices = [];
        int count = 0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            var flag = line.Trim();
            if (flag is not ("" or "0" or "1"))
                return null;
            if (flag is "1")
                vertices.Add(count);
            count += flag.Length;
        }

        if (CouldBeLabel("1", vertices.Count) && CouldBeLabel("0", count - vertices.Count))
            return null;
        if (count == instance.VertexCount)
            return vertices;
        throw new InputException(
            $"{path}: a solution of 0s and 1s needs a line for each of the {instance.VertexCount} vertices, "
            + $"but this has {count}. It may be cut short, or belong to another instance.");

        bool CouldBeLabel(string label, int times) => times == 0 || (times == 1 && instance.TryFindVertex(label, out _));
    }
}
