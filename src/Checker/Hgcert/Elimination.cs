namespace HybridGis.Checker.Hgcert;

/// <summary>
/// The step "eliminate": the most that the candidates can add, by dynamic programming. Vertices go by their places in the order.
/// A table's index has a bit for each vertex of its scope, and the first to be eliminated has the lowest.
/// </summary>
internal sealed class Elimination(Words words, Node node)
{
    private const int WidestScope = 20, MostEntries = 1 << 22;

    private readonly int[] order = Words.Many(words.Count(node.Graph.Count, "the length of an order"), () => words.Index(node.Graph.Count, "a vertex"));
    private readonly int[] places = new int[node.Graph.Count];

    public void Check()
    {
        Flaw.Unless(node.AreCandidates(order), "an order does not hold each candidate once");
        for (int place = 0; place < order.Length; place++)
            places[order[place]] = place;

        // The limits are checked before any table is filled.
        var (scopes, uses) = Plan();
        var tables = new long[order.Length][];
        long most = 0;
        for (int place = 0; place < order.Length; place++)
        {
            words.ThrowIfCancelled();
            long[] both = new long[2 << scopes[place].Length];
            foreach (int used in uses[place])
            {
                Add(both, [place, .. scopes[place]], tables[used], scopes[used]);
                tables[used] = [];
            }

            tables[place] = Best(both, order[place], scopes[place]);
            most += scopes[place].Length == 0 ? tables[place][0] : 0;
        }

        Flaw.Unless(most <= node.Room, "an elimination finds a set above the claim");
        node.Close();
    }

    // For each way to choose from some places, the sum of their amounts.
    private static long[] Sums(int[] scope, Func<int, long> amountOf)
    {
        var sums = new long[1 << scope.Length];
        for (int bit = 0; bit < scope.Length; bit++)
        {
            long amount = amountOf(scope[bit]);
            for (int lower = 0, half = 1 << bit; lower < half; lower++)
                sums[half + lower] = sums[lower] + amount;
        }

        return sums;
    }

    // The two halves of an index are looked up apart, which keeps the lists short.
    private static (long[] Low, long[] High) HalfSums(int[] scope, Func<int, long> amountOf) =>
        (Sums(scope[..(scope.Length / 2)], amountOf), Sums(scope[(scope.Length / 2)..], amountOf));

    private static void Add(long[] target, int[] scope, long[] table, int[] ownScope)
    {
        var (lows, highs) = HalfSums(scope, place => Array.IndexOf(ownScope, place) is >= 0 and int bit ? 1 << bit : 0);
        int index = 0;
        foreach (long high in highs)
        {
            foreach (long low in lows)
                target[index++] += table[high + low];
        }
    }

    private (int[][] Scopes, List<int>[] Uses) Plan()
    {
        var scopes = new int[order.Length][];
        var uses = Words.Many(order.Length, () => new List<int>());
        long entries = 0;
        for (int place = 0; place < order.Length; place++)
        {
            int vertex = order[place];
            var neighbours = node.Graph.Permanent[vertex].Where(node.IsCandidate).Concat(node.Penalties(vertex).Select(edge => edge.Other));
            var joined = neighbours.Select(other => places[other]).Union(uses[place].SelectMany(used => scopes[used]));
            int[] scope = scopes[place] = [.. joined.Where(other => other > place).Order()];
            Flaw.Unless(scope.Length <= WidestScope, "a table has more than 20 vertices");
            Flaw.Unless(entries + (1 << scope.Length) <= MostEntries, "the tables have more than 2^22 entries");
            entries -= uses[place].Sum(used => 1L << scopes[used].Length);
            if (scope.Length == 0)
                continue;
            entries += 1 << scope.Length;
            uses[scope[0]].Add(place);
        }

        return (scopes, uses);
    }

    // Takes the better choice of the vertex, whose bit is the lowest.
    private long[] Best(long[] both, int vertex, int[] scope)
    {
        var penalties = node.Penalties(vertex).ToDictionary(edge => places[edge.Other], edge => edge.Penalty);
        var (lows, highs) = HalfSums(scope, penalties.GetValueOrDefault);
        int blocking = scope.Select((place, bit) => node.Graph.IsPermanent(vertex, order[place]) ? 1 << bit : 0).Sum();
        var table = new long[both.Length / 2];
        int index = 0;
        foreach (long high in highs)
        {
            foreach (long low in lows)
            {
                long without = both[2 * index], with = both[(2 * index) + 1] + node.Gains[vertex] - high - low;
                table[index] = (index & blocking) == 0 ? Math.Max(without, with) : without;
                index++;
            }
        }

        return table;
    }
}
