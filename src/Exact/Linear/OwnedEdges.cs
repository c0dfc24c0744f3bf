using System.Runtime.CompilerServices;
using HybridGis.Core;

namespace HybridGis.Exact.Linear;

/// <summary>
/// Gives each edge to its higher end, and numbers the variables: first the vertices, then the removable edges by owner.
/// Where memory is short, the removable edges of the last blocks get no variable, and are left out of the relaxation.
/// </summary>
internal sealed class OwnedEdges(Graph graph, VertexBlocks blocks)
{
    /// <summary>Stands for the variable of a permanent edge, which is always 0.</summary>
    public const int Permanent = -1;

    /// <summary>Stands for the variable of an edge that is left out.</summary>
    public const int LeftOut = -2;

    public const int BytesPerVertex = 20;

    // One record holds all that a visit to a distant vertex needs, so that it costs one cache miss.
    private readonly Owner[] owners = LargeArrays.Allocate<Owner>(graph.VertexCount);
    private readonly long[] edgeCounts = new long[blocks.Count];
    private readonly int[] variableCounts = new int[blocks.Count];
    private readonly int[] firstVariables = new int[blocks.Count];

    public int VariableCount { get; private set; }

    /// <summary>The edges that a block owns, of both kinds.</summary>
    public long EdgeCount(int block) => edgeCounts[block];

    /// <summary>The first step, for each block.</summary>
    public void Count(int block)
    {
        var (first, end) = blocks[block];
        int permanent = 0, removable = 0;
        for (int vertex = first; vertex < end; vertex++)
        {
            owners[vertex] = new Owner
            {
                PermanentStart = graph.PermanentStarts[vertex],
                PermanentCount = ~graph.Permanent(vertex).BinarySearch(vertex),
                RemovableStart = graph.RemovableStarts[vertex],
                RemovableCount = ~graph.Removable(vertex).BinarySearch(vertex),
            };
            permanent += owners[vertex].PermanentCount;
            removable += owners[vertex].RemovableCount;
        }

        (edgeCounts[block], variableCounts[block]) = ((long)permanent + removable, removable);
    }

    /// <summary>The second step: hands out up to so many variables for edges.</summary>
    public void Allot(long mostEdgeVariables)
    {
        long most = Math.Min(Array.MaxLength, graph.VertexCount + mostEdgeVariables);
        VariableCount = graph.VertexCount;
        for (int block = 0; block < blocks.Count; block++)
        {
            if ((long)VariableCount + variableCounts[block] > most)
                variableCounts[block] = 0;
            firstVariables[block] = VariableCount;
            VariableCount += variableCounts[block];
        }
    }

    /// <summary>The third step, for each block.</summary>
    public void Number(int block)
    {
        var (first, end) = blocks[block];
        int next = firstVariables[block];
        foreach (ref var owner in owners.AsSpan(first..end))
        {
            if (variableCounts[block] == 0)
                owner.RemovableCount = 0;
            owner.FirstVariable = next;
            next += owner.RemovableCount;
        }
    }

    /// <summary>The variables of a block's edges.</summary>
    public (int First, int End) Variables(int block) => (firstVariables[block], firstVariables[block] + variableCounts[block]);

    /// <summary>The lower permanent neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> PermanentBelow(int vertex) =>
        graph.PermanentTargets.AsSpan(owners[vertex].PermanentStart, owners[vertex].PermanentCount);

    /// <summary>The other ends of the vertex's removable edges that have variables. Those count up from <see cref="FirstVariable"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> RemovableBelow(int vertex) =>
        graph.RemovableTargets.AsSpan(owners[vertex].RemovableStart, owners[vertex].RemovableCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstVariable(int vertex) => owners[vertex].FirstVariable;

    /// <summary>The variable of a removable edge, or <see cref="LeftOut"/>.</summary>
    public int VariableOf(int owner, int lower) =>
        RemovableBelow(owner).BinarySearch(lower) is >= 0 and int place ? FirstVariable(owner) + place : LeftOut;

    /// <summary>The ends of a variable's edge.</summary>
    public (int Owner, int Lower) EndsOf(int variable)
    {
        // The owner is the last vertex whose variables begin no later.
        int low = 0;
        for (int high = owners.Length; high - low > 1;)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = FirstVariable(middle) <= variable ? (middle, high) : (low, middle);
        }

        return (low, RemovableBelow(low)[variable - FirstVariable(low)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int vertex) => Cache.Prefetch(in owners[vertex]);

    private struct Owner
    {
        public int PermanentStart;
        public int PermanentCount;
        public int RemovableStart;
        public int RemovableCount;
        public int FirstVariable;
    }
}
