using HybridGis.Core;
using HybridGis.Exact.Dense;

namespace HybridGis.Exact.Clusters;

/// <summary>Solves a cluster at its current shares, and keeps the best set as a pattern.</summary>
internal sealed class ClusterSolver
{
    private const int LargestEnumerated = 4;
    private readonly DenseExplorer explorer = new();

    // Shared by all enumerated clusters, which keeps them small.
    private readonly int[]?[] subsets = new int[1 << LargestEnumerated][];

    /// <summary>A bound on the cluster's optimum, which is exact unless the solve needs more than the steps allowed.</summary>
    public long Solve(Cluster cluster, long allowedSteps, Budget budget)
    {
        var graph = cluster.Graph;
        if (!cluster.IsEnumerated && graph.VertexCount <= LargestEnumerated)
            Enumerate(cluster);
        if (!cluster.IsEnumerated)
            cluster.ForgetIdlePatterns();
        long best = 0;
        foreach (var pattern in cluster.Patterns)
            best = Math.Max(best, pattern.ValueAt(graph.Profits));
        budget.Spend(20 + (2L * cluster.Patterns.Length * graph.VertexCount));
        if (cluster.IsEnumerated)
            return best;

        var incumbent = new Incumbent(graph);
        List<OpenNode> unfinished;
        long before = budget.Spent;
        // The end of a turn must not cut a solve short: its weak bound would spoil the whole round.
        using (budget.Grant(allowedSteps))
            unfinished = explorer.Load(graph, budget).Explore(new Exploration(incumbent, OpenNode.Root(graph.VertexCount, long.MaxValue), budget) { Floor = best });
        budget.Spend(1500);
        cluster.Effort = budget.Spent - before;
        var chosen = new bool[graph.VertexCount];
        if (incumbent.CopyTo(chosen) > best)
            cluster.AddPattern(Graph.Members(chosen), best = incumbent.Value);
        return Math.Max(best, OpenNodes.Highest(unfinished));
    }

    private void Enumerate(Cluster cluster)
    {
        Span<bool> chosen = stackalloc bool[cluster.Vertices.Length];
        for (int set = 1; set < 1 << chosen.Length; set++)
        {
            for (int vertex = 0; vertex < chosen.Length; vertex++)
                chosen[vertex] = ((set >> vertex) & 1) != 0;
            if (cluster.Graph.Evaluate(chosen) is long value)
                cluster.AddPattern(subsets[set] ??= Graph.Members(chosen), value);
        }

        cluster.IsEnumerated = true;
    }
}
