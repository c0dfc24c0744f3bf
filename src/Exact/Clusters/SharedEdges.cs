using System.Runtime.InteropServices;
using HybridGis.Core;

namespace HybridGis.Exact.Clusters;

/// <summary>
/// Finds the removable edges that lie in several clusters, and makes them items. Clusters that agree only on vertices
/// miss frustration: in a max-cut each would mix a set with its complement, and all would agree on one half.
/// </summary>
internal sealed class SharedEdges(Graph graph)
{
    private const int Unheld = -2, HeldOnce = -1, HeldTwice = 0;

    // By an edge's slot at its lower end: one of the states above, or its item's number.
    private readonly int[] numbers = new int[graph.RemovableStarts[^1]];

    /// <summary>Tells each cluster its shared edges. Returns their ends in the whole graph, ordered by their numbers.</summary>
    public List<(int First, int Second)> Link(List<Cluster> clusters)
    {
        Array.Fill(numbers, Unheld);
        List<(SharedEdge Edge, int Slot)> held = [];
        foreach (var cluster in clusters)
        {
            foreach (var (_, slot) in List(cluster, held))
                numbers[slot] = Math.Min(HeldTwice, numbers[slot] + 1);
        }

        List<(int First, int Second)> ends = [];
        List<SharedEdge> shared = [];
        List<int> own = [];
        foreach (var cluster in clusters)
        {
            shared.Clear();
            own.Clear();
            foreach (var (edge, slot) in List(cluster, held))
            {
                if (numbers[slot] == HeldOnce)
                    continue;
                if (numbers[slot] == HeldTwice)
                {
                    numbers[slot] = graph.VertexCount + ends.Count;
                    ends.Add((cluster.Vertices[edge.First], cluster.Vertices[edge.Second]));
                }

                shared.Add(edge);
                own.Add(numbers[slot]);
            }

            cluster.Relink([.. shared], CollectionsMarshal.AsSpan(own));
        }

        return ends;
    }

    private List<(SharedEdge Edge, int Slot)> List(Cluster cluster, List<(SharedEdge Edge, int Slot)> held)
    {
        held.Clear();
        if (!cluster.SharesEdges)
            return held;
        var own = cluster.Graph;
        for (int first = 0; first < own.VertexCount; first++)
        {
            for (int slot = own.RemovableStarts[first]; slot < own.RemovableStarts[first + 1]; slot++)
            {
                int second = own.RemovableTargets[slot];
                if (second <= first)
                    continue;
                var edge = new SharedEdge(first, second, slot, own.Slot(second, first));
                held.Add((edge, graph.Slot(cluster.Vertices[first], cluster.Vertices[second])));
            }
        }

        return held;
    }
}
