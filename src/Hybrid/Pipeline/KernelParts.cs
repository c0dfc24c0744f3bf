using HybridGis.Core;

namespace HybridGis.Hybrid;

/// <summary>The kernel's components, smallest first, each with its own incumbent.</summary>
internal sealed class KernelParts
{
    private readonly int vertexCount;
    private readonly ConnectedComponents components;
    private readonly int[] order;

    public KernelParts(Graph kernel, Action<long, long>? changed = null, Action<string>? warn = null)
    {
        vertexCount = kernel.VertexCount;
        components = ConnectedComponents.Of(kernel);
        order = Graph.Sequence(components.Count);
        Array.Sort(order, (first, second) => components[first].Length - components[second].Length);

        var subgraphs = new Subgraphs(kernel);
        Incumbents = Array.ConvertAll(order, index =>
        {
            var graph = order.Length == 1 ? kernel : subgraphs.Induce(components[index]);
            return new Incumbent(graph, changed, warn);
        });
        Size = new KernelSize(vertexCount, kernel.EdgeCount, order.Length);
    }

    /// <summary>The sum of the components' values.</summary>
    public long Value
    {
        get
        {
            long value = 0;
            foreach (var incumbent in Incumbents)
                value += incumbent.Value;
            return value;
        }
    }

    /// <summary>The sum of the components' bounds.</summary>
    public long Bound
    {
        get
        {
            long bound = 0;
            foreach (var incumbent in Incumbents)
                bound += incumbent.Bound;
            return bound;
        }
    }

    public Incumbent[] Incumbents { get; }

    public KernelSize Size { get; }

    /// <summary>The kernel vertices of one of the <see cref="Incumbents"/>, ascending.</summary>
    public ReadOnlySpan<int> Vertices(int part) => components[order[part]];

    /// <summary>Offers each component its part of a feasible kernel set.</summary>
    public void Offer(bool[] kernelChosen)
    {
        for (int part = 0; part < order.Length; part++)
            Incumbents[part].Offer(Array.ConvertAll(Vertices(part).ToArray(), vertex => kernelChosen[vertex]));
    }

    /// <summary>The components' best sets together.</summary>
    public bool[] Assemble()
    {
        var chosen = new bool[vertexCount];
        var own = new bool[vertexCount];
        for (int part = 0; part < order.Length; part++)
        {
            Incumbents[part].CopyTo(own);
            var vertices = Vertices(part);
            for (int index = 0; index < vertices.Length; index++)
                chosen[vertices[index]] = own[index];
        }

        return chosen;
    }
}
