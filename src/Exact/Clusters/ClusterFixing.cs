using HybridGis.Core;

namespace HybridGis.Exact.Clusters;

/// <summary>
/// Decides vertices by the bound. A vertex's likely value is its usage, rounded. Forcing the other value costs each of its
/// clusters a loss:
/// <code>
/// loss(C)      = bound of C - best value in C with the vertex forced
/// forced bound = sum of all the clusters' bounds - sum of loss(C) over the vertex's clusters
/// </code>
/// The forced bound is the <see cref="ClusterBound"/> of the sets that give the vertex its unlikely value. If it does not
/// beat the incumbent, every better set gives the vertex its likely value. Underestimating a loss is safe.
/// Only for use between rounds, while the clusters' bounds belong to their shares.
/// </summary>
/// <param name="index">The clusters.</param>
/// <param name="sharing">Says which value is likely.</param>
/// <param name="solver">Solves them again.</param>
/// <param name="order">The vertices, in random order.</param>
/// <param name="neededLoss">The loss, in scaled weights, that brings the sum of their bounds down to the incumbent.</param>
internal sealed class ClusterFixing(ClusterIndex index, Sharing sharing, ClusterSolver solver, int[] order, long neededLoss)
{
    /// <summary>Deciding this part of the vertices pays for making the clusters anew.</summary>
    private const double WorthwhileShare = 0.3;

    /// <summary>A probe adds the needed loss to a share, and the cluster's weights must still fit.</summary>
    private const long MostNeededLoss = 1L << 56;

    /// <summary>A sum of losses is capped at this, so that it cannot overflow.</summary>
    private const long MostSumOfLosses = 16 * MostNeededLoss;

    /// <summary>Fixing goes on beyond this many vertices only while it succeeds often enough to be worth it.</summary>
    private const int Sample = 24;

    private int tried;

    public Fixings Decided { get; } = new();

    /// <summary>Whether so much is decided that the rest is worth making clusters for anew.</summary>
    public bool IsWorthwhile => Decided.Count >= WorthwhileShare * tried && tried == order.Length;

    /// <summary>Tries to decide the next vertex. False when there is none that is worth trying.</summary>
    public bool TryNext(Budget budget)
    {
        bool succeedsRarely = tried >= Sample && Decided.Count < WorthwhileShare * tried;
        if (neededLoss > MostNeededLoss || tried == order.Length || succeedsRarely)
            return false;
        int vertex = order[tried++];
        bool likelyTaken = sharing.Usage(vertex) > 0.5;
        if (IsForced(vertex, likelyTaken, budget))
            Decided.Add(vertex, likelyTaken);
        return true;
    }

    private bool IsForced(int vertex, bool likelyTaken, Budget budget)
    {
        // A known set with the unlikely value limits a cluster's loss, and rules out most vertices without a solve.
        long possible = 0;
        foreach (var membership in index.At(vertex))
            possible = Math.Min(MostSumOfLosses, possible + MostLoss(membership, likelyTaken, budget));
        long proved = 0;
        foreach (var membership in index.At(vertex))
        {
            if (proved >= neededLoss || proved + possible < neededLoss)
                break;
            long most = MostLoss(membership, likelyTaken, budget);
            possible -= most;
            if (most > 0)
                proved += Loss(membership, likelyTaken, budget);
        }

        return proved >= neededLoss;
    }

    private long MostLoss(Membership membership, bool likelyTaken, Budget budget)
    {
        var (cluster, place) = membership;
        long loss = neededLoss;
        foreach (ref var pattern in cluster.Patterns)
        {
            if (pattern.Items.AsSpan().Contains(place) != likelyTaken)
                loss = Math.Min(loss, cluster.Bound - cluster.ValueOf(pattern));
            budget.Spend(3 + (pattern.Items.Length / 4));
        }

        return loss;
    }

    // Changing the share forces the vertex as far as matters: a loss beyond the needed one is of no use.
    private long Loss(Membership membership, bool likelyTaken, Budget budget)
    {
        var (cluster, place) = membership;
        long change = likelyTaken ? -neededLoss : neededLoss;
        long forced = solver.Probe(cluster, place, change, budget) - Math.Max(0, change);
        return Math.Max(0, cluster.Bound - forced);
    }
}
