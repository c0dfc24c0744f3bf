using HybridGis.Core;
using HybridGis.Exact.Bounds;

namespace HybridGis.Exact.Clusters;

/// <summary>
/// Finds permanent cliques of which the clusters together use more than one vertex. The first clusters only cover the
/// edges. In a packing problem, the cliques that make the bound tight are others, and these show which.
/// </summary>
internal sealed class ViolatedCliques(Graph graph, Sharing sharing)
{
    /// <summary>A clique is worth a cluster once its usage exceeds 1 by this much.</summary>
    private const double LeastViolation = 0.03;

    private readonly CliqueGrower grower = new(graph);

    /// <summary>The vertices, ascending, of a violated clique with a vertex in it. Null if greedy growth finds none.</summary>
    public int[]? Through(int vertex, Budget budget)
    {
        int[] candidates = [.. graph.Permanent(vertex)];
        double[] keys = Array.ConvertAll(candidates, other => -sharing.Usage(other));
        Array.Sort(keys, candidates);
        budget.Spend(20 + (15L * candidates.Length));

        // Unused vertices only make a clique maximal, which is worth the time once it is violated.
        int used = 0;
        while (used < candidates.Length && sharing.Usage(candidates[used]) > 0)
            used++;
        var (usage, steps) = Grow(vertex, candidates.AsSpan(0, used));
        bool isViolated = usage >= 1 + LeastViolation;
        budget.Spend(isViolated ? Grow(vertex, candidates).Steps : steps);
        if (!isViolated)
            return null;
        int[] clique = [.. grower.Members];
        Array.Sort(clique);
        return clique;
    }

    private (double Usage, long Steps) Grow(int vertex, ReadOnlySpan<int> candidates)
    {
        grower.Begin(vertex, candidates);
        double usage = sharing.Usage(vertex);
        long steps = 0;
        while (grower.CandidateCount > 0 && grower.Members.Length < ClusterFactory.LargestClique)
        {
            steps += 4L * grower.CandidateCount;
            usage += sharing.Usage(grower.AddFirst());
        }

        return (usage, steps);
    }
}
