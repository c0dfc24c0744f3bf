using System.Runtime.CompilerServices;

namespace HybridGis.Core;

/// <summary>SplitMix64: fast enough for inner loops, and the same on every runtime, so that seeds repeat.</summary>
internal sealed class Rng(ulong seed)
{
    private ulong state = Mix(seed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits() => Mix(state += 0x9E3779B97F4A7C15);

    /// <summary>A number from 0 up to, but not including, <paramref name="limit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int limit) => (int)(((NextBits() >> 32) * (uint)limit) >> 32);

    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>An independent generator, for another thread or engine.</summary>
    public Rng Fork() => new(NextBits());

    public void Shuffle<T>(Span<T> items)
    {
        for (int last = items.Length - 1; last > 0; last--)
        {
            int other = Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }
}
