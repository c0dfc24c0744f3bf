namespace HybridGis.Checker.Hgcert;

/// <summary>The vertices of a clique search in one order, and the bounds that it gives. Vertices go by their places in it.</summary>
/// <param name="vertices">The graph's vertex at each place.</param>
/// <param name="penalties">For each pair of places.</param>
/// <param name="tolls">For each place.</param>
/// <param name="isEven">Whether a clique of nearly even weights is covered at once.</param>
internal sealed class Order(int[] vertices, long[][] penalties, long[] tolls, bool isEven)
{
    /// <summary>The penalty of a conflict, and of a vertex with itself. It is above every penalty and toll together.</summary>
    public const long Conflict = 1L << 62;

    private readonly bool hasRewards = Array.Exists(penalties, line => Array.Exists(line, penalty => penalty < 0));

    // A partition lists its cliques one after the other, and where each ends.
    private readonly int[] members = new int[vertices.Length], ends = new int[vertices.Length], others = new int[vertices.Length];
    private readonly long[] weights = new long[vertices.Length], paid = new long[vertices.Length], heaviest = new long[vertices.Length];

    public int[] Vertices => vertices;

    public long[][] Penalties => penalties;

    /// <summary>Some of its places, in a new order.</summary>
    public Order Reordered(int[] places, bool isNowEven) =>
        new(Pick(vertices, places), Array.ConvertAll(places, place => Pick(penalties[place], places)), Pick(tolls, places), isNowEven);

    public static T[] Pick<T>(T[] items, int[] places)
    {
        var picked = new T[places.Length];
        for (int index = 0; index < places.Length; index++)
            picked[index] = items[places[index]];
        return picked;
    }

    /// <summary>Gives each candidate its gain and half of its reward as its weight. Returns those that can add anything.</summary>
    public Span<int> Weigh(Span<int> candidates, long[] gains)
    {
        int cliques = hasRewards ? Partition(candidates) : 0, kept = 0;
        foreach (int vertex in candidates)
        {
            long reward = 0;
            long[] line = penalties[vertex];
            for (int clique = 0, next = 0; clique < cliques; clique++)
            {
                long least = 0;
                for (; next < ends[clique]; next++)
                    least = Min(least, line[members[next]]);
                reward -= least;
            }

            weights[vertex] = gains[vertex] + (reward / 2);
            if (gains[vertex] + reward > 0)
                candidates[kept++] = vertex;
        }

        return candidates[..kept];
    }

    /// <summary>Lowers the weights by what a set of at least the needed size must pay. False if no set adds more than the rest.</summary>
    public bool Discount(ReadOnlySpan<int> candidates, long rest, ref int needed)
    {
        int cliques = Partition(candidates);
        foreach (int vertex in candidates)
            paid[vertex] = LeastCharges(vertex, cliques);
        for (needed = Math.Max(1, needed); needed <= cliques;)
        {
            int unmet = cliques - needed + 1;
            for (int clique = 0, next = 0; clique < cliques; clique++)
            {
                heaviest[clique] = 0;
                for (; next < ends[clique]; next++)
                    heaviest[clique] = Math.Max(heaviest[clique], LowerWeight(members[next], unmet));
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
        Span<int> uncovered = members.AsSpan(0, candidates.Length);
        candidates.CopyTo(uncovered);
        while (true)
        {
            int kept = 0;
            foreach (int vertex in uncovered)
            {
                if (weights[vertex] > allowance)
                    branches.Add(vertex);
                else if (weights[vertex] > 0)
                    uncovered[kept++] = vertex;
            }

            uncovered = uncovered[..kept];
            if (kept == 0)
                return branches;
            allowance -= TakeAmount(Grow(uncovered));
        }
    }

    // Without a branch, which would be mispredicted. No difference here overflows.
    private static long Min(long first, long second) => second + ((first - second) & ((first - second) >> 63));

    // The fewest cliques that weigh more than the rest, or one more than there are.
    private static int Fewest(Span<long> cliqueWeights, long rest)
    {
        cliqueWeights.Sort();
        int count = 0;
        while (rest >= 0 && ++count <= cliqueWeights.Length)
            rest -= cliqueWeights[^count];
        return count;
    }

    private long LowerWeight(int vertex, int unmet) => weights[vertex] - Math.Max(0, paid[vertex] - (unmet * tolls[vertex]));

    private long LeastCharges(int vertex, int cliques)
    {
        long sum = 0;
        long[] line = penalties[vertex];
        for (int clique = 0, next = 0; clique < cliques; clique++)
        {
            long least = tolls[vertex];
            for (; next < ends[clique]; next++)
                least = Min(least, line[members[next]] - tolls[members[next]]);
            sum += least - Min(0, least);
        }

        return sum;
    }

    private long TakeAmount(ReadOnlySpan<int> clique)
    {
        long least = long.MaxValue, most = 0;
        foreach (int vertex in clique)
            (least, most) = (Math.Min(least, weights[vertex]), Math.Max(most, weights[vertex]));
        long amount = isEven && most - least <= least / 4 ? most : least;
        foreach (int vertex in clique)
            weights[vertex] -= amount;
        return amount;
    }

    // Returns the number of cliques.
    private int Partition(ReadOnlySpan<int> candidates)
    {
        candidates.CopyTo(members);
        int cliques = 0;
        for (int start = 0; start < candidates.Length; start = ends[cliques++])
        {
            // The clique goes to the front of the vertices that are left, and the others stay in their order.
            var left = members.AsSpan(start..candidates.Length);
            var clique = Grow(left);
            for (int from = left.Length - 1, to = from, member = clique.Length - 1; member >= 0; from--)
            {
                if (left[from] == clique[member])
                    member--;
                else
                    left[to--] = left[from];
            }

            clique.CopyTo(left);
            ends[cliques] = start + clique.Length;
        }

        return cliques;
    }

    // The clique is valid until the next call.
    private Span<int> Grow(ReadOnlySpan<int> from)
    {
        from.CopyTo(others);
        int size = 0;
        for (int end = from.Length; size < end; size++)
        {
            // Those after the new member stay if they conflict with it.
            long[] line = penalties[others[size]];
            int kept = size + 1;
            foreach (int other in others.AsSpan(kept..end))
            {
                others[kept] = other;
                kept += line[other] == Conflict ? 1 : 0;
            }

            end = kept;
        }

        return others.AsSpan(0, size);
    }
}
