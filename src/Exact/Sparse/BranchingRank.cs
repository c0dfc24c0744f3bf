using HybridGis.Core;
using HybridGis.Exact.Clusters;

namespace HybridGis.Exact.Sparse;

/// <summary>The vertices of a sparse graph in the order in which to branch on them.</summary>
internal static class BranchingRank
{
    /// <summary>Deciding a vertex lowers the bound where it is in doubt, and lets the rules in where it has many edges.</summary>
    public static int[] ByDoubt(Graph graph, ClusterBound clusters)
    {
        double[] doubts = Array.ConvertAll(Graph.Sequence(graph.VertexCount), vertex => clusters.Levels > 0 ? clusters.Doubt(vertex) : 0);

        // Where nothing is in doubt, the degree decides.
        double least = 1e-3 * Math.Max(1e-3, doubts.Max());
        var scores = new double[doubts.Length];
        for (int vertex = 0; vertex < scores.Length; vertex++)
        {
            foreach (int other in graph.Permanent(vertex))
                scores[vertex] += least + Math.Min(doubts[vertex], doubts[other]);
            foreach (int other in graph.Removable(vertex))
                scores[vertex] += least + Math.Min(doubts[vertex], doubts[other]);
        }

        return [.. Graph.Sequence(scores.Length).OrderByDescending(vertex => scores[vertex])];
    }
}
