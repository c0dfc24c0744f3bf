using System.Numerics;
using System.Runtime.Intrinsics;

namespace HybridGis.Checker.Hgcert;

/// <summary>The vertices of a clique search in one order, and the bounds that it gives. Vertices go by their places in it.</summary>
internal sealed class Order
{
    /// <summary>The penalty of a conflict, and of a vertex with itself. It is above every penalty and toll together.</summary>
    public const long Conflict = 1L << 62;

    /// <summary>Sums are made for so many vertices at once, and lists of numbers are padded to a multiple of it.</summary>
    private const int Lanes = 8;

    private readonly bool isEven, hasRewards;
    private readonly long[] tolls, zeros, weights, sums, heaviest;

    // Sets of vertices, with a bit for each.
    private readonly ulong[][] conflicts;
    private readonly ulong[] left, joinable;

    // A partition lists its cliques one after the other, and where each ends.
    private readonly int[] members, ends;

    /// <param name="vertices">The graph's vertex at each place.</param>
    /// <param name="penalties">A <see cref="Padded"/> line for each place.</param>
    /// <param name="tolls">One such line.</param>
    /// <param name="isEven">Whether a clique of nearly even weights is covered at once.</param>
    public Order(int[] vertices, long[][] penalties, long[] tolls, bool isEven)
    {
        (Vertices, Penalties, this.tolls, this.isEven) = (vertices, penalties, tolls, isEven);
        int count = vertices.Length, words = (count + 63) / 64;
        (zeros, weights, sums, heaviest) = (Padded(count), Padded(count), Padded(count), Padded(count));
        (left, joinable, members, ends) = (new ulong[words], new ulong[words], new int[count], new int[count]);
        conflicts = Words.Many(count, () => new ulong[words]);
        for (int vertex = 0; vertex < count; vertex++)
        {
            for (int other = 0; other < vertex; other++)
            {
                ulong bit = penalties[vertex][other] == Conflict ? 1UL : 0;
                conflicts[vertex][other >> 6] |= bit << other;
                conflicts[other][vertex >> 6] |= bit << vertex;
                hasRewards |= penalties[vertex][other] < 0;
            }
        }
    }

    public int[] Vertices { get; }

    public long[][] Penalties { get; }

    public static long[] Padded(int count) => new long[(count + Lanes - 1) / Lanes * Lanes];

    /// <summary>The numbers at some places, padded.</summary>
    public static long[] Pick(long[] numbers, int[] places)
    {
        long[] picked = Padded(places.Length);
        for (int index = 0; index < places.Length; index++)
            picked[index] = numbers[places[index]];
        return picked;
    }

    /// <summary>Some of its places, in a new order.</summary>
    public Order Reordered(int[] places, bool isNowEven) => new(
        Array.ConvertAll(places, place => Vertices[place]), Array.ConvertAll(places, place => Pick(Penalties[place], places)), Pick(tolls, places), isNowEven);

    /// <summary>Gives each candidate its gain and half of its reward as its weight. Returns those that can add anything.</summary>
    public Span<int> Weigh(Span<int> candidates, long[] gains)
    {
        if (hasRewards)
            SumOverCliques(candidates, Partition(candidates), zeros, least: -Conflict);
        int kept = 0;
        foreach (int vertex in candidates)
        {
            long reward = hasRewards ? -sums[vertex] : 0;
            weights[vertex] = gains[vertex] + (reward / 2);
            candidates[kept] = vertex;
            kept += gains[vertex] + reward > 0 ? 1 : 0;
        }

        return candidates[..kept];
    }

    /// <summary>Lowers the weights by what a set of at least the needed size must pay. False if no set adds more than the rest.</summary>
    public bool Discount(ReadOnlySpan<int> candidates, long rest, ref int needed)
    {
        int cliques = Partition(candidates);
        SumOverCliques(candidates, cliques, tolls, least: 0);
        for (needed = Math.Max(1, needed); needed <= cliques;)
        {
            int unmet = cliques - needed + 1;
            for (int clique = 0, next = 0; clique < cliques; clique++)
            {
                heaviest[clique] = 0;
                for (; next < ends[clique]; next++)
                    heaviest[clique] = Max(heaviest[clique], LowerWeight(members[next], unmet));
            }

            int fewest = Fewest(heaviest.AsSpan(0, cliques), rest);
            if (fewest <= needed)
            {
                foreach (int vertex in candidates)
                    weights[vertex] = LowerWeight(vertex, unmet);
                return true;
            }

            needed = fewest;
        }

        return false;
    }

