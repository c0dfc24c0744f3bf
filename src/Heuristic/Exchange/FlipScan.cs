using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace HybridGis.Heuristic.Exchange;

/// <summary>Finds the best flip by net benefit less fines, in one pass of vectors over all vertices.</summary>
internal static class FlipScan
{
    private const int Lanes = RoundedSet.Lanes;

    /// <summary>Returns -1 if all are tabu.</summary>
    public static int Pick(FinedSet fined, in MoveRules rules, ref long work)
    {
        work += fined.Set.Width * (3L + fined.LongRows.Count) / (4 * Lanes);
        var (scores, firsts, mayHaveRecord) = Scan(fined, rules);
        if (mayHaveRecord)
        {
            work += fined.Set.Width / 2;
            if (BestRecord(fined, rules.ToRecord) is int record)
                return record;
        }

        int top = 0;
        for (int lane = 1; lane < Lanes; lane++)
            top = scores[lane] > scores[top] ? lane : top;
        return float.IsFinite(scores[top]) ? firsts[top] + top : -1;
    }

    // Each lane's best score, and the first vertex of the vector that had it.
    private static (Vector256<float> Scores, Vector256<int> Firsts, bool MayHaveRecord) Scan(FinedSet fined, in MoveRules rules)
    {
        var (set, shortRows) = (fined.Set, fined.ShortRows);
        ref float signs = ref set.Signs[0], costs = ref shortRows.Costs[0];
        ref float amounts = ref MemoryMarshal.GetArrayDataReference(fined.LongRows.Amounts);
        ref int gains = ref set.Gains[0], conflicts = ref set.Conflicts[0];
        ref readonly float noise = ref rules.Noise[0];
        ref readonly int tabuUntil = ref rules.TabuUntil[0];
        var terms = rules.Terms;
        var (conflictFine, inside) = (Vector256.Create(fined.ConflictFine), Vector256.Create((float)set.ConflictCount));
        var (factor, margin) = (Vector256.Create(shortRows.Factor), Vector256.Create(shortRows.Margin));
        var (temperature, toRecord) = (Vector256.Create(rules.Temperature), Vector256.Create(rules.ToRecord));
        var move = Vector256.Create(rules.Move);
        var (highest, firsts, records) = (Vector256.Create(float.NegativeInfinity), Vector256<int>.Zero, Vector256<float>.Zero);
        bool hasPermanentEdges = set.HasPermanentEdges, hasShortRows = shortRows.Count > 0;
        for (nuint first = 0, end = (nuint)set.Width; first < end; first += Lanes)
        {
            var sign = Vector256.LoadUnsafe(ref signs, first);
            var gain = sign * Vector256.ConvertToSingle(Vector256.LoadUnsafe(ref gains, first));
            var score = gain + (temperature * Vector256.LoadUnsafe(in noise, first));

            // Above 0 where the flip cannot lead to a feasible set.
            var breach = inside;
            if (hasPermanentEdges)
            {
                var met = sign * Vector256.ConvertToSingle(Vector256.LoadUnsafe(ref conflicts, first));
                score -= conflictFine * met;
                breach += met;
            }

            if (hasShortRows)
            {
                var cost = Vector256.LoadUnsafe(ref costs, first);
                score -= factor * cost;
                breach = Vector256.MaxNative(breach, cost + margin);
            }

            foreach (ref readonly var term in terms)
            {
                var excess = Vector256.Create(term.Excess) + (sign * Vector256.LoadUnsafe(ref amounts));
                score -= Vector256.MaxNative(term.Above * excess, term.Below * excess) - Vector256.Create(term.Paid);
                breach = Vector256.MaxNative(breach, excess);
                amounts = ref Unsafe.Add(ref amounts, Lanes);
            }

            records |= Vector256.LessThanOrEqual(breach, Vector256<float>.Zero) & Vector256.GreaterThan(gain, toRecord);
            var isTabu = Vector256.GreaterThan(Vector256.LoadUnsafe(in tabuUntil, first), move).AsSingle();
            score = Vector256.ConditionalSelect(isTabu, Vector256.Create(float.NegativeInfinity), score);
            firsts = Vector256.ConditionalSelect(Vector256.GreaterThan(score, highest).AsInt32(), Vector256.Create((int)first), firsts);
            highest = Vector256.MaxNative(score, highest);
        }

        return (highest, firsts, records.ExtractMostSignificantBits() != 0);
    }

    private static int? BestRecord(FinedSet fined, float toRecord)
    {
        var (signs, gains) = (fined.Set.Signs, fined.Set.Gains);
        int? record = null;
        for (int vertex = 0, count = fined.Set.Chosen.Length; vertex < count; vertex++)
        {
            float gain = signs[vertex] * gains[vertex];
            if (gain > toRecord && fined.IsFeasibleAfter(vertex))
                (record, toRecord) = (vertex, gain);
        }

        return record;
    }
}
