using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HybridGis.Exact.Algebra;

/// <summary>Sixteen numbers, for processors with AVX-512.</summary>
internal readonly unsafe struct WideFloats(Vector512<float> lanes) : IFloats<WideFloats>
{
    private readonly Vector512<float> lanes = lanes;

    public static int Count => Vector512<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats operator +(WideFloats left, WideFloats right) => new(left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats operator *(WideFloats left, WideFloats right) => new(left.lanes * right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats Load(float* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideFloats Broadcast(float value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideFloats AddProduct(WideFloats left, WideFloats right) =>
        new(Vector512.MultiplyAddEstimate(left.lanes, right.lanes, lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(float* target) => lanes.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Sum() => Vector512.Sum(lanes);
}
