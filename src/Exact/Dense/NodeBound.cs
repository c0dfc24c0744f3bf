using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HybridGis.Exact.Dense;

/// <summary>
/// Bounds a node by covering its candidates' gains with permanent cliques. A set holds at most one vertex of a
/// clique, so an amount taken off every member counts once. Each end of a negative penalty is credited half of it.
/// </summary>
internal sealed unsafe class NodeBound<T, TBits>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    where TBits : unmanaged, IBits<TBits>
{
    private readonly Frame<T> frame;
    private readonly PinnedBuffer<T> numbers = new();
    private readonly PinnedBuffer<int> indices = new();
    private readonly T* residuals;
    private readonly T* rewards;
    private readonly int* clique;

    public NodeBound(Frame<T> frame)
    {
        this.frame = frame;
        residuals = numbers.Reserve(2 * TBits.Width);
        rewards = residuals + TBits.Width;
        clique = indices.Reserve(TBits.Width);
    }

    /// <summary>The candidates whose gain is positive, or may yet become so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TBits Useful(TBits candidates, T* gains)
    {
        if (!frame.HasRewards)
            return candidates & TBits.Above(gains, T.Zero);
        AddRewards(candidates, gains, 0);
        return candidates & TBits.Above(residuals, T.Zero);
    }

    /// <summary>Candidates without which no set adds more than <paramref name="room"/>.</summary>
    public TBits Branches(TBits candidates, T* gains, long room) => Cover(candidates, gains, ref room);

    /// <summary>The most that the candidates can add.</summary>
    public long Total(TBits candidates, T* gains)
    {
        long room = long.MaxValue;
        Cover(candidates, gains, ref room);
        return long.MaxValue - room;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TBits Cover(TBits candidates, T* gains, ref long room)
    {
        var conflicts = (TBits*)frame.Conflicts;
        if (frame.HasRewards)
            AddRewards(candidates, gains, 1);
        else
            Unsafe.CopyBlock(residuals, gains, (uint)(TBits.Width * sizeof(T)));
        TBits uncovered = candidates & TBits.Above(residuals, T.Zero);
        while (!uncovered.IsEmpty)
        {
            int size = 0;
            long amount = long.MaxValue;
            for (TBits joinable = uncovered; !joinable.IsEmpty;)
            {
                int vertex = clique[size++] = joinable.First;
                amount = Math.Min(amount, long.CreateTruncating(residuals[vertex]));
                joinable &= conflicts[vertex];
            }

            if (amount > room)
                break;
            room -= amount;
            for (int index = 0; index < size; index++)
            {
                if (T.IsZero(residuals[clique[index]] -= T.CreateTruncating(amount)))
                    uncovered = uncovered.Without(clique[index]);
            }
        }

        return uncovered;
    }

    // A vertex is rewarded by at most one member of each clique in a partition of the candidates.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRewards(TBits candidates, T* gains, int halvings)
    {
        var conflicts = (TBits*)frame.Conflicts;
        Unsafe.InitBlock(rewards, 0, (uint)(TBits.Width * sizeof(T)));
        while (!candidates.IsEmpty)
        {
            int size = 0;
            for (TBits joinable = candidates; !joinable.IsEmpty;)
            {
                int vertex = clique[size++] = joinable.First;
                candidates = candidates.Without(vertex);
                joinable &= conflicts[vertex];
            }

            for (int lane = 0; lane < frame.Count; lane += Vector256<T>.Count)
            {
                var least = Vector256<T>.Zero;
                for (int index = 0; index < size; index++)
                    least = Vector256.Min(least, Vector256.Load(frame.Penalties + (clique[index] * TBits.Width) + lane));
                (Vector256.Load(rewards + lane) - least).Store(rewards + lane);
            }
        }

        for (int lane = 0; lane < frame.Count; lane += Vector256<T>.Count)
            (Vector256.Load(gains + lane) + (Vector256.Load(rewards + lane) >> halvings)).Store(residuals + lane);
    }
}
