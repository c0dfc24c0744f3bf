using HybridGis.Core;

namespace HybridGis.Exact.Clusters;

/// <summary>
/// Finds permanent cliques of which the clusters together use more than one vertex. The first clusters only cover the
/// edges. In a packing problem, the cliques that make the bound tight are others, and these show which.
/// </summary>
internal sealed class ViolatedCliques(Graph graph, Sharing sharing)
{
    /// <summary>A clique is worth a cluster once its usage exceeds 1 by this much.</summary>
    private const double LeastViolation = 0.03;

    /// <summary>The vertices, ascending, of a violated clique with a vertex in it. Null if greedy growth finds none.</summary>
    public int[]? Through(int vertex, Budget budget)
    {
        int[] candidates = [.. graph.Permanent(vertex)];
        double[] keys = Array.ConvertAll(candidates, other => -sharing.Usage(other));
        Array.Sort(keys, candidates);
        budget.Spend(20 + (15L * candidates.Length));

        List<int> clique = [vertex];
        double usage = sharing.Usage(vertex);
        foreach (int candidate in candidates)
        {
            // Unused vertices only make a clique maximal, which is worth the time once it is violated.
            if (clique.Count == ClusterFactory.LargestClique || (sharing.Usage(candidate) <= 0 && usage < 1 + LeastViolation))
                break;
            int joined = 1;
            while (joined < clique.Count && graph.IsPermanent(clique[joined], candidate))
                joined++;
            budget.Spend(4L * joined);
            if (joined < clique.Count)
                continue;
            clique.Add(candidate);
            usage += sharing.Usage(candidate);
        }

        clique.Sort();
        return usage < 1 + LeastViolation ? null : [.. clique];
    }
}
