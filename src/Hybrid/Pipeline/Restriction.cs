using HybridGis.Reduce;

namespace HybridGis.Hybrid;

/// <summary>The vertices that the user forced in or out, and the starting set, checked against the instance.</summary>
internal sealed class Restriction
{
    private readonly Instance instance;
    private readonly int[] included;
    private readonly int[] excluded;

    public Restriction(Instance instance, SolveOptions options)
    {
        this.instance = instance;
        included = Checked(options.Include, "included");
        excluded = Checked(options.Exclude, "excluded");
        if (excluded.Length > 0 && included.Intersect(excluded).ToArray() is [int contested, ..])
            throw new InputException($"Vertex {instance.Label(contested)} is both included and excluded.");
        RequireFeasible(included, "The included vertices");
        if (options.Start is null)
            return;
        int[] start = Checked(options.Start, "starting");
        RequireFeasible(start, "The starting solution's vertices");
        Start = instance.Mark(start);
        Enforce(Start);
    }

    public bool IsEmpty => included.Length + excluded.Length == 0;

    /// <summary>The starting set, changed as little as the forced vertices demand.</summary>
    public bool[]? Start { get; }

    public void ApplyTo(EditableGraph graph)
    {
        foreach (int vertex in excluded)
            graph.Remove(vertex);
        foreach (int vertex in included)
            graph.Include(vertex);
    }

    public bool Allows(bool[] chosen) => included.All(vertex => chosen[vertex]) && !excluded.Any(vertex => chosen[vertex]);

    private void Enforce(bool[] chosen)
    {
        foreach (int vertex in excluded)
            chosen[vertex] = false;
        foreach (int vertex in included)
        {
            chosen[vertex] = true;
            foreach (int other in instance.Graph.Permanent(vertex))
                chosen[other] = false;
        }
    }

    private int[] Checked(IEnumerable<int> vertices, string role)
    {
        int[] distinct = [.. vertices.Distinct()];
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

    private void RequireFeasible(int[] vertices, string subject)
    {
        bool[] chosen = vertices.Length > 0 ? instance.Mark(vertices) : [];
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
