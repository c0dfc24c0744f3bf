using System.Numerics;
using System.Runtime.CompilerServices;

namespace HybridGis.Exact.Algebra;

/// <summary>As many numbers as the runtime's portable vector holds: eight with AVX2, and four on Arm.</summary>
internal readonly unsafe struct PortableFloats(Vector<float> lanes) : IFloats<PortableFloats>
{
    private readonly Vector<float> lanes = lanes;

    public static int Count => Vector<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableFloats operator +(PortableFloats left, PortableFloats right) => new(left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableFloats operator *(PortableFloats left, PortableFloats right) => new(left.lanes * right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableFloats Load(float* source) => new(Vector.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableFloats Broadcast(float value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PortableFloats AddProduct(PortableFloats left, PortableFloats right) =>
        new(Vector.MultiplyAddEstimate(left.lanes, right.lanes, lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(float* target) => lanes.Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Sum() => Vector.Sum(lanes);
}
