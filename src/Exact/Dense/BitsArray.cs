using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HybridGis.Exact.Dense;

/// <summary>A set too wide for registers, kept in the bytes of <typeparamref name="TWords"/>.</summary>
internal unsafe struct BitsArray<TWords>(TWords words) : IBits<BitsArray<TWords>>
    where TWords : unmanaged
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private TWords words = words;

    public static int Width => 8 * sizeof(TWords);

    public readonly bool IsEmpty
    {
        [MethodImpl(Inline)]
        get
        {
            var any = Vector256<ulong>.Zero;
            for (int block = 0; block < Width / 256; block++)
                any |= Block(block);
            return any == Vector256<ulong>.Zero;
        }
    }

    public readonly int Count
    {
        get
        {
            int count = 0;
            for (int index = 0; index < Width / 64; index++)
                count += BitOperations.PopCount(Word(index));
            return count;
        }
    }

    public readonly int First
    {
        [MethodImpl(Inline)]
        get
        {
            int index = 0;
            while (index < (Width / 64) - 1 && Word(index) == 0)
                index++;
            return (64 * index) + BitOperations.TrailingZeroCount(Word(index));
        }
    }

    public readonly int Last
    {
        get
        {
            int index = (Width / 64) - 1;
            while (Word(index) == 0)
                index--;
            return (64 * index) + BitOperations.Log2(Word(index));
        }
    }

    [MethodImpl(Inline)]
    public static BitsArray<TWords> operator &(BitsArray<TWords> left, BitsArray<TWords> right)
    {
        for (int block = 0; block < Width / 256; block++)
            left.Block(block) &= right.Block(block);
        return left;
    }

    [MethodImpl(Inline)]
    public static BitsArray<TWords> operator |(BitsArray<TWords> left, BitsArray<TWords> right)
    {
        for (int block = 0; block < Width / 256; block++)
            left.Block(block) |= right.Block(block);
        return left;
    }

    [MethodImpl(Inline)]
    public static BitsArray<TWords> operator -(BitsArray<TWords> left, BitsArray<TWords> right)
    {
        for (int block = 0; block < Width / 256; block++)
            left.Block(block) &= ~right.Block(block);
        return left;
    }

    public static BitsArray<TWords> Above<T>(T* values, long threshold)
    {
        BitsArray<TWords> set = default;
        for (int index = 0; index < Width / 64; index++)
            set.Word(index) = Lanes.Above(values + (64 * index), threshold);
        return set;
    }

    [MethodImpl(Inline)]
    public readonly BitsArray<TWords> Without(int vertex)
    {
        var set = this;
        if ((uint)vertex < (uint)Width)
            set.Word(vertex >> 6) &= ~(1UL << vertex);
        return set;
    }

    [MethodImpl(Inline)]
    private readonly ref ulong Word(int index) => ref Unsafe.Add(ref Unsafe.As<TWords, ulong>(ref Unsafe.AsRef(in words)), index);

    [MethodImpl(Inline)]
    private readonly ref Vector256<ulong> Block(int index) => ref Unsafe.As<ulong, Vector256<ulong>>(ref Word(4 * index));
}

/// <summary>The storage of a set of 2048 vertices.</summary>
[InlineArray(32)]
internal struct Words32
{
    private ulong word;
}
