namespace HybridGis.Tests.Support;

/// <summary>
/// Graphs of any length in which edges join only nearby vertices. Dynamic programming over a sliding window finds
/// their optimum, and shares nothing with any engine.
/// </summary>
internal static class BandGraph
{
    /// <summary>Penalties of both signs are as large as profits, so they bind.</summary>
    public static (Graph Graph, long Optimum) Draw(int seed, int count, int width, double permanentShare, long unit = 1)
    {
        var random = new Random(seed);
        long Weight(int lowest, int highest) => (random.Next(lowest, highest) * unit) + (unit > 1 ? random.Next(3) : 0);
        long[] profits = [.. Enumerable.Range(0, count).Select(_ => Weight(10, 100))];
        var graph = new SmallGraph(profits);

        // Bit k of a window says whether the vertex k + 1 places back is chosen.
        var best = new Dictionary<int, long> { [0] = 0 };
        for (int vertex = 0; vertex < count; vertex++)
        {
            int conflicts = 0;
            var penalties = new long[width];
            for (int back = 0; back < Math.Min(width, vertex); back++)
            {
                if (random.NextDouble() < permanentShare)
                {
                    conflicts |= 1 << back;
                    graph.Permanent(vertex, vertex - back - 1);
                }
                else if (back == 0 || random.Next(3) > 0)
                {
                    penalties[back] = Weight(-25, 60);
                    graph.Removable(vertex, vertex - back - 1, penalties[back]);
                }
            }

            best = Slide(best, profits[vertex], conflicts, penalties);
        }

        return (graph.ToGraph(), best.Values.Max());
    }

    private static Dictionary<int, long> Slide(Dictionary<int, long> best, long profit, int conflicts, long[] penalties)
    {
        Dictionary<int, long> next = [];
        foreach (var (window, value) in best)
        {
            int moved = (window << 1) & ((1 << penalties.Length) - 1);
            Keep(moved, value);
            if ((window & conflicts) == 0)
                Keep(moved | 1, value + profit - penalties.Where((_, back) => ((window >> back) & 1) == 1).Sum());
        }

        return next;

        void Keep(int window, long value) => next[window] = Math.Max(value, next.GetValueOrDefault(window, long.MinValue));
    }
}
