using HybridGis.Core;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Elimination;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Clusters;

/// <summary>
/// Writes clusters as the terms of a certificate's sum, each in the shortest way that proves its bound. The shares sum to the
/// objective, so each cluster can be judged alone. With no term, it adds its trivial bound to the sum's top. With a cut, it adds
/// the multiplier, and what that leaves of each share. With a lemma, it adds the lemma's bound. One object serves one thread.
/// </summary>
internal sealed class ClusterTerms(CliqueProver cliques)
{
    /// <summary>The format's limit on a graph's weights.</summary>
    private const long MostLemmaWeight = 1L << 56;

    /// <summary>A clique search may take this many times the cluster's last solve, and some more.</summary>
    private const long SearchEfforts = 8, MoreSearchSteps = 20_000_000;

    /// <summary>After a search that failed, the bound is raised by one of so many parts of the way to the trivial one.</summary>
    private const long FirstRaiseParts = 256, RaiseFactor = 4;

    /// <summary>Elimination in any order is quick on a cluster this small.</summary>
    private const int MostForAnyOrder = 6;

    private readonly List<int> members = [];

    /// <summary>Returns what the cluster adds to the top. That is at most its bound, unless that is too hard to prove.</summary>
    /// <param name="text">The sum so far.</param>
    /// <param name="cluster">Its bound must belong to its shares.</param>
    /// <param name="names">The certificate's vertex for each one of the whole graph. Ascending.</param>
    /// <param name="budget">Is charged for any search.</param>
    public long Write(ProofText text, Cluster cluster, int[] names, Budget budget)
    {
        long trivial = Incumbent.TrivialBound(cluster.Graph);
        if (trivial <= cluster.Bound)
            return trivial;
        if (TryCut(text, cluster, names, trivial))
            return cluster.Bound;
        if (cluster.Graph.SumOfSizes() > MostLemmaWeight)
            return trivial;

        int[] vertices = Array.ConvertAll(cluster.Vertices, vertex => names[vertex]);
        long before = text.Bytes;
        for (long raise = 0; raise < trivial - cluster.Bound; raise = 1 + Math.Max(RaiseFactor * raise, (trivial - cluster.Bound) / FirstRaiseParts))
        {
            long bound = cluster.Bound + raise;
            if (TryClose(text.Lemma(bound, vertices, cluster.Graph), cluster, bound, budget))
            {
                text.Done();
                return bound;
            }

            text.CutTo(before);
        }

        return trivial;
    }

    // The least that two of the vertices pay for being chosen together.
    private static long LeastPenalty(Graph graph, List<int> vertices)
    {
        long least = long.MaxValue;
        for (int second = 1; second < vertices.Count && least > 0; second++)
        {
            for (int first = 0; first < second; first++)
            {
                if (!graph.IsPermanent(vertices[first], vertices[second]))
                    least = Math.Min(least, graph.Penalty(vertices[first], vertices[second]));
            }
        }

        return least;
    }

    // The clique inequality on the vertices with a positive share. It is exact for a permanent clique, and for one penalty.
    private bool TryCut(ProofText text, Cluster cluster, int[] names, long trivial)
    {
        var graph = cluster.Graph;
        members.Clear();
        long largest = 0, second = 0;
        for (int own = 0; own < graph.VertexCount; own++)
        {
            long share = graph.Profits[own];
            if (share > 0)
                members.Add(own);
            (largest, second) = (Math.Max(largest, share), Math.Max(second, Math.Min(largest, share)));
        }

        long multiplier = members.Count > Steps.LargestCut ? 0 : Math.Min(second, LeastPenalty(graph, members));
        if (multiplier <= 0)
            return false;
        long top = trivial + multiplier;
        foreach (int own in members)
            top -= Math.Min(multiplier, graph.Profits[own]);
        if (top > cluster.Bound)
            return false;

        new CutWriter(text).Clique(multiplier, [.. members.Select(own => names[cluster.Vertices[own]])]);
        return true;
    }

    private bool TryClose(ProofText text, Cluster cluster, long bound, Budget budget)
    {
        int[] places = Graph.Sequence(cluster.Vertices.Length);
        if (cluster.Plan is { } plan && EliminationStep.Excess(cluster.Graph, plan) <= 1)
        {
            text.Eliminate(plan.Order, places);
            return true;
        }

        if (places.Length <= MostForAnyOrder)
        {
            text.Eliminate(places.Length);
            return true;
        }

        using var allowance = budget.Grant((SearchEfforts * cluster.Effort) + MoreSearchSteps);
        return places.Length <= BranchAndBound.MaxVertices && cliques.TryClose(text, cluster.Graph, places, bound, budget);
    }
}
