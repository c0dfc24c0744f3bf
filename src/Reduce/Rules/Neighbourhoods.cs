namespace HybridGis.Reduce.Rules;

/// <summary>Tests that several rules share.</summary>
internal static class Neighbourhoods
{
    /// <summary>What is left of a slack after paying the worth of some vertices. Stops as soon as it is negative.</summary>
    public static long Pay(this EditableGraph graph, long slack, ReadOnlySpan<int> vertices)
    {
        for (int index = 0; slack >= 0 && index < vertices.Length; index++)
            slack -= graph.Worth(vertices[index]);
        return slack;
    }

    /// <summary>Whether the permanent neighbours of a vertex form a permanent clique.</summary>
    public static bool IsSimplicial(this EditableGraph graph, int vertex)
    {
        var members = graph.Permanent(vertex);
        foreach (int member in members)
        {
            if (graph.PermanentDegree(member) < members.Length)
                return false;
        }

        for (int first = 0; first < members.Length; first++)
        {
            for (int second = first + 1; second < members.Length; second++)
            {
                if (!graph.IsPermanent(members[first], members[second]))
                    return false;
            }
        }

        return true;
    }
}
