using System.Numerics;
using System.Runtime.CompilerServices;

namespace HybridGis.Exact.Dense;

/// <summary>
/// A weighted degeneracy order. The vertex that takes the most gain from the others goes last, where it is
/// branched on first, because its subtree is the smallest; then the same for the rest.
/// </summary>
internal static unsafe class BranchingOrder
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort<T>(Frame<T> frame, Span<int> members, T* gains)
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        Span<long> harm = stackalloc long[members.Length];
        foreach (int other in members)
            Add(harm, members, frame.Penalties + (other * frame.Width), T.Abs(gains[other]), 1);
        for (int last = members.Length - 1; last > 0; last--)
        {
            int worst = last;
            for (int index = 0; index < last; index++)
                worst = harm[index] > harm[worst] ? index : worst;
            int vertex = members[worst];
            (members[worst], members[last], harm[worst]) = (members[last], vertex, harm[last]);
            Add(harm, members[..last], frame.Penalties + (vertex * frame.Width), T.Abs(gains[vertex]), -1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<T>(Span<long> harm, Span<int> members, T* row, T gain, int sign)
        where T : unmanaged, IBinaryInteger<T>
    {
        for (int index = 0; index < members.Length; index++)
            harm[index] += sign * Math.Min(Math.Abs(long.CreateTruncating(row[members[index]])), long.CreateTruncating(gain));
    }
}
