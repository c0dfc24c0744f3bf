using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HybridGis.Exact.Dense;

/// <summary>
/// A weighted degeneracy order. The vertex that takes the most gain from the others goes last, where it is
/// branched on first, because its subtree is the smallest; then the same for the rest. Heavy vertices are nudged
/// towards the end, as they use up most of a cover. The order affects only speed, so it works in floats.
/// </summary>
internal sealed unsafe class BranchingOrder
{
    private const int IndexMask = BranchAndBound.MaxVertices - 1;
    private readonly PinnedBuffer<float> numbers = new();

    public void Sort<T>(Frame<T> frame, Span<int> members, T* gains)
    {
        int width = frame.Width, lanes = frame.Count;
        // A vertex's harm is the gain that it takes from the members not yet placed. Its key is that times its factor.
        float* harms = numbers.Reserve(2 * width);
        float* factors = harms + width;
        new Span<float>(harms, width).Clear();
        // Vertices that are placed, or no members, have a negative key.
        new Span<float>(factors, width).Fill(-1);
        foreach (int vertex in members)
        {
            float gain = Math.Abs(Scalar.Widen(gains[vertex]));
            factors[vertex] = MathF.Sqrt(MathF.Sqrt(gain + 1));
            T* row = frame.Penalties + (vertex * width);
            for (int lane = 0; lane < lanes; lane += 8)
                (Lanes.Load(harms + lane) + Harm(row + lane, gain)).StoreTo(harms + lane);
        }

        // Nothing is placed yet: with a gain of 0, any row leaves the harms as they are.
        int placed = members[0];
        float placedGain = 0;
        for (int last = members.Length - 1; last >= 0; last--)
        {
            // Positive floats sort as their bits do, which leaves the lowest bits free to carry the vertex.
            T* row = frame.Penalties + (placed * width);
            Vector256<int> best = default, indices = Vector256<int>.Indices;
            for (int lane = 0; lane < lanes; lane += 8, indices += Vector256.Create(8))
            {
                var harm = Lanes.Load(harms + lane) - Harm(row + lane, placedGain);
                harm.StoreTo(harms + lane);
                var key = (Vector256.Abs(harm) * Lanes.Load(factors + lane)).AsInt32();
                best = Vector256.Max(best, (key & Vector256.Create(~IndexMask)) | indices);
            }

            placed = Largest(best) & IndexMask;
            members[last] = placed;
            placedGain = Math.Abs(Scalar.Widen(gains[placed]));
            factors[placed] = -1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Harm<T>(T* penalties, float gain) =>
        Vector256.MinNative(Vector256.Abs(Lanes.LoadFloats(penalties)), Vector256.Create(gain));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Largest(Vector256<int> keys)
    {
        var half = Vector128.Max(keys.GetLower(), keys.GetUpper());
        half = Vector128.Max(half, Vector128.Shuffle(half, Vector128.Create(2, 3, 0, 1)));
        return Math.Max(half[0], half[1]);
    }
}
