using HybridGis.Core;

namespace HybridGis.Hybrid;

/// <summary>The parts of a kernel that no edge and no row joins, smallest first, each with its own incumbent.</summary>
internal sealed class KernelParts
{
    private readonly int vertexCount;
    private readonly int[][] vertices;
    private readonly int[][] rows;

    public KernelParts(Problem kernel, Action<IncumbentChange>? changed = null, Action<string>? warn = null)
    {
        var graph = kernel.Graph;
        vertexCount = graph.VertexCount;
        var components = ConnectedComponents.Of(graph, kernel.Rows);
        int[] order = Graph.Sequence(components.Count);
        Array.Sort(order, (first, second) => components[first].Length - components[second].Length);

        // The row of an infeasible kernel has no vertex, yet needs a part.
        vertices = new int[Math.Max(order.Length, kernel.HasRows ? 1 : 0)][];
        for (int part = 0; part < vertices.Length; part++)
            vertices[part] = vertexCount == 0 ? [] : [.. components[order[part]]];

        var subproblems = new Subproblems(kernel);
        rows = new int[vertices.Length][];
        Incumbents = new Incumbent[vertices.Length];
        for (int part = 0; part < vertices.Length; part++)
        {
            bool isWhole = vertices.Length == 1;
            rows[part] = isWhole ? Graph.Sequence(kernel.Rows.Length) : subproblems.RowsOf(vertices[part]);
            Incumbents[part] = new Incumbent(isWhole ? kernel : subproblems.Induce(vertices[part]), changed, warn);
        }

        Size = new KernelSize(vertexCount, graph.EdgeCount, order.Length);
    }

    public Incumbent[] Incumbents { get; }

    public KernelSize Size { get; }

    /// <summary>The kernel vertices of one of the <see cref="Incumbents"/>, ascending.</summary>
    public int[] Vertices(int part) => vertices[part];

    /// <summary>The kernel rows of one of the <see cref="Incumbents"/>, ascending.</summary>
    public int[] Rows(int part) => rows[part];

    /// <summary>Offers each part its share of a kernel set without a permanent edge.</summary>
    public void Offer(bool[] kernelChosen)
    {
        for (int part = 0; part < vertices.Length; part++)
        {
            bool[] own = Array.ConvertAll(vertices[part], vertex => kernelChosen[vertex]);
            Incumbents[part].Offer(own);
            if (Incumbents[part].Problem.HasRows)
                Incumbents[part].Hints.Suggest(own);
        }
    }

    /// <summary>The parts' best sets together.</summary>
    public bool[] Assemble()
    {
        var chosen = new bool[vertexCount];
        var own = new bool[vertexCount];
        for (int part = 0; part < vertices.Length; part++)
        {
            Incumbents[part].CopyTo(own);
            for (int index = 0; index < vertices[part].Length; index++)
                chosen[vertices[part][index]] = own[index];
        }

        return chosen;
    }
}
