using System.Runtime.CompilerServices;
using HybridGis.Core;

namespace HybridGis.Exact.Linear;

/// <summary>
/// "Some variables, less some others, sum to at most a limit", which every set obeys. Its terms are kept apart, one
/// after another. A term is a variable, with the sign bit set if it is subtracted. No variable comes twice.
/// </summary>
internal struct Inequality(int length, int limit)
{
    public const int Minus = int.MinValue;
    public const int MostTerms = short.MaxValue;
    public const int Bytes = 8, BytesPerTerm = 4;

    public readonly short Length = checked((short)length);
    public readonly short Limit = checked((short)limit);

    /// <summary>At least 0.</summary>
    public float Multiplier;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int VariableOf(int term) => term & ~Minus;

    /// <summary>Never 0. It is a sum, so the order of the terms does not matter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Hash(ReadOnlySpan<int> terms)
    {
        ulong hash = 0;
        foreach (int term in terms)
            hash += Rng.Mix((ulong)term + 1);
        return hash | (1UL << 63);
    }

    /// <summary>How far the usages exceed the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly float Violation(ReadOnlySpan<int> terms, Primal[] primals)
    {
        float violation = -Limit;
        foreach (int term in terms)
            violation += Signed(primals[VariableOf(term)].Usage, term);
        return violation;
    }

    /// <summary>One step of the method of multipliers: moves the multiplier towards where the inequality just holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enforce(ReadOnlySpan<int> terms, Primal[] primals)
    {
        float violation = -Limit, stepSizes = 0;
        foreach (int term in terms)
        {
            ref Primal primal = ref primals[VariableOf(term)];
            violation += Signed(primal.Usage, term);
            stepSizes += primal.StepSize;
        }

        float change = float.MaxNative(violation / stepSizes, -Multiplier);
        Multiplier += change;
        foreach (int term in terms)
        {
            ref Primal primal = ref primals[VariableOf(term)];
            primal.Unclamped -= change * Signed(primal.StepSize, term);
        }
    }

    // Without a branch, which could not be predicted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Signed(float amount, int term) =>
        BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits(amount) ^ (term & Minus));
}