    /// <summary>Covers the weights with cliques, and takes their amounts off the allowance. Returns the vertices that do not fit.</summary>
    public List<int> Cover(ReadOnlySpan<int> candidates, ref long allowance)
    {
        List<int> branches = [];
        Array.Clear(left);

        // No uncovered vertex weighs more than this, so most rounds need not look for branches.
        long most = 0;
        foreach (int vertex in candidates)
        {
            left[vertex >> 6] |= (weights[vertex] > 0 ? 1UL : 0) << vertex;
            most = Max(most, weights[vertex]);
        }

        while (true)
        {
            if (most > allowance)
                most = TakeBranches(allowance, branches);
            var clique = members.AsSpan(0, Grow(members));
            if (clique.IsEmpty)
                return branches;
            allowance -= TakeAmount(clique);
        }
    }

    // Without a branch, which would be mispredicted. No difference here overflows.
    private static long Max(long first, long second) => first - ((first - second) & ((first - second) >> 63));

    // The fewest cliques that weigh more than the rest, or one more than there are.
    private static int Fewest(Span<long> cliqueWeights, long rest)
    {
        cliqueWeights.Sort();
        int count = 0;
        while (rest >= 0 && ++count <= cliqueWeights.Length)
            rest -= cliqueWeights[^count];
        return count;
    }

    private long LowerWeight(int vertex, int unmet) => weights[vertex] - Max(0, sums[vertex] - (unmet * tolls[vertex]));

    // For each candidate v, sums over the cliques the lowest penalty(u, v) - shares[u], kept from the least up to shares[v].
    private void SumOverCliques(ReadOnlySpan<int> candidates, int cliques, long[] shares, long least)
    {
        int done = 0;
        foreach (int vertex in candidates)
        {
            if (vertex < done)
                continue;
            int lane = vertex / Lanes * Lanes;
            var sum = Vector512<long>.Zero;
            for (int clique = 0, next = 0; clique < cliques; clique++)
            {
                var lowest = Vector512.Create(shares, lane);
                for (; next < ends[clique]; next++)
                    lowest = Vector512.Min(lowest, Vector512.Create(Penalties[members[next]], lane) - Vector512.Create(shares[members[next]]));
                sum += Vector512.Max(lowest, Vector512.Create(least));
            }

            sum.CopyTo(sums, lane);
            done = lane + Lanes;
        }
    }

    // Returns the greatest weight that stays uncovered.
    private long TakeBranches(long allowance, List<int> branches)
    {
        long most = 0;
        for (int word = 0; word < left.Length; word++)
        {
            for (ulong bits = left[word]; bits != 0; bits &= bits - 1)
            {
                int vertex = (64 * word) + BitOperations.TrailingZeroCount(bits);
                if (weights[vertex] <= allowance)
                {
                    most = Max(most, weights[vertex]);
                    continue;
                }

                branches.Add(vertex);
                left[word] &= ~(1UL << vertex);
            }
        }

        return most;
    }

    // Members with some weight left are uncovered again.
    private long TakeAmount(ReadOnlySpan<int> clique)
    {
        long least = weights[clique[0]], most = least;
        foreach (int vertex in clique)
            (least, most) = (-Max(-least, -weights[vertex]), Max(most, weights[vertex]));
        long amount = isEven && most - least <= least / 4 ? most : least;
        foreach (int vertex in clique)
        {
            weights[vertex] -= amount;
            left[vertex >> 6] |= (weights[vertex] > 0 ? 1UL : 0) << vertex;
        }

        return amount;
    }

    // Returns the number of cliques.
    private int Partition(ReadOnlySpan<int> candidates)
    {
        Array.Clear(left);
        foreach (int vertex in candidates)
            left[vertex >> 6] |= 1UL << vertex;
        int cliques = 0;
        for (int start = 0; start < candidates.Length; start = ends[cliques++])
            ends[cliques] = start + Grow(members.AsSpan(start));
        return cliques;
    }

    // Grows a clique from the vertices that are left, and takes it out of those. Returns its size.
    private int Grow(Span<int> clique)
    {
        int size = 0;
        for (int word = 0; word < left.Length; word++)
            joinable[word] = left[word];
        for (int word = 0; word < left.Length; word++)
        {
            while (joinable[word] != 0)
            {
                int vertex = clique[size++] = (64 * word) + BitOperations.TrailingZeroCount(joinable[word]);
                left[word] &= ~(1UL << vertex);
                for (int later = word; later < left.Length; later++)
                    joinable[later] &= conflicts[vertex][later];
            }
        }

        return size;
    }
}
