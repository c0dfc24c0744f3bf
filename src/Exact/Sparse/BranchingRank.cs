using HybridGis.Core;
using HybridGis.Exact.Clusters;

namespace HybridGis.Exact.Sparse;

/// <summary>The vertices of a sparse graph in the order in which to branch on them.</summary>
internal static class BranchingRank
{
    /// <summary>Each edge scores this part of the largest doubt, so that the degree decides where nothing is in doubt.</summary>
    private const double ScorePerEdge = 1e-3;

    /// <summary>Stands in for the largest doubt if that is smaller, so that an edge always scores.</summary>
    private const double LeastDoubt = 1e-3;

    /// <summary>Deciding a vertex lowers the bound where it is in doubt, and lets rules apply where it has many edges.</summary>
    public static int[] ByDoubt(Graph graph, ClusterBound clusters)
    {
        double[] doubts = clusters.Levels > 0
            ? Array.ConvertAll(Graph.Sequence(graph.VertexCount), clusters.Doubt)
            : new double[graph.VertexCount];
        double least = ScorePerEdge * Math.Max(LeastDoubt, doubts.Max());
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
