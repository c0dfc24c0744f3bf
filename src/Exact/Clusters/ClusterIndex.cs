namespace HybridGis.Exact.Clusters;

/// <summary>The clusters that each vertex lies in, as they were when this was made.</summary>
internal sealed class ClusterIndex
{
    private readonly int[] starts;
    private readonly Membership[] memberships;

    public ClusterIndex(List<Cluster> clusters, int vertexCount)
    {
        starts = new int[vertexCount + 1];
        foreach (var cluster in clusters)
        {
            foreach (int vertex in cluster.Vertices)
                starts[vertex]++;
        }

        // Each start is first the end of its row, and moves down as the row fills.
        for (int vertex = 1; vertex <= vertexCount; vertex++)
            starts[vertex] += starts[vertex - 1];
        memberships = new Membership[starts[^1]];
        foreach (var cluster in clusters)
        {
            for (int place = 0; place < cluster.Vertices.Length; place++)
                memberships[--starts[cluster.Vertices[place]]] = new Membership(cluster, place);
        }
    }

    /// <summary>The work of making it.</summary>
    public long Steps => 4L * memberships.Length;

    public ReadOnlySpan<Membership> At(int vertex) => memberships.AsSpan(starts[vertex]..starts[vertex + 1]);

    /// <summary>Whether one cluster holds all of some vertices.</summary>
    public bool Holds(int[] vertices)
    {
        foreach (var (cluster, _) in At(vertices.MinBy(vertex => At(vertex).Length)))
        {
            if (Array.TrueForAll(vertices, vertex => Array.BinarySearch(cluster.Vertices, vertex) >= 0))
                return true;
        }

        return false;
    }
}

/// <summary>A cluster of a vertex, and the vertex's place in it.</summary>
internal readonly record struct Membership(Cluster Cluster, int Place);
