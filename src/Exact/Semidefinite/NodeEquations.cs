namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// The equations of one node, as whole vectors u with u'y = 0. The vector y lists the vertices, then the slacks, and
/// last the constant 1.
/// </summary>
internal sealed class NodeEquations
{
    /// <param name="vertexCount">The node's candidates.</param>
    /// <param name="equations">On those vertices. One that is null has no part in this node.</param>
    public NodeEquations(int vertexCount, Equation?[] equations)
    {
        VertexCount = vertexCount;
        Owners = [.. Enumerable.Range(0, equations.Length).Where(place => equations[place] is not null)];
        SlackOwners = Array.FindAll(Owners, place => equations[place]!.HasSlack);
        int nextSlack = vertexCount;
        Vectors = [.. equations.OfType<Equation>().Select(equation => equation.HasSlack
            ? new Vector([.. equation.Row.Vertices, nextSlack++, Size], [.. equation.Row.Amounts, equation.Range, -equation.Row.Limit])
            : new Vector([.. equation.Row.Vertices, Size], [.. equation.Row.Amounts, -equation.Row.Limit]))];
    }

    public int VertexCount { get; }

    /// <summary>The vertices and the slacks, and so the index of the constant.</summary>
    public int Size => VertexCount + SlackOwners.Length;

    /// <summary>For each vector, the place of its equation among those of the whole problem. Ascending.</summary>
    public int[] Owners { get; }

    /// <summary>The same for each slack.</summary>
    public int[] SlackOwners { get; }

    public Vector[] Vectors { get; }

    /// <summary>Those of a plain problem.</summary>
    public static NodeEquations None(int vertexCount) => new(vertexCount, []);

    /// <summary>The entries of a u, by ascending index. The constant's is last, and a slack's comes just before.</summary>
    internal sealed record Vector(int[] Indices, long[] Entries);
}
