using HybridGis.Core;

namespace HybridGis.Exact.Bounds;

/// <summary>Covers the permanent edges with permanent cliques, one at a time.</summary>
internal sealed class EdgeCliques(Graph graph)
{
    // Indexed like the graph's permanent targets.
    private readonly bool[] covered = new bool[graph.PermanentStarts[^1]];
    private readonly CliqueGrower grower = new(graph);
    private Func<int, long>? uncoveredFirst;

    // The edge that the current clique grows from: its slot, and the vertex whose row holds that slot.
    private int vertex;
    private int slot;

    /// <summary>The next clique, valid until the next call. It is empty once every edge is covered.</summary>
    public ReadOnlySpan<int> Next(Budget budget)
    {
        int skipped = covered.AsSpan(slot).IndexOf(false);
        if (skipped < 0)
            return [];
        slot += skipped;
        while (graph.PermanentStarts[vertex + 1] <= slot)
            vertex++;
        uncoveredFirst ??= other => covered[Slot(vertex, other)] ? 0 : 1;
        var clique = grower.Grow(vertex, graph.PermanentTargets[slot], int.MaxValue, uncoveredFirst, budget);
        foreach (int member in clique)
        {
            foreach (int other in clique)
            {
                if (other != member)
                    covered[Slot(member, other)] = true;
            }
        }

        budget.Spend((long)CliqueGrower.StepsPerLookUp * clique.Length * clique.Length);
        return clique;
    }

    private int Slot(int owner, int other) => graph.PermanentStarts[owner] + graph.Permanent(owner).BinarySearch(other);
}
