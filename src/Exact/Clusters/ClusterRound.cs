namespace HybridGis.Exact.Clusters;

/// <summary>The clusters at the end of a round of sharing, while their bounds belong to their shares.</summary>
/// <param name="Clusters">Their shares sum to a multiple of the objective.</param>
/// <param name="Scale">That multiple.</param>
/// <param name="Bound">What their bounds sum to, in whole weights.</param>
internal sealed record ClusterRound(IReadOnlyList<Cluster> Clusters, long Scale, long Bound);
