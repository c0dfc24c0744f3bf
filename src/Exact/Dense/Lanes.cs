using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HybridGis.Exact.Dense;

/// <summary>
/// Vector operations on rows whose length is a multiple of 64. The runtime maps them to the hardware, or to plain
/// code where there is none. Lanes outside the candidate set may wrap around, as nothing reads them.
/// </summary>
internal static unsafe class Lanes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<T> Load<T>(T* source) => Vector256.LoadUnsafe(ref *source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreTo<T>(this Vector256<T> values, T* target) => values.StoreUnsafe(ref *target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Subtract<T>(T* result, T* left, T* right, int length)
    {
        for (nint lane = 0; lane < length; lane += 2 * Vector256<T>.Count)
        {
            nint next = lane + Vector256<T>.Count;
            (Load(left + lane) - Load(right + lane)).StoreTo(result + lane);
            (Load(left + next) - Load(right + next)).StoreTo(result + next);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy<T>(T* target, T* source, int length) =>
        Unsafe.CopyBlockUnaligned(target, source, (uint)(length * sizeof(T)));

    /// <summary>The larger of two numbers whose difference fits. Inside a loop, <c>Math.Max</c> compiles to a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long first, long second) => first - ((first - second) & ((first - second) >> 63));

    /// <summary>Eight whole numbers of 16, 32 or 64 bits, as floats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> LoadFloats<T>(T* values)
    {
        if (typeof(T) == typeof(short))
            return Vector256.ConvertToSingle(Vector256.WidenLower(Vector128.Load((short*)values).ToVector256Unsafe()));
        if (typeof(T) == typeof(int))
            return Vector256.ConvertToSingle(Load((int*)values));
        var low = Vector256.ConvertToDouble(Load((long*)values));
        var high = Vector256.ConvertToDouble(Load((long*)values + 4));
        return Vector256.Narrow(low, high);
    }

    /// <summary>A bit for each of 64 values, set if it exceeds the threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Above<T>(T* values, long threshold)
    {
        var limit = Vector256.Create(Scalar.Narrow<T>(threshold));
        if (typeof(T) == typeof(short) && Avx2.IsSupported)
            return Above32((short*)values, limit.AsInt16()) | ((ulong)Above32((short*)values + 32, limit.AsInt16()) << 32);
        ulong mask = 0;
        for (int lane = 0; lane < 64; lane += Vector256<T>.Count)
            mask |= (ulong)Vector256.GreaterThan(Load(values + lane), limit).ExtractMostSignificantBits() << lane;
        return mask;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Above32(short* values, Vector256<short> limit)
    {
        var low = Avx2.CompareGreaterThan(Avx.LoadVector256(values), limit);
        var high = Avx2.CompareGreaterThan(Avx.LoadVector256(values + 16), limit);
        // Packing interleaves the halves of the two vectors, and the permutation puts them back in order.
        var packed = Avx2.PackSignedSaturate(low, high);
        return (uint)Avx2.MoveMask(Avx2.Permute4x64(packed.AsInt64(), 0b11_01_10_00).AsByte());
    }
}
