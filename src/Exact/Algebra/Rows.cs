using System.Numerics;
using System.Runtime.CompilerServices;

namespace HybridGis.Exact.Algebra;

/// <summary>Operations on rows of a <see cref="Matrix"/>. They run on to the end of a register, into the padding.</summary>
internal static unsafe class Rows
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Dot(float* left, float* right, int length)
    {
        Vector<float> even = default, odd = default;
        for (nint index = 0; index < length; index += 2 * Vector<float>.Count)
        {
            nint next = index + Vector<float>.Count;
            even = Vector.MultiplyAddEstimate(Vector.Load(left + index), Vector.Load(right + index), even);
            odd = Vector.MultiplyAddEstimate(Vector.Load(left + next), Vector.Load(right + next), odd);
        }

        return Vector.Sum(even + odd);
    }

    /// <summary>target += factor source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(float* target, float factor, float* source, int length)
    {
        var factors = Vector.Create(factor);
        for (nint index = 0; index < length; index += Vector<float>.Count)
        {
            var sum = Vector.MultiplyAddEstimate(factors, Vector.Load(source + index), Vector.Load(target + index));
            sum.Store(target + index);
        }
    }

    /// <summary>target = factor source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SetScaled(float* target, float factor, float* source, int length)
    {
        for (nint index = 0; index < length; index += Vector<float>.Count)
            (factor * Vector.Load(source + index)).Store(target + index);
    }

    /// <summary>The least number in a register.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Least(Vector<float> register)
    {
        float* lanes = (float*)&register;
        float least = lanes[0];
        for (int lane = 1; lane < Vector<float>.Count; lane++)
            least = float.MinNative(least, lanes[lane]);
        return least;
    }
}
