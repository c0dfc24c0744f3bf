using HybridGis.Core;

namespace HybridGis.Exact.Clusters;

/// <summary>
/// Decides vertices by the bound. Forcing a vertex to its unlikely value lowers each of its clusters' optima by some
/// loss. If the losses together bring the bound down to the incumbent, every better set gives it the likely value.
/// Only for use between rounds, while the clusters' bounds belong to their shares.
/// </summary>
/// <param name="index">The clusters.</param>
/// <param name="sharing">Says which value is likely.</param>
/// <param name="solver">Solves them again.</param>
/// <param name="order">The vertices, in random order.</param>
/// <param name="neededLoss">The loss, in scaled weights, that brings the sum of their bounds down to the incumbent.</param>
internal sealed class ClusterFixing(ClusterIndex index, Sharing sharing, ClusterSolver solver, int[] order, long neededLoss)
{
    private const double WorthwhileShare = 0.3;

    /// <summary>A probe adds the needed loss to a share, and the cluster's weights must still fit.</summary>
    private const long MostNeededLoss = 1L << 56;

    /// <summary>Fixing goes on beyond this many vertices only while it succeeds often enough to be worth it.</summary>
    private const int Sample = 24;

    private int tried;

    public Decisions Decided { get; } = new([], []);

    /// <summary>Whether so much is decided that the rest is worth making clusters for anew.</summary>
    public bool IsWorthwhile => Decided.Count >= WorthwhileShare * tried && tried == order.Length;

    /// <summary>Tries to decide the next vertex. False when there is none that is worth trying.</summary>
    public bool TryNext(Budget budget)
    {
        if (neededLoss > MostNeededLoss || tried == order.Length || (tried >= Sample && Decided.Count < WorthwhileShare * tried))
            return false;
        int vertex = order[tried++];
        bool isLikely = sharing.Usage(vertex) > 0.5;
        if (IsForced(vertex, isLikely, budget))
            Decided.Add(vertex, isLikely);
        return true;
    }

    private bool IsForced(int vertex, bool isLikely, Budget budget)
    {
        // A known set with the unlikely value limits a cluster's loss, and rules out most vertices without a solve.
        long possible = 0;
        foreach (var membership in index.At(vertex))
            possible = Math.Min(MostNeededLoss * 16, possible + MostLoss(membership, isLikely, budget));
        long proved = 0;
        foreach (var membership in index.At(vertex))
        {
            if (proved >= neededLoss || proved + possible < neededLoss)
                break;
            long most = MostLoss(membership, isLikely, budget);
            possible -= most;
            proved += most > 0 ? Loss(membership, isLikely, budget) : 0;
        }

        return proved >= neededLoss;
    }

    private long MostLoss(Membership membership, bool isLikely, Budget budget)
    {
        var (cluster, place) = membership;
        long loss = neededLoss;
        foreach (ref var pattern in cluster.Patterns)
        {
            if (pattern.Items.AsSpan().Contains(place) != isLikely)
                loss = Math.Min(loss, cluster.Bound - cluster.ValueOf(pattern));
            budget.Spend(3 + (pattern.Items.Length / 4));
        }

        return loss;
    }

    // Changing the share forces the vertex as far as matters: a loss beyond the needed one is of no use.
    private long Loss(Membership membership, bool isLikely, Budget budget)
    {
        var (cluster, place) = membership;
        long change = isLikely ? -neededLoss : neededLoss;
        long forced = solver.Probe(cluster, place, change, budget) - Math.Max(0, change);
        return Math.Max(0, cluster.Bound - forced);
    }
}
