namespace HybridGis.Checker.Hgcert;

/// <summary>A graph in whole weights. Every edge is listed at both ends, by ascending neighbour.</summary>
internal sealed class Graph
{
    /// <summary>The most that the sizes of all weights may sum to. It keeps every sum of them far from overflowing.</summary>
    public const long MostWeight = 1L << 56;

    private long totalWeight;

    public Graph(long[] profits)
    {
        Profits = profits;
        Permanent = Words.Many(profits.Length, () => new List<int>());
        Removable = Words.Many(profits.Length, () => new List<(int, long)>());
        Array.ForEach(profits, AddWeight);
    }

    public int Count => Profits.Length;

    public long[] Profits { get; }

    public List<int>[] Permanent { get; }

    public List<(int Other, long Penalty)>[] Removable { get; }

    /// <summary>No set is worth less.</summary>
    public long LowestValue { get; private set; }

    public bool IsPermanent(int first, int second) => Permanent[first].BinarySearch(second) >= 0;

    /// <summary>Edges must be added by ascending first end, and then second.</summary>
    public void AddPermanent(int first, int second)
    {
        Permanent[first].Add(second);
        Permanent[second].Add(first);
    }

    /// <summary>Reads a count and so many removable edges, once the permanent ones are there.</summary>
    public void ReadRemovable(Words words, long most)
    {
        var last = (-1, -1);
        for (int count = words.Count(most, "the number of removable edges"); count > 0; count--)
        {
            var (first, second) = (words.Index(Count, "a vertex"), words.Index(Count, "a vertex"));
            long penalty = words.OfSize(MostWeight, "a penalty");
            Flaw.Unless(first < second && (first, second).CompareTo(last) > 0, "the removable edges do not ascend");
            Flaw.Unless(penalty != 0 && !IsPermanent(first, second), "a removable edge has no penalty, or is permanent");
            last = (first, second);
            AddWeight(-penalty);
            Removable[first].Add((second, penalty));
            Removable[second].Add((first, penalty));
        }
    }

    private void AddWeight(long weight)
    {
        totalWeight += Math.Abs(weight);
        LowestValue += Math.Min(0, weight);
        Flaw.Unless(totalWeight <= MostWeight, "the weights of a graph sum to more than 2^56");
    }
}
