using HybridGis.Core;

namespace HybridGis.Exact.Clusters;

/// <summary>Makes the clusters of one graph, such that the shares of every penalty sum to that penalty.</summary>
/// <param name="graph">The whole graph.</param>
/// <param name="scale">The factor on all weights, so that shares can be finer than whole units.</param>
internal sealed class ClusterFactory(Graph graph, long scale)
{
    /// <summary>A cluster lists its edges, so its memory is quadratic in this.</summary>
    public const int LargestClique = 256;

    private readonly Subgraphs subgraphs = new(graph);
    private readonly bool[] permanentCovered = new bool[graph.PermanentStarts[^1]];
    private readonly bool[] removableCovered = new bool[graph.RemovableStarts[^1]];
    private readonly bool[] vertexCovered = new bool[graph.VertexCount];
    private readonly List<int> candidates = [];

    // For each candidate, its edges to the growing clique that are in no cluster yet.
    private readonly int[] uncoveredEdges = new int[graph.VertexCount];

    /// <summary>A clique, of edges of either kind, on a vertex's next uncovered edge. Null when it has none left.</summary>
    public Cluster? CoverNextEdgeAt(int vertex, Budget budget)
    {
        int permanent = permanentCovered.AsSpan(graph.PermanentStarts[vertex], graph.Permanent(vertex).Length).IndexOf(false);
        int removable = removableCovered.AsSpan(graph.RemovableStarts[vertex], graph.Removable(vertex).Length).IndexOf(false);
        if (permanent < 0 && removable < 0)
            return vertexCovered[vertex] ? null : Claim([vertex], budget);
        int other = permanent >= 0 ? graph.Permanent(vertex)[permanent] : graph.Removable(vertex)[removable];
        return Claim(GrowClique(vertex, other, budget), budget);
    }

    /// <summary>A cluster on vertices that include the parts', with the sum of their shares: all 0 without parts.</summary>
    public Cluster Merge(int[] vertices, int[] core, List<Cluster> parts, Budget budget)
    {
        var induced = subgraphs.Induce(vertices);
        budget.Spend(200 + (40L * vertices.Length) + (8 * induced.EdgeCount));
        var shares = new AdjustableGraph(induced);
        foreach (var part in parts)
        {
            int[] places = Array.ConvertAll(part.Vertices, vertex => Array.BinarySearch(vertices, vertex));
            for (int own = 0; own < places.Length; own++)
            {
                int place = places[own];
                shares.Profits[place] += part.Graph.Profits[own];
                var others = part.Graph.Removable(own);
                for (int edge = 0; edge < others.Length; edge++)
                    shares.Penalties[induced.Slot(place, places[others[edge]])] += part.Graph.Penalties(own)[edge];
            }
        }

        return new Cluster(vertices, shares) { Core = core };
    }

    // Always adds the common neighbour that brings the most uncovered edges.
    private int[] GrowClique(int first, int second, Budget budget)
    {
        if (graph.Degree(second) < graph.Degree(first))
            (first, second) = (second, first);
        List<int> clique = [first];
        candidates.Clear();
        candidates.AddRange(graph.Permanent(first));
        candidates.AddRange(graph.Removable(first));
        foreach (int candidate in candidates)
            uncoveredEdges[candidate] = IsCovered(first, candidate) == true ? 0 : 1;
        for (int next = second; next >= 0 && clique.Count < LargestClique;)
        {
            clique.Add(next);
            budget.Spend(200 + (10L * candidates.Count));
            int kept = 0, added = next;
            next = -1;
            for (int index = 0; index < candidates.Count; index++)
            {
                int candidate = candidates[index];
                if (IsCovered(added, candidate) is not bool covered)
                    continue;
                candidates[kept++] = candidate;
                uncoveredEdges[candidate] += covered ? 0 : 1;
                next = next < 0 || uncoveredEdges[candidate] > uncoveredEdges[next] ? candidate : next;
            }

            candidates.RemoveRange(kept, candidates.Count - kept);
        }

        clique.Sort();
        return [.. clique];
    }

    /// <summary>Whether a pair's edge is in a cluster already, or null if it has none.</summary>
    private bool? IsCovered(int vertex, int other)
    {
        int place = graph.Permanent(vertex).BinarySearch(other);
        if (place >= 0)
            return permanentCovered[graph.PermanentStarts[vertex] + place];
        place = graph.Removable(vertex).BinarySearch(other);
        return place >= 0 ? removableCovered[graph.RemovableStarts[vertex] + place] : null;
    }

    // Marks the edges among some vertices as covered. The first cluster to hold a penalty gets all of it.
    private Cluster Claim(int[] vertices, Budget budget)
    {
        var induced = subgraphs.Induce(vertices);
        var shares = new AdjustableGraph(induced);
        for (int own = 0; own < vertices.Length; own++)
        {
            int vertex = vertices[own];
            shares.Profits[own] = induced.Profits[own];
            vertexCovered[vertex] = true;
            budget.Spend(150 + (10L * vertices.Length) + Math.Min(graph.Degree(vertex), 32L * vertices.Length));
            foreach (int other in induced.Permanent(own))
                permanentCovered[graph.PermanentStarts[vertex] + graph.Permanent(vertex).BinarySearch(vertices[other])] = true;
            for (int edge = induced.RemovableStarts[own]; edge < induced.RemovableStarts[own + 1]; edge++)
            {
                ref bool covered = ref removableCovered[graph.Slot(vertex, vertices[induced.RemovableTargets[edge]])];
                shares.Penalties[edge] = covered ? 0 : scale * induced.RemovablePenalties[edge];
                covered = true;
            }
        }

        return new Cluster(vertices, shares);
    }
}
