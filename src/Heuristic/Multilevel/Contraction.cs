using HybridGis.Core;

namespace HybridGis.Heuristic.Multilevel;

/// <summary>
/// The problem with one vertex for each region. A vertex x is its region's z, or 1 - z if it is opposed. Putting that into
/// the net benefit and the rows gives a problem of the same kind, whose values differ from the original's by a constant.
/// </summary>
internal sealed class Contraction
{
    private readonly Graph graph;
    private readonly Regions regions;
    private readonly VertexSet touched;
    private readonly long[] sums;
    private readonly int[] firstMembers;
    private readonly int[] nextMembers;

    public Contraction(Graph graph, Regions regions)
    {
        (this.graph, this.regions) = (graph, regions);
        (touched, sums) = (new VertexSet(regions.Count), new long[regions.Count]);
        (firstMembers, nextMembers) = (new int[regions.Count], new int[graph.VertexCount]);
        Array.Fill(firstMembers, -1);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            (nextMembers[vertex], firstMembers[regions.Of[vertex]]) = (firstMembers[regions.Of[vertex]], vertex);
    }

    public Graph ToGraph()
    {
        var profits = new long[regions.Count];
        var (permanentStarts, removableStarts) = (new int[regions.Count + 1], new int[regions.Count + 1]);
        var (permanent, removable) = (new int[graph.PermanentStarts[^1]], new int[graph.RemovableStarts[^1]]);
        var penalties = new long[removable.Length];
        for (int region = 0, next = 0; region < regions.Count; region++)
        {
            TouchConflicts(region);
            touched.Items.CopyTo(permanent.AsSpan(permanentStarts[region]));
            permanentStarts[region + 1] = permanentStarts[region] + touched.Count;

            // A pair that is permanent needs no penalty.
            int conflictCount = touched.Count;
            for (int vertex = firstMembers[region]; vertex >= 0; vertex = nextMembers[vertex])
                profits[region] += SumWeights(vertex);
            touched.Items[conflictCount..].Sort();
            foreach (int other in touched.Items[conflictCount..])
            {
                (removable[next], penalties[next]) = (other, sums[other]);
                next += sums[other] != 0 ? 1 : 0;
            }

            removableStarts[region + 1] = next;
            Forget();
        }

        return new Graph(profits, permanentStarts, permanent, removableStarts, removable, penalties);
    }

    public Row ToRow(Row row)
    {
        long limit = row.Limit;
        for (int term = 0; term < row.Vertices.Length; term++)
        {
            int vertex = row.Vertices[term];
            touched.Add(regions.Of[vertex]);
            sums[regions.Of[vertex]] += Sign(vertex) * row.Amounts[term];
            limit -= regions.IsOpposed[vertex] ? row.Amounts[term] : 0;
        }

        touched.Items.Sort();
        int[] vertices = [.. touched.Items];
        long[] amounts = Array.ConvertAll(vertices, region => sums[region]);
        Forget();
        return new Row(vertices, amounts, limit);
    }

    private int Sign(int vertex) => regions.IsOpposed[vertex] ? -1 : 1;

    private void TouchConflicts(int region)
    {
        for (int vertex = firstMembers[region]; vertex >= 0; vertex = nextMembers[vertex])
        {
            foreach (int other in graph.Permanent(vertex))
                touched.Add(regions.Of[other]);
        }

        touched.Items.Sort();
    }

    // Adds the vertex's penalties to those of its region, and returns its part of the region's profit.
    private long SumWeights(int vertex)
    {
        var (of, isOpposed) = (regions.Of, regions.IsOpposed);
        var others = graph.Removable(vertex);
        var penalties = graph.Penalties(vertex);
        long sign = Sign(vertex), profit = sign * graph.Profits[vertex];
        for (int edge = 0; edge < others.Length; edge++)
        {
            int other = others[edge];
            long penalty = sign * penalties[edge];
            long product = isOpposed[other] ? -penalty : penalty;
            profit -= isOpposed[other] ? penalty : 0;
            if (of[other] == of[vertex])
            {
                profit -= other < vertex ? product : 0;
                continue;
            }

            touched.Add(of[other]);
            sums[of[other]] += product;
        }

        return profit;
    }

    private void Forget()
    {
        foreach (int region in touched.Items)
            sums[region] = 0;
        touched.Clear();
    }
}
