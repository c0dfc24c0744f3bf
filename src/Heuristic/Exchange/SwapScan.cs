using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HybridGis.Heuristic.Exchange;

/// <summary>
/// Finds the best move that breaks no permanent edge: an add, a drop, or a swap of a vertex for its only blocker.
/// Where such edges are many, few vertices are candidates, and only those are scored. It knows only long rows.
/// </summary>
internal sealed class SwapScan(FinedSet fined)
{
    /// <summary>Drops are most of the candidates and seldom the best, so only one move in this many looks at them.</summary>
    private const int MovesPerDrop = 8;

    private const int VerticesPerStep = 25, StepsPerCandidate = 1;

    private readonly RoundedSet set = fined.Set;

    // A block may write two places past the candidates.
    private readonly int[] candidates = new int[fined.Set.Width + 2];

    /// <summary>Returns the vertex to flip, or -1 if all candidates are tabu.</summary>
    public int Pick(in MoveRules rules, ref long work)
    {
        int vertex = Pick(rules, drops: rules.Move % MovesPerDrop == 0, ref work);
        return vertex >= 0 ? vertex : Pick(rules, drops: true, ref work);
    }

    private int Pick(in MoveRules rules, bool drops, ref long work)
    {
        var (signs, gains, conflicts, blockers) = (set.Signs, set.Gains, set.Conflicts, set.Blockers);
        var rows = fined.LongRows;
        float[] amounts = rows.Amounts;
        var terms = rules.Terms;
        int count = Gather(drops);
        work += (set.Width / VerticesPerStep) + ((long)count * (StepsPerCandidate + terms.Length));
        int best = -1;
        float highest = float.NegativeInfinity;
        foreach (int vertex in candidates.AsSpan(0, count))
        {
            // The conflicts are 0 or 1, so multiplying by them counts the blocker, if there is one, without a branch.
            int blocker = blockers[vertex], blocked = conflicts[vertex];
            int place = rows.Place(vertex, 0), blockerPlace = rows.Place(blocker, 0);
            float sign = signs[vertex], gain = (sign * gains[vertex]) - (blocked * gains[blocker]);
            float score = gain + (rules.Temperature * rules.Noise[vertex]), breach = 0;
            foreach (ref readonly var term in terms)
            {
                float excess = term.Excess + (sign * amounts[place]) - (blocked * amounts[blockerPlace]);
                score -= float.MaxNative(term.Above * excess, term.Below * excess);
                breach = float.MaxNative(breach, excess);
                (place, blockerPlace) = (place + RoundedSet.Lanes, blockerPlace + RoundedSet.Lanes);
            }

            // Each half of these tests is a toss-up, and the whole is rare, so there is one branch for the whole.
            if (gain > rules.ToRecord & breach <= 0)
                return vertex;
            bool isAllowed = rules.TabuUntil[vertex] <= rules.Move & blocked * rules.TabuUntil[blocker] <= rules.Move;
            if (isAllowed & score > highest)
                (best, highest) = (vertex, score);
        }

        return best;
    }

    // Most blocks have at most two candidates. Those are written whether they exist or not, which saves a branch.
    private int Gather(bool drops)
    {
        int[] found = candidates;
        int count = 0;
        for (int first = 0; first < set.Width; first += RoundedSet.Block)
        {
            uint open = Open(first, drops), rest = open & (open - 1);
            found[count] = first + BitOperations.TrailingZeroCount(open);
            found[count + 1] = first + BitOperations.TrailingZeroCount(rest);
            for (int next = count + 2; (rest &= rest - 1) != 0; next++)
                found[next] = first + BitOperations.TrailingZeroCount(rest);
            count += BitOperations.PopCount(open);
        }

        return count;
    }

    // A bit for each candidate in a block.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Open(int first, bool drops)
    {
        ref int conflicts = ref set.Conflicts[first];
        ref float signs = ref set.Signs[first];
        uint few = Few(ref conflicts, 0) | Few(ref conflicts, 8) | Few(ref conflicts, 16) | Few(ref conflicts, 24);
        return drops ? few : few & ~(Chosen(ref signs, 0) | Chosen(ref signs, 8) | Chosen(ref signs, 16) | Chosen(ref signs, 24));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static uint Few(ref int conflicts, int lane) =>
            Vector256.LessThan(Vector256.LoadUnsafe(ref conflicts, (nuint)lane), Vector256.Create(2)).ExtractMostSignificantBits() << lane;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static uint Chosen(ref float signs, int lane) => Vector256.LoadUnsafe(ref signs, (nuint)lane).ExtractMostSignificantBits() << lane;
    }
}
