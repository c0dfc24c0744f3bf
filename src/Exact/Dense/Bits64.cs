using System.Numerics;
using System.Runtime.CompilerServices;

namespace HybridGis.Exact.Dense;

/// <summary>A set of up to 64 vertices.</summary>
internal readonly unsafe struct Bits64(ulong word) : IBits<Bits64>
{
    private readonly ulong word = word;

    public static int Width => 64;

    public bool IsEmpty => word == 0;

    public int Count => BitOperations.PopCount(word);

    public int First => BitOperations.TrailingZeroCount(word);

    public int Last => BitOperations.Log2(word);

    public static Bits64 operator &(Bits64 left, Bits64 right) => new(left.word & right.word);

    public static Bits64 operator |(Bits64 left, Bits64 right) => new(left.word | right.word);

    public static Bits64 operator -(Bits64 left, Bits64 right) => new(left.word & ~right.word);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits64 Above<T>(T* values, long threshold) => new(Lanes.Above(values, threshold));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bits64 Without(int vertex)
    {
        // 1 if the vertex lies in this word and else 0, without a branch.
        ulong isInside = Unsafe.BitCast<bool, byte>((uint)vertex < 64);
        return new(word & ~(isInside << vertex));
    }
}
