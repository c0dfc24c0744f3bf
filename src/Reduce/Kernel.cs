using HybridGis.Core;

namespace HybridGis.Reduce;

/// <summary>What the reductions left, and the way back. The original optimum is the kernel's plus the offset.</summary>
internal sealed class Kernel
{
    private readonly int originalCount;
    private readonly int[] originals;

    /// <summary>Freezes an edited graph, which must not be edited afterwards.</summary>
    public Kernel(EditableGraph edited, IReadOnlyList<RuleStatistics> rules)
    {
        originalCount = edited.VertexCount;
        Stack = edited.Stack;
        Offset = edited.Offset;
        Rules = rules;
        Graph = Snapshot(edited, out originals);
    }

    /// <summary>The kernel of a graph that nothing was done to.</summary>
    public Kernel(Graph graph)
        : this(graph, 0, graph.VertexCount, Graph.Sequence(graph.VertexCount), new ReductionStack())
    {
    }

    /// <summary>A kernel from its parts, as a stack file holds them.</summary>
    public Kernel(Graph graph, long offset, int originalCount, int[] originals, ReductionStack stack)
    {
        Graph = graph;
        Offset = offset;
        this.originalCount = originalCount;
        this.originals = originals;
        Stack = stack;
        Rules = [];
    }

    public Graph Graph { get; }

    public ReductionStack Stack { get; }

    public long Offset { get; }

    public IReadOnlyList<RuleStatistics> Rules { get; }

    /// <summary>The original number of each kernel vertex.</summary>
    public ReadOnlySpan<int> Originals => originals;

    /// <summary>The live part of an edited graph as it stands, with the original number of each vertex.</summary>
    public static Graph Snapshot(EditableGraph edited, out int[] originals)
    {
        int count = edited.LiveCount;
        originals = new int[count];
        var numbers = new int[edited.VertexCount];
        var profits = new long[count];
        var permanentStarts = new int[count + 1];
        var removableStarts = new int[count + 1];
        for (int vertex = 0, next = 0; vertex < numbers.Length; vertex++)
        {
            if (!edited.IsLive(vertex))
                continue;
            numbers[vertex] = next;
            originals[next] = vertex;
            profits[next] = edited.Profit(vertex);
            permanentStarts[next + 1] = checked(permanentStarts[next] + edited.PermanentDegree(vertex));
            removableStarts[next + 1] = checked(removableStarts[next] + edited.RemovableDegree(vertex));
            next++;
        }

        var permanent = new int[permanentStarts[count]];
        var removable = new int[removableStarts[count]];
        var penalties = new long[removable.Length];
        for (int index = 0; index < count; index++)
        {
            int vertex = originals[index];
            edited.SortRows(vertex);
            Renumber(edited.Permanent(vertex), numbers, permanent.AsSpan(permanentStarts[index]));
            Renumber(edited.Removable(vertex), numbers, removable.AsSpan(removableStarts[index]));
            edited.Penalties(vertex).CopyTo(penalties.AsSpan(removableStarts[index]));
        }

        return new Graph(profits, permanentStarts, permanent, removableStarts, removable, penalties);
    }

    /// <summary>Turns any feasible kernel set into an original one, worth at least its value plus the offset.</summary>
    public bool[] Lift(ReadOnlySpan<bool> kernelChosen)
    {
        var chosen = new bool[originalCount];
        for (int vertex = 0; vertex < originals.Length; vertex++)
            chosen[originals[vertex]] = kernelChosen[vertex];
        Stack.Unwind(chosen);
        return chosen;
    }

    /// <summary>The kernel's part of an original set, less any vertices that the reductions put in conflict.</summary>
    public bool[] Project(ReadOnlySpan<bool> originalChosen)
    {
        var chosen = new bool[originals.Length];
        for (int vertex = 0; vertex < chosen.Length; vertex++)
        {
            if (!originalChosen[originals[vertex]])
                continue;
            chosen[vertex] = true;
            foreach (int other in Graph.Permanent(vertex))
                chosen[vertex] &= !chosen[other];
        }

        return chosen;
    }

    private static void Renumber(ReadOnlySpan<int> row, int[] numbers, Span<int> target)
    {
        for (int place = 0; place < row.Length; place++)
            target[place] = numbers[row[place]];
    }
}
