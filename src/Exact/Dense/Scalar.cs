using System.Runtime.CompilerServices;

namespace HybridGis.Exact.Dense;

/// <summary>
/// Conversions for the search's number type, which is short, int or long. Generic math would say this better,
/// but the ahead-of-time compiler skips code whose type parameter has a constraint and is given a primitive, and
/// compiling the search at run time takes longer than most proofs.
/// </summary>
internal static class Scalar
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Largest<T>() => long.MaxValue >> (64 - (8 * Unsafe.SizeOf<T>()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Widen<T>(T value) =>
        typeof(T) == typeof(short) ? (short)(object)value!
        : typeof(T) == typeof(int) ? (int)(object)value!
        : (long)(object)value!;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Narrow<T>(long value) =>
        typeof(T) == typeof(short) ? (T)(object)(short)value
        : typeof(T) == typeof(int) ? (T)(object)(int)value
        : (T)(object)value;
}
