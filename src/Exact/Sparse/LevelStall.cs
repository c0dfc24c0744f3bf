using HybridGis.Core;
using HybridGis.Exact.Clusters;

namespace HybridGis.Exact.Sparse;

/// <summary>Says when a node's cluster bound falls too slowly for more levels to be cheaper than branching.</summary>
internal sealed class LevelStall(Graph graph, bool isRoot)
{
    /// <summary>A branching closes a part of one vertex's weight, so branching cannot close a gap of more weights.</summary>
    private const double WidestGapInWeights = 12;

    /// <summary>The bound has stalled when some rounds of merging close less than this part of the gap.</summary>
    private const double LeastProgress = 0.3;

    /// <summary>
    /// The rounds of merging over which progress is measured. Children make their clusters anew, so the root waits longer.
    /// </summary>
    private readonly int patience = isRoot ? 3 : 1;

    // By the number of merges before it, the gap at the latest level.
    private readonly List<double> gaps = [];

    public static double MeanWeight(Graph graph) =>
        Graph.Sequence(graph.VertexCount).Average(vertex => (double)graph.Potential(vertex));

    /// <summary>Notes the end of a level, and returns whether to branch.</summary>
    public bool Record(ClusterBound clusters)
    {
        if (gaps.Count == clusters.Merges)
            gaps.Add(0);
        gaps[^1] = clusters.Gap;
        bool isSlow = gaps.Count > patience && gaps[^1] > (1 - LeastProgress) * gaps[^(patience + 1)];
        return clusters.IsExhausted || (isSlow && clusters.Gap < WidestGapInWeights * MeanWeight(graph));
    }
}
