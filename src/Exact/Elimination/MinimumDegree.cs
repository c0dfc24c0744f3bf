using HybridGis.Core;

namespace HybridGis.Exact.Elimination;

/// <summary>
/// The minimum degree order: eliminate a vertex of least degree, join its neighbours to each other, and repeat.
/// Ties are broken at random. One object serves one thread, and reuses its memory.
/// </summary>
internal sealed class MinimumDegree(Rng rng)
{
    /// <summary>The vertex to leave out is the one of highest degree among this many.</summary>
    private const int SamplesToLeaveOut = 4;

    // By degree. An entry is stale if its vertex has gone or its degree has changed.
    private readonly List<int>[] buckets = Array.ConvertAll(new int[EliminationPlan.MostWidth + 1], _ => new List<int>());
    private readonly List<int> order = [];
    private readonly List<int> widths = [];
    private readonly List<int> unsettled = [];
    private int[][] rows = [];
    private int[] degrees = [];
    private long[] marks = [];
    private long mark;
    private int lowestBucket;
    private int mostWidth;

    /// <summary>The vertices eliminated so far.</summary>
    public List<int> Order => order;

    /// <summary>The largest degree that a vertex had when it went, up to each place of the order.</summary>
    public List<int> Widths => widths;

    /// <summary>Eliminates until no vertex has a degree within the width, or the budget ends.</summary>
    public void Run(Graph graph, int width, Budget budget)
    {
        Load(graph, width);
        budget.Spend((20L * graph.VertexCount) + graph.EdgeCount);
        EliminateWhileNarrow(budget);
    }

    /// <summary>Goes on from <see cref="Run"/> to the end, by leaving a vertex out whenever all degrees are too high.</summary>
    public void FinishByLeavingOut(Budget budget)
    {
        while (!budget.IsExhausted && PickToLeaveOut() is int vertex)
        {
            budget.Spend(Remove(vertex, joinsNeighbours: false));
            EliminateWhileNarrow(budget);
        }
    }

    private void Load(Graph graph, int width)
    {
        int count = graph.VertexCount;
        if (rows.Length < count)
        {
            Array.Resize(ref rows, count);
            degrees = new int[count];
            marks = new long[count];
        }

        mostWidth = width;
        lowestBucket = 0;
        Array.ForEach(buckets, bucket => bucket.Clear());
        order.Clear();
        widths.Clear();
        unsettled.Clear();
        for (int vertex = 0; vertex < count; vertex++)
        {
            degrees[vertex] = graph.Degree(vertex);
            if (rows[vertex] is null || rows[vertex].Length < degrees[vertex])
                rows[vertex] = new int[degrees[vertex] + 8];
            graph.Permanent(vertex).CopyTo(rows[vertex]);
            graph.Removable(vertex).CopyTo(rows[vertex].AsSpan(graph.Permanent(vertex).Length));
            unsettled.Add(vertex);
            Enqueue(vertex);
        }
    }

    private void Enqueue(int vertex)
    {
        if (degrees[vertex] > mostWidth)
            return;
        buckets[degrees[vertex]].Add(vertex);
        lowestBucket = Math.Min(lowestBucket, degrees[vertex]);
    }

    private void EliminateWhileNarrow(Budget budget)
    {
        while (lowestBucket <= mostWidth)
        {
            if (buckets[lowestBucket].Count == 0)
            {
                lowestBucket++;
                continue;
            }

            int vertex = TakeAny(buckets[lowestBucket]);
            if (degrees[vertex] != lowestBucket)
                continue;
            order.Add(vertex);
            widths.Add(Math.Max(lowestBucket, widths.Count > 0 ? widths[^1] : 0));
            if (budget.Spend(Remove(vertex, joinsNeighbours: true)))
                return;
        }
    }

    private int TakeAny(List<int> vertices)
    {
        int place = rng.Next(vertices.Count);
        int vertex = vertices[place];
        vertices[place] = vertices[^1];
        vertices.RemoveAt(vertices.Count - 1);
        return vertex;
    }

    private int? PickToLeaveOut()
    {
        int? best = null;
        for (int samples = 0; samples < SamplesToLeaveOut && unsettled.Count > 0;)
        {
            int vertex = TakeAny(unsettled);
            if (degrees[vertex] < 0)
                continue;
            unsettled.Add(vertex);
            samples++;
            best = best is int rival && degrees[rival] >= degrees[vertex] ? rival : vertex;
        }

        return best;
    }

    // Returns the steps taken. A vertex that has gone has degree -1.
    private long Remove(int vertex, bool joinsNeighbours)
    {
        ReadOnlySpan<int> neighbours = rows[vertex].AsSpan(0, degrees[vertex]);
        degrees[vertex] = -1;
        long steps = 20;
        foreach (int neighbour in neighbours)
        {
            int degree = degrees[neighbour] - 1;
            int[] row = rows[neighbour];
            row[row.AsSpan().IndexOf(vertex)] = row[degree];
            degrees[neighbour] = degree;
            if (joinsNeighbours)
                Join(neighbour, neighbours);
            Enqueue(neighbour);
            steps += 6 + ((degree + neighbours.Length) / 4);
        }

        return steps;
    }

    private void Join(int vertex, ReadOnlySpan<int> others)
    {
        int degree = degrees[vertex];
        if (rows[vertex].Length < degree + others.Length)
            Array.Resize(ref rows[vertex], 2 * (degree + others.Length));
        int[] row = rows[vertex];
        long[] seen = marks;
        long own = ++mark;
        seen[vertex] = own;
        foreach (int other in row.AsSpan(0, degree))
            seen[other] = own;
        foreach (int other in others)
        {
            // Always written, and kept only if it is new, which avoids a branch.
            row[degree] = other;
            degree += seen[other] == own ? 0 : 1;
        }

        degrees[vertex] = degree;
    }
}
