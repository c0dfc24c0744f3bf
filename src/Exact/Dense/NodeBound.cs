using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HybridGis.Exact.Dense;

/// <summary>
/// Bounds what a node's candidates can add, by covering their weights with permanent cliques.
/// <code>
/// weight(v) = gain(v) + half of the rewards that v may get - the penalties that v cannot avoid
/// bound     = sum of the cliques' amounts, where the amounts of the cliques that hold v sum to at least weight(v)
/// </code>
/// A set that beats the incumbent adds at most its weights, as each reward is split between its two ends and
/// <see cref="PenaltyDiscount{T, TBits}"/> deducts only what such a set must pay. It holds at most one vertex of a clique,
/// so each amount counts once. Cliques are taken greedily while the bound stays within the room below the incumbent.
/// A better set then needs one of the vertices left uncovered, and those are the branches.
/// </summary>
internal sealed unsafe class NodeBound<T, TBits>
    where TBits : unmanaged, IBits<TBits>
{
    private readonly Frame<T> frame;
    private readonly CliquePartition<T, TBits> partition;
    private readonly PenaltyDiscount<T, TBits> discount;
    private readonly PinnedBuffer<T> numbers = new();
    private readonly PinnedBuffer<uint> indices = new();
    private readonly T* weights;

    // Each vertex's gain if it got all the rewards that it may.
    private readonly T* optimisticGains;
    private readonly uint* clique;

    public NodeBound(Frame<T> frame)
    {
        this.frame = frame;
        partition = new(frame);
        discount = new(frame, partition);
        weights = numbers.Reserve(2 * TBits.Width);
        optimisticGains = weights + TBits.Width;
        clique = indices.Reserve(TBits.Width);
    }

    /// <summary>Whether to leave out two short cuts that rewards allow, so that a certificate's checker finds the same branches.</summary>
    public bool IsCertified { get; set; }

    /// <summary>Whether the last call of <see cref="Branches"/> lowered the weights by the penalties.</summary>
    public bool HasDiscounted { get; private set; }

    /// <summary>The candidates to branch on: without them, no set adds more than the room.</summary>
    /// <param name="candidates">Loses the vertices whose gain cannot become positive.</param>
    /// <param name="gains">What each vertex would add now.</param>
    /// <param name="room">The most that can be added without beating the incumbent. Not negative.</param>
    /// <param name="needed">No set with fewer candidates adds more than the room. May be raised.</param>
    public TBits Branches(ref TBits candidates, T* gains, long room, ref int needed)
    {
        candidates = Weigh(candidates, gains);
        HasDiscounted = false;
        if (discount.IsDue)
        {
            if (!frame.HasRewards || IsCertified)
                partition.Build(candidates);
            HasDiscounted = discount.Fits;
            if (HasDiscounted && !discount.Apply(weights, room, ref needed))
                return default;
        }

        return Cover(candidates, ref room);
    }

    /// <summary>The most that the candidates can add.</summary>
    public long Total(TBits candidates, T* gains)
    {
        long room = long.MaxValue;
        Cover(Weigh(candidates, gains), ref room);
        return long.MaxValue - room;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TBits Weigh(TBits candidates, T* gains)
    {
        if (frame.HasRewards)
            return WeighWithRewards(candidates, gains);
        Lanes.Copy(weights, gains, TBits.Width);
        return candidates & TBits.Above(gains, 0);
    }

    private TBits WeighWithRewards(TBits candidates, T* gains)
    {
        partition.Build(candidates);
        // The row holds the rewards alone until the gains are added below.
        partition.SumRewards(optimisticGains);
        for (int lane = 0; lane < frame.Count; lane += Vector256<T>.Count)
        {
            var gain = Lanes.Load(gains + lane);
            var rewards = Lanes.Load(optimisticGains + lane);
            (gain + (rewards >> 1)).StoreTo(weights + lane);
            (gain + rewards).StoreTo(optimisticGains + lane);
        }

        return candidates & TBits.Above(optimisticGains, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TBits Cover(TBits candidates, ref long room)
    {
        TBits uncovered = candidates & TBits.Above(weights, 0);
        return frame.CoversEvenly ? CoverBy<EvenClique>(uncovered, ref room) : CoverBy<UnevenClique>(uncovered, ref room);
    }

    private TBits CoverBy<TClique>(TBits uncovered, ref long room)
        where TClique : struct, ICliqueStep
    {
        var conflicts = (TBits*)frame.Conflicts;
        T* residuals = weights;
        uint* members = clique;
        long left = room, largestGain = IsCertified && frame.HasRewards ? Scalar.Largest<T>() : frame.LargestGain;
        TBits branches = default;
        while (true)
        {
            // A vertex that no longer fits is a branch anyway, and would only keep others out of cliques.
            if (left < largestGain)
            {
                TBits tooHeavy = uncovered & TBits.Above(residuals, left);
                branches |= tooHeavy;
                uncovered -= tooHeavy;
            }

            if (uncovered.IsEmpty || !TClique.Take(ref uncovered, ref left, conflicts, residuals, members))
                break;
        }

        room = left;
        return branches | uncovered;
    }

    private interface ICliqueStep
    {
        /// <summary>
        /// Grows a clique greedily and takes its amount off the room that is left, which covers at least one vertex in full.
        /// False if the amount does not fit.
        /// </summary>
        static abstract bool Take(ref TBits uncovered, ref long left, TBits* conflicts, T* residuals, uint* members);
    }

    /// <summary>Takes the least residual off every member. A member that ties is covered later, by an amount of 0.</summary>
    private struct UnevenClique : ICliqueStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static bool Take(ref TBits uncovered, ref long left, TBits* conflicts, T* residuals, uint* members)
        {
            uint* end = members;
            long least = long.MaxValue;
            TBits joinable = uncovered;
            do
            {
                uint vertex = (uint)joinable.First;
                *end++ = vertex;
                joinable &= conflicts[vertex];
                // A minimum without a branch, over residuals that carry their vertex in the low bits.
                long excess = (Scalar.Widen(residuals[vertex]) * BranchAndBound.MaxVertices) + vertex - least;
                least += excess & (excess >> 63);
            }
            while (!joinable.IsEmpty);

            long amount = (long)((ulong)least / BranchAndBound.MaxVertices);
            if (amount > left)
                return false;
            left -= amount;
            uncovered = uncovered.Without((int)least & (BranchAndBound.MaxVertices - 1));
            do
                residuals[end[-1]] = Scalar.Narrow<T>(Scalar.Widen(residuals[end[-1]]) - amount);
            while (--end > members);
            return true;
        }
    }

    /// <summary>
    /// Covers all members in full if the largest residual is within a quarter of the least, since small remainders
    /// would each need a clique. Otherwise it takes the least residual off every member.
    /// </summary>
    private struct EvenClique : ICliqueStep
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static bool Take(ref TBits uncovered, ref long left, TBits* conflicts, T* residuals, uint* members)
        {
            uint* end = members;
            long least = long.MaxValue, most = 0;
            TBits joinable = uncovered, rest = uncovered;
            do
            {
                uint vertex = (uint)joinable.First;
                *end++ = vertex;
                joinable &= conflicts[vertex];
                rest = rest.Without((int)vertex);
                long residual = Scalar.Widen(residuals[vertex]);
                // A minimum without a branch.
                least += (residual - least) & ((residual - least) >> 63);
                most = Lanes.Max(most, residual);
            }
            while (!joinable.IsEmpty);

            if (most - least <= least >> 2 && most <= left)
            {
                left -= most;
                uncovered = rest;
                return true;
            }

            if (least > left)
                return false;
            left -= least;
            while (end > members)
            {
                end--;
                long residual = Scalar.Widen(residuals[*end]) - least;
                residuals[*end] = Scalar.Narrow<T>(residual);
                if (residual == 0)
                    uncovered = uncovered.Without((int)*end);
            }

            return true;
        }
    }
}
