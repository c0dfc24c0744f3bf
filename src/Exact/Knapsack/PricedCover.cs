using System.Numerics;
using System.Runtime.CompilerServices;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Knapsack;

/// <summary>
/// The bound that joins cliques with the knapsack. For a row ax &lt;= b and any price p >= 0, a set of candidates is worth at most
/// <code>p b + the sum over its vertices of (w - p a)</code>
/// Permanent cliques then cover those priced weights, each with one share that counts for all its members. A set holds at
/// most one vertex of a clique, so the sum of the shares bounds it. The bound is nearly convex in the price, and a few
/// tangents find a good one.
/// </summary>
internal sealed class PricedCover(KnapsackModel model)
{
    /// <summary>Without a tangent on the other side, a step goes this far past the price at which the bound would prune.</summary>
    private const double Overshoot = 1.3;

    /// <summary>A price that would have to change by more than this part will not prune.</summary>
    private const double LongestStep = 0.15;

    /// <summary>The price then only drifts by this part, for the nodes below.</summary>
    private const double Drift = 0.01;

    // What is left of each priced weight, and how fast that falls as the price rises.
    private readonly long[] residuals = new long[model.Vertices.Length], slopes = new long[model.Vertices.Length];
    private readonly ulong[] uncovered = new ulong[model.Words], joinable = new ulong[model.Words];
    private readonly int[] clique = new int[model.Vertices.Length];
    private readonly int largestClique = model.IsForProof ? Proofs.Steps.LargestCut : int.MaxValue;

    /// <summary>The most that each candidate adds, scaled. For the caller to fill.</summary>
    public long[] Weights { get; } = new long[model.Vertices.Length];

    /// <summary>The price that gave the last bound.</summary>
    public long Price { get; private set; }

    /// <summary>The work since the caller last set this to 0.</summary>
    public long Steps { get; set; }

    /// <summary>A candidate's weight at the price of the last bound.</summary>
    public long PricedWeight(int rank) => Weights[rank] - (Price * model.Amounts[rank]);

    /// <summary>The lowest scaled bound of a few prices. It stops at one that is enough.</summary>
    /// <param name="candidates">Their ranks, ascending.</param>
    /// <param name="room">What is left of the surrogate row's limit.</param>
    /// <param name="enough">A bound that prunes.</param>
    /// <param name="price">The first to try. It becomes the first to try in the next node.</param>
    /// <param name="trials">The most prices to try.</param>
    /// <param name="isThorough">Whether to go on even if no price is expected to prune.</param>
    public long Lowest(ReadOnlySpan<int> candidates, long room, long enough, ref long price, int trials, bool isThorough)
    {
        Tangent? falling = null, rising = null;
        long lowest = long.MaxValue;
        for (bool goesOn = true; goesOn && trials > 0; trials--)
        {
            var tangent = At(candidates, room, price);
            if (tangent.Bound < lowest)
                (lowest, Price) = (tangent.Bound, price);
            if (lowest <= enough || tangent.Slope == 0 || (price == 0 && tangent.Slope > 0))
                break;
            if (tangent.Slope < 0)
                falling = tangent;
            else
                rising = tangent;
            (double next, goesOn) = falling is { } left && rising is { } right ? Between(left, right, enough) : Beyond(tangent, enough, isThorough);
            price = (long)Math.Clamp(next, 0, model.HighestPrice);
            goesOn = (goesOn || isThorough) && price != tangent.Price;
        }

        return lowest;
    }

    /// <summary>Writes the cliques of the last bound as the cuts of a sum.</summary>
    public void WriteCliques(ReadOnlySpan<int> candidates, CutWriter cuts) => At(candidates, room: 0, Price, cuts);

    // Where two tangents meet, and whether the bound may be low enough there.
    private static (double Price, bool MayPrune) Between(Tangent left, Tangent right, long enough)
    {
        double width = right.Price - left.Price;
        double step = (left.Bound - right.Bound + (right.Slope * width)) / (right.Slope - left.Slope);
        return (left.Price + Math.Clamp(step, width / 8, width * 7 / 8), left.Bound + (left.Slope * step) <= enough);
    }

    private static (double Price, bool MayPrune) Beyond(Tangent tangent, long enough, bool isThorough)
    {
        double step = Overshoot * ((double)enough - tangent.Bound) / tangent.Slope;
        if (isThorough && tangent.Price > 0)
            return (tangent.Slope < 0 ? 1 + (1.5 * tangent.Price) : tangent.Price / 1.5, true);
        return tangent.Price == 0 || Math.Abs(step) < LongestStep * tangent.Price
            ? (tangent.Price + step, true)
            : (tangent.Price + Math.CopySign(1 + (Drift * tangent.Price), step), false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tangent At(ReadOnlySpan<int> candidates, long room, long price, CutWriter? cuts = null)
    {
        long[] weights = Weights, amounts = model.Amounts;
        int words = 0;
        foreach (int rank in candidates)
        {
            long residual = weights[rank] - (price * amounts[rank]);
            if (residual <= 0)
                continue;
            (residuals[rank], slopes[rank]) = (residual, amounts[rank]);
            uncovered[rank >> 6] |= 1UL << rank;
            words = (rank >> 6) + 1;
        }

        long bound = price * room, slope = room;
        Steps += 5 + candidates.Length;
        for (int word = 0; word < words; word++)
        {
            while (uncovered[word] != 0)
            {
                var (size, share) = CoverOne((word << 6) + BitOperations.TrailingZeroCount(uncovered[word]), word, words, ref bound, ref slope);
                if (cuts is not null)
                    Write(clique.AsSpan(0, size), share, cuts);
            }
        }

        return new Tangent(price, bound, slope);
    }

    // Grows a clique from a seed, and gives it the least that any member has left.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Size, long Share) CoverOne(int seed, int first, int words, ref long bound, ref long slope)
    {
        int size = 0, lightest = seed;
        clique[size++] = seed;
        var conflicts = model.Conflicts(seed);
        for (int word = first; word < words; word++)
            joinable[word] = uncovered[word] & conflicts[word];
        for (int word = first; word < words; word++)
        {
            while (joinable[word] != 0 && size < largestClique)
            {
                int member = (word << 6) + BitOperations.TrailingZeroCount(joinable[word]);
                clique[size++] = member;
                lightest = residuals[member] < residuals[lightest] ? member : lightest;
                conflicts = model.Conflicts(member);
                for (int later = word; later < words; later++)
                    joinable[later] &= conflicts[later];
            }
        }

        long share = residuals[lightest], shareSlope = slopes[lightest];
        (bound, slope) = (bound + share, slope - shareSlope);
        foreach (int member in clique.AsSpan(0, size))
        {
            residuals[member] -= share;
            slopes[member] -= shareSlope;
            uncovered[member >> 6] &= ~((residuals[member] == 0 ? 1UL : 0) << member);
        }

        Steps += size * (3 + ((words - first) / 2));
        return (size, share);
    }

    private void Write(Span<int> members, long share, CutWriter cuts)
    {
        foreach (ref int member in members)
            member = model.Vertices[member];
        cuts.Clique(share, members);
        Steps += 10 * (2 + members.Length);
    }

    /// <summary>The bound at one price, and how it changes with the price.</summary>
    private readonly record struct Tangent(long Price, long Bound, double Slope);
}
