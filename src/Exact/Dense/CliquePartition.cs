using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HybridGis.Exact.Dense;

/// <summary>
/// A node's candidates, split greedily into permanent cliques. A set meets each clique at most once, so what a
/// vertex can receive from, or must pay to, a clique is decided by the member with the lowest penalty to it.
/// </summary>
internal sealed unsafe class CliquePartition<T, TBits>(Frame<T> frame)
    where TBits : unmanaged, IBits<TBits>
{
    /// <summary>This many vectors of sums stay in registers across the whole partition.</summary>
    private const int Block = 4;

    private const uint LastOfClique = 1u << 31;

    // Clique after clique. An entry has the vertex in its low 16 bits, and the sign bit set if it ends its clique.
    private readonly uint[] members = new uint[TBits.Width];
    private int size;

    public int Count { get; private set; }

    public void Build(TBits candidates)
    {
        var conflicts = (TBits*)frame.Conflicts;
        uint[] listed = members;
        int next = 0, count = 0;
        for (; !candidates.IsEmpty; count++)
        {
            TBits joinable = candidates;
            do
            {
                uint vertex = (uint)joinable.First;
                listed[next++] = vertex;
                candidates = candidates.Without((int)vertex);
                joinable &= conflicts[vertex];
            }
            while (!joinable.IsEmpty);
            listed[next - 1] |= LastOfClique;
        }

        Count = count;
        size = next;
    }

    /// <summary>For every vertex, the most that the candidates' negative penalties can add to its gain.</summary>
    public void SumRewards(T* rewards) => Sum<Reward>(rewards);

    /// <summary>
    /// For every vertex, the least that it pays if it is chosen with one member of every clique. Of a penalty p
    /// to u it pays p - toll(u), kept between 0 and its own toll. So the two ends never pay more than p together.
    /// </summary>
    public void SumTolls(T* paid) => Sum<Toll>(paid);

    /// <summary>Writes the largest weight of each clique, or 0 if that is more, and returns their sum.</summary>
    public long Heaviest(T* weights, long* heaviest)
    {
        long total = 0;
        long best = 0;
        long* current = heaviest;
        // One flat loop, because the end of a loop over each clique would be mispredicted.
        foreach (uint member in members.AsSpan(0, size))
        {
            best = Lanes.Max(best, Scalar.Widen(weights[(ushort)member]));
            *current = best;
            // -1, which is all ones, at the end of a clique, and else 0.
            long isLast = (int)member >> 31;
            total += best & isLast;
            best &= ~isLast;
            current -= isLast;
        }

        return total;
    }

    // For every vertex, sums over the cliques a term of the least (penalty - deduction) to any member.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Sum<TTerm>(T* sums)
        where TTerm : struct, ITerm
    {
        nint step = Vector256<T>.Count;
        var listed = members.AsSpan(0, size);
        T* tolls = frame.Tolls;
        for (nint lane = 0; lane < frame.Count; lane += Block * step)
        {
            T* penalties = frame.Penalties + lane;
            Vector256<T> sum0 = default, sum1 = default, sum2 = default, sum3 = default;
            for (int index = 0; index < listed.Length;)
            {
                var least0 = Vector256.Create(Scalar.Narrow<T>(Scalar.Largest<T>()));
                Vector256<T> least1 = least0, least2 = least0, least3 = least0;
                do
                {
                    nint member = (ushort)listed[index];
                    T* row = penalties + (member * TBits.Width);
                    var toll = TTerm.Deduction(tolls + member);
                    least0 = Vector256.Min(least0, Lanes.Load(row) - toll);
                    least1 = Vector256.Min(least1, Lanes.Load(row + step) - toll);
                    least2 = Vector256.Min(least2, Lanes.Load(row + (2 * step)) - toll);
                    least3 = Vector256.Min(least3, Lanes.Load(row + (3 * step)) - toll);
                }
                while (listed[index++] < LastOfClique);

                sum0 += TTerm.Of(least0, tolls + lane);
                sum1 += TTerm.Of(least1, tolls + lane + step);
                sum2 += TTerm.Of(least2, tolls + lane + (2 * step));
                sum3 += TTerm.Of(least3, tolls + lane + (3 * step));
            }

            sum0.StoreTo(sums + lane);
            sum1.StoreTo(sums + lane + step);
            sum2.StoreTo(sums + lane + (2 * step));
            sum3.StoreTo(sums + lane + (3 * step));
        }
    }

    private interface ITerm
    {
        static abstract Vector256<T> Deduction(T* toll);

        static abstract Vector256<T> Of(Vector256<T> least, T* tolls);
    }

    private struct Reward : ITerm
    {
        public static Vector256<T> Deduction(T* toll) => default;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector256<T> Of(Vector256<T> least, T* tolls) => Vector256.Max(-least, default);
    }

    private struct Toll : ITerm
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector256<T> Deduction(T* toll) => Vector256.Create(*toll);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector256<T> Of(Vector256<T> least, T* tolls) =>
            Vector256.Min(Vector256.Max(least, default), Lanes.Load(tolls));
    }
}
