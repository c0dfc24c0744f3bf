using System.Runtime.CompilerServices;
using HybridGis.Core;

namespace HybridGis.Exact.Linear;

/// <summary>The inequalities of one block of vertices. One thread at a time works on them.</summary>
internal sealed class InequalityList
{
    /// <summary>The variables of so many terms ahead are on their way into the cache.</summary>
    private const int TermsAhead = 48;

    /// <summary>New arrays are longer by this part, so that they last. The second round adds most, so the first ones have more.</summary>
    private const double Spare = 0.1, FirstSpare = 0.75;

    /// <summary>Shorter inequalities are grouped by length, which makes the loops over their terms predictable.</summary>
    private const int LengthGroups = 16;

    private Inequality[] inequalities = [];
    private int[] terms = [];
    private int termCount;

    /// <summary>Takes their multipliers at each <see cref="Charge"/>, if a proof is written.</summary>
    public BlockProof? Proof { get; init; }

    public int Count { get; private set; }

    public ReadOnlySpan<Inequality> Inequalities => inequalities.AsSpan(0, Count);

    public ReadOnlySpan<int> Terms => terms.AsSpan(0, termCount);

    public long Bytes => BytesFor(inequalities.Length, terms.Length);

    public static long BytesFor(int count, int termCount) =>
        ((long)Inequality.Bytes * count) + ((long)Inequality.BytesPerTerm * termCount);

    /// <summary>Takes copies of other inequalities in place of its own. It then holds at most the bytes given, if they need no more.</summary>
    public void Replace(ReadOnlySpan<Inequality> others, ReadOnlySpan<int> otherTerms, long mostBytes)
    {
        (Count, termCount) = (others.Length, otherTerms.Length);
        if (Count > inequalities.Length || termCount > terms.Length)
        {
            double factor = Math.Clamp((double)mostBytes / BytesFor(Count, termCount), 1, 1 + (terms.Length == 0 ? FirstSpare : Spare));
            inequalities = GC.AllocateUninitializedArray<Inequality>((int)(factor * Count));
            terms = GC.AllocateUninitializedArray<int>((int)(factor * termCount));
        }

        Span<int> places = stackalloc int[LengthGroups + 1], termPlaces = stackalloc int[LengthGroups + 1];
        foreach (var inequality in others)
        {
            places[GroupOf(inequality) + 1]++;
            termPlaces[GroupOf(inequality) + 1] += inequality.Length;
        }

        for (int group = 0; group < LengthGroups; group++)
            (places[group + 1], termPlaces[group + 1]) = (places[group + 1] + places[group], termPlaces[group + 1] + termPlaces[group]);
        foreach (var inequality in others)
        {
            int group = GroupOf(inequality);
            inequalities[places[group]++] = inequality;
            foreach (int term in otherTerms[..inequality.Length])
                terms[termPlaces[group]++] = term;
            otherTerms = otherTerms[inequality.Length..];
        }
    }

    /// <summary>Enforces each inequality once, and returns the steps taken.</summary>
    public long Sweep(Primal[] primals)
    {
        var all = Terms;
        int place = 0;
        foreach (ref var inequality in inequalities.AsSpan(0, Count))
        {
            Prefetch(all, place, inequality.Length, primals);
            inequality.Enforce(all.Slice(place, inequality.Length), primals);
            place += inequality.Length;
        }

        return 2L * termCount;
    }

    /// <summary>
    /// Rounds each multiplier to a whole number, takes it off the reduced profits, and returns the sum of the multipliers times
    /// their limits. Other blocks may do the same at once.
    /// </summary>
    public Int128 Charge(Variables variables, long largestMultiplier)
    {
        var all = Terms;
        var primals = variables.Primals;
        Int128 total = 0;
        int place = 0;
        foreach (ref var inequality in inequalities.AsSpan(0, Count))
        {
            Prefetch(all, place, inequality.Length, primals);
            long multiplier = Math.Clamp((long)((double)inequality.Multiplier * variables.Scale), 0, largestMultiplier);
            inequality.Multiplier = (float)((double)multiplier / variables.Scale);
            total += Math.BigMul(multiplier, (long)inequality.Limit);
            foreach (int term in all.Slice(place, multiplier == 0 ? 0 : inequality.Length))
                Interlocked.Add(ref primals[Inequality.VariableOf(term)].ReducedProfit, term < 0 ? multiplier : -multiplier);
            if (Proof is not null && multiplier > 0)
                Proof.Write(multiplier, inequality.Limit, all.Slice(place, inequality.Length));
            place += inequality.Length;
        }

        return total;
    }

    /// <summary>Asks for the variables of the terms that lie some way ahead of an inequality's own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(ReadOnlySpan<int> all, int place, int length, Primal[] primals)
    {
        if (place + TermsAhead + length > all.Length)
            return;
        foreach (int term in all.Slice(place + TermsAhead, length))
            Cache.Prefetch(in primals[Inequality.VariableOf(term)]);
    }

    private static int GroupOf(Inequality inequality) => Math.Min(LengthGroups - 1, (int)inequality.Length);
}
