using System.Globalization;
using System.Text;

namespace HybridGis.Tests.Support;

/// <summary>A graph as a matrix: easy to write down, to shrink and to print.</summary>
internal sealed class SmallGraph(params long[] profits)
{
    private const long PermanentMark = long.MaxValue;
    private readonly long?[,] pairs = new long?[profits.Length, profits.Length];

    public int Count => profits.Length;

    public SmallGraph Permanent(int first, int second) => Removable(first, second, PermanentMark);

    public SmallGraph Removable(int first, int second, long penalty)
    {
        pairs[first, second] = pairs[second, first] = penalty;
        return this;
    }

    public SmallGraph Without(int vertex)
    {
        int[] kept = [.. Enumerable.Range(0, Count).Where(other => other != vertex)];
        var smaller = new SmallGraph([.. kept.Select(other => profits[other])]);
        for (int row = 0; row < kept.Length; row++)
        {
            for (int column = 0; column < kept.Length; column++)
                smaller.pairs[row, column] = pairs[kept[row], kept[column]];
        }

        return smaller;
    }

    public Graph ToGraph()
    {
        List<int> permanentStarts = [0], permanent = [], removableStarts = [0], removable = [];
        List<long> penalties = [];
        for (int vertex = 0; vertex < Count; vertex++)
        {
            for (int other = 0; other < Count; other++)
            {
                if (pairs[vertex, other] == PermanentMark)
                {
                    permanent.Add(other);
                }
                else if (pairs[vertex, other] is long penalty)
                {
                    removable.Add(other);
                    penalties.Add(penalty);
                }
            }

            permanentStarts.Add(permanent.Count);
            removableStarts.Add(removable.Count);
        }

        return new Graph(
            profits.ToArray(), permanentStarts.ToArray(), permanent.ToArray(), removableStarts.ToArray(), removable.ToArray(), penalties.ToArray());
    }

    /// <summary>The graph in the benchmark text format.</summary>
    public override string ToString()
    {
        var graph = ToGraph();
        var text = new StringBuilder();
        var culture = CultureInfo.InvariantCulture;
        text.Append(culture, $"p edge {Count} {graph.PermanentEdgeCount} {graph.RemovableEdgeCount}\n");
        for (int vertex = 0; vertex < Count; vertex++)
        {
            text.Append(culture, $"n {vertex + 1} {profits[vertex]}\n");
            for (int other = 0; other < vertex; other++)
            {
                if (pairs[vertex, other] == PermanentMark)
                    text.Append(culture, $"e {other + 1} {vertex + 1}\n");
                else if (pairs[vertex, other] is long penalty)
                    text.Append(culture, $"not_e {other + 1} {vertex + 1} {penalty}\n");
            }
        }

        return text.ToString();
    }
}
