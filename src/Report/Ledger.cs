using HybridGis.Core;

namespace HybridGis.Report;

/// <summary>The edges of one kind that have both ends chosen: all of them counted, and the largest kept.</summary>
internal sealed class ChosenPairs
{
    private const int MostKept = 1500;
    private readonly PriorityQueue<(int First, int Second, long Amount), (long Amount, ulong Lot)> kept = new();
    private (long Amount, ulong Lot) smallest;

    public long Count { get; private set; }

    /// <summary>The sum of the penalties' sizes, scaled.</summary>
    public long Total { get; private set; }

    public (int First, int Second, long Amount)[] Largest() =>
        [.. kept.UnorderedItems.Select(item => item.Element).OrderBy(pair => (-pair.Amount, pair.First, pair.Second))];

    public void Add(int first, int second, long amount)
    {
        (Count, Total) = (Count + 1, Total + amount);

        // Equal amounts draw lots, or the marks on a large map would all lie in the corner that was read first.
        var rank = (amount, Rng.Mix(((ulong)first << 32) | (uint)second));
        if (Count <= MostKept)
            kept.Enqueue((first, second, amount), rank);
        else if (rank.CompareTo(smallest) > 0)
            kept.EnqueueDequeue((first, second, amount), rank);
        else
            return;
        kept.TryPeek(out _, out smallest);
    }
}

/// <summary>What a set's value is made of, and where the set breaks the rules.</summary>
internal sealed class Ledger
{
    public Ledger(Graph graph, bool[] chosen)
    {
        Members = Graph.Members(chosen);
        foreach (int vertex in Members)
        {
            Profit += graph.Profits[vertex];
            var partners = graph.Removable(vertex);
            var penalties = graph.Penalties(vertex);
            for (int edge = 0; edge < partners.Length; edge++)
            {
                if (partners[edge] > vertex && chosen[partners[edge]] && penalties[edge] != 0)
                    (penalties[edge] > 0 ? Penalties : Bonuses).Add(vertex, partners[edge], Math.Abs(penalties[edge]));
            }
        }

        foreach (var (first, second) in SetReview.Violations(graph, chosen))
            Violations.Add(first, second, 0);
    }

    public int[] Members { get; }

    public long Profit { get; }

    public ChosenPairs Penalties { get; } = new();

    /// <summary>The negative penalties.</summary>
    public ChosenPairs Bonuses { get; } = new();

    public ChosenPairs Violations { get; } = new();
}
