using System.Numerics;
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
    public static void Subtract<T>(T* result, T* left, T* right, int length)
        where T : unmanaged
    {
        for (nint lane = 0; lane < length; lane += 2 * Vector256<T>.Count)
        {
            nint next = lane + Vector256<T>.Count;
            (Vector256.Load(left + lane) - Vector256.Load(right + lane)).Store(result + lane);
            (Vector256.Load(left + next) - Vector256.Load(right + next)).Store(result + next);
        }
    }

    /// <summary>A bit for each of 64 values, set if it exceeds the threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Above<T>(T* values, T threshold)
        where T : unmanaged, IBinaryInteger<T>
    {
        var limit = Vector256.Create(threshold);
        if (typeof(T) == typeof(short) && Avx2.IsSupported)
            return Above32((short*)values, limit.AsInt16()) | ((ulong)Above32((short*)values + 32, limit.AsInt16()) << 32);
        ulong mask = 0;
        for (int lane = 0; lane < 64; lane += Vector256<T>.Count)
            mask |= (ulong)Vector256.GreaterThan(Vector256.Load(values + lane), limit).ExtractMostSignificantBits() << lane;
        return mask;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Above32(short* values, Vector256<short> limit)
    {
        var packed = Avx2.PackSignedSaturate(Avx2.CompareGreaterThan(Avx.LoadVector256(values), limit), Avx2.CompareGreaterThan(Avx.LoadVector256(values + 16), limit));
        return (uint)Avx2.MoveMask(Avx2.Permute4x64(packed.AsInt64(), 0b11_01_10_00).AsByte());
    }
}
