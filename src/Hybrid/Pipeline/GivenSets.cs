using HybridGis.Core;

namespace HybridGis.Hybrid;

/// <summary>The vertices that the user forced in or out, and the starting set, checked against the instance.</summary>
internal static class GivenSets
{
    public static Fixings Forced(Instance instance, SolveOptions options)
    {
        if (!options.HasForcedVertices)
            return new Fixings();
        var included = Checked(instance, options.Include, "included");
        var excluded = Checked(instance, options.Exclude, "excluded");
        if (included.Intersect(excluded).ToArray() is [int contested, ..])
            throw new InputException($"Vertex {instance.Label(contested)} is both included and excluded.");
        RequireFeasible(instance, included, "The included vertices");
        return new Fixings(included, excluded);
    }

    /// <summary>The starting set, changed as little as the forced vertices demand. Null if there is none.</summary>
    public static bool[]? Start(Instance instance, SolveOptions options, Fixings forced)
    {
        if (options.Start is null)
            return null;
        var start = Checked(instance, options.Start, "starting");
        RequireFeasible(instance, start, "The starting solution's vertices");
        bool[] chosen = instance.Mark(start);
        foreach (int vertex in forced.Dropped)
            chosen[vertex] = false;
        foreach (int vertex in forced.Taken)
        {
            chosen[vertex] = true;
            foreach (int other in instance.Graph.Permanent(vertex))
                chosen[other] = false;
        }

        return chosen;
    }

    private static List<int> Checked(Instance instance, IEnumerable<int> vertices, string role)
    {
        List<int> distinct = [.. vertices.Distinct()];
        foreach (int vertex in distinct)
        {
            if (vertex < 0 || vertex >= instance.VertexCount)
            {
                throw new InputException(
                    $"The {role} vertex index {vertex} is not in the instance, which has {instance.VertexCount} vertices.");
            }
        }

        return distinct;
    }

    private static void RequireFeasible(Instance instance, List<int> vertices, string subject)
    {
        bool[] chosen = instance.Mark(vertices);
        foreach (int vertex in vertices)
        {
            foreach (int other in instance.Graph.Permanent(vertex))
            {
                if (!chosen[other])
                    continue;
                string pair = $"{instance.Label(vertex)} and {instance.Label(other)}";
                throw new InputException($"{subject} {pair} are joined by a permanent edge. Drop one of them.");
            }
        }
    }
}
