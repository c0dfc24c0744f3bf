namespace HybridGis.Heuristic.Rls;

/// <summary>A set of vertices with constant-time entry and exit, in no set order.</summary>
internal sealed class IndexedSet(int vertexCount)
{
    private readonly int[] items = new int[vertexCount];

    // Each member's place, counted from 1. It is 0 for any other vertex.
    private readonly int[] places = new int[vertexCount];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Items => items.AsSpan(0, Count);

    public bool Contains(int vertex) => places[vertex] > 0;

    public void Set(int vertex, bool member)
    {
        if (member == Contains(vertex))
            return;
        if (member)
        {
            items[Count++] = vertex;
            places[vertex] = Count;
            return;
        }

        int last = items[--Count];
        items[places[vertex] - 1] = last;
        places[last] = places[vertex];
        places[vertex] = 0;
    }
}
