using System.Runtime.CompilerServices;

namespace HybridGis.Exact.Dense;

/// <summary>A set twice as wide as another. It avoids branches, which would be mispredicted half of the time.</summary>
internal readonly unsafe struct BitsPair<THalf>(THalf low, THalf high) : IBits<BitsPair<THalf>>
    where THalf : unmanaged, IBits<THalf>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private readonly THalf low = low;
    private readonly THalf high = high;

    public static int Width { [MethodImpl(Inline)] get => 8 * sizeof(BitsPair<THalf>); }

    public bool IsEmpty { [MethodImpl(Inline)] get => (low | high).IsEmpty; }

    public int Count { [MethodImpl(Inline)] get => low.Count + high.Count; }

    public int First
    {
        [MethodImpl(Inline)]
        get
        {
            // The quotient is 1 if the low half is empty and else 0, so the high half counts only then.
            int first = low.First;
            return first + (high.First & -(int)((uint)first / (uint)THalf.Width));
        }
    }

    public int Last { [MethodImpl(Inline)] get => high.IsEmpty ? low.Last : THalf.Width + high.Last; }

    [MethodImpl(Inline)]
    public static BitsPair<THalf> operator &(BitsPair<THalf> left, BitsPair<THalf> right) =>
        new(left.low & right.low, left.high & right.high);

    [MethodImpl(Inline)]
    public static BitsPair<THalf> operator |(BitsPair<THalf> left, BitsPair<THalf> right) =>
        new(left.low | right.low, left.high | right.high);

    [MethodImpl(Inline)]
    public static BitsPair<THalf> operator -(BitsPair<THalf> left, BitsPair<THalf> right) =>
        new(left.low - right.low, left.high - right.high);

    [MethodImpl(Inline)]
    public static BitsPair<THalf> Above<T>(T* values, long threshold) =>
        new(THalf.Above(values, threshold), THalf.Above(values + THalf.Width, threshold));

    [MethodImpl(Inline)]
    public BitsPair<THalf> Without(int vertex) => new(low.Without(vertex), high.Without(vertex - THalf.Width));
}
