using HybridGis.Core;

namespace HybridGis.Exact.BranchAndCut;

/// <summary>Which vertices are freed first.</summary>
internal enum NeighbourhoodKind
{
    /// <summary>The regions in which a relaxed solution differs from the set (RINS).</summary>
    Disputed,

    /// <summary>Those whose flip loses least at the rows' prices.</summary>
    Marginal,

    /// <summary>Balls around a few of those.</summary>
    Balls,
}

/// <summary>Chooses the vertices of a set that are worth deciding again.</summary>
internal sealed class Neighbourhood(Incumbent incumbent, bool[] set, Rng rng)
{
    private const double LeastDispute = 0.01;

    /// <summary>The noise on the order of the vertices, as a part of their mean loss.</summary>
    private const double MostNoise = 0.5;

    private const int MostBalls = 12;

    /// <summary>A vertex that needs more of the chosen ones to leave would fill the neighbourhood with them.</summary>
    private const int MostBlockers = 4;

    private readonly Graph graph = incumbent.Graph;
    private readonly VertexSet free = new(set.Length);

    /// <summary>Frees about so many vertices, and returns the others as the set has them.</summary>
    public Fixings Hold(NeighbourhoodKind kind, int size)
    {
        int[] marginal = ByFlipLoss();
        if (kind == NeighbourhoodKind.Disputed && incumbent.Hints.Relaxed is { } relaxed)
            FreeDisputed(relaxed, size);
        if (kind == NeighbourhoodKind.Balls)
            FreeBalls(marginal, size);
        foreach (int vertex in marginal.TakeWhile(_ => free.Count < size))
            Free(vertex);
        var held = new Fixings();
        for (int vertex = 0; vertex < set.Length; vertex++)
        {
            if (!free.Contains(vertex))
                held.Add(vertex, set[vertex]);
        }

        return held;
    }

    private void FreeDisputed(double[] relaxed, int size)
    {
        bool IsDisputed(int vertex) => Math.Abs(relaxed[vertex] - (set[vertex] ? 1 : 0)) > LeastDispute;
        int[] disputed = Array.FindAll(Graph.Sequence(set.Length), IsDisputed);
        rng.Shuffle(disputed.AsSpan());
        foreach (int vertex in disputed.TakeWhile(_ => free.Count < size))
            Spread(vertex, size, IsDisputed);
    }

    private void FreeBalls(int[] marginal, int size)
    {
        int balls = 1 + rng.Next(MostBalls);
        for (int ball = 1; ball <= balls; ball++)
            Spread(marginal[(int)(marginal.Length * Math.Pow(rng.NextDouble(), 3))], size * ball / balls, _ => true);
    }

    // Frees vertices outwards from one, until so many are free in all.
    private void Spread(int centre, int size, Predicate<int> mayJoin)
    {
        int next = free.Count;
        for (Free(centre); next < free.Count && free.Count < size; next++)
        {
            int vertex = free.Items[next];
            foreach (int other in (int[])[.. graph.Permanent(vertex), .. graph.Removable(vertex)])
            {
                if (free.Count < size && mayJoin(other))
                    Free(other);
            }
        }
    }

    // A vertex brings its blockers, without which it could not be chosen.
    private void Free(int vertex)
    {
        int[] blockers = Array.FindAll(graph.Permanent(vertex).ToArray(), other => set[other] && !free.Contains(other));
        if (blockers.Length > MostBlockers)
            return;
        free.Add(vertex);
        Array.ForEach(blockers, blocker => free.Add(blocker));
    }

    // Noise in the order gives another neighbourhood each time.
    private int[] ByFlipLoss()
    {
        double[] gains = PricedGains();
        var losses = new double[set.Length];
        for (int vertex = 0; vertex < set.Length; vertex++)
        {
            losses[vertex] = set[vertex] ? gains[vertex] : -gains[vertex];
            foreach (int other in graph.Permanent(vertex))
                losses[vertex] += set[other] ? Math.Max(0, gains[other]) : 0;
        }

        double noise = MostNoise * rng.NextDouble() * losses.Average(Math.Abs);
        int[] order = Graph.Sequence(set.Length);
        Array.Sort(Array.ConvertAll(losses, loss => loss + (noise * rng.NextDouble())), order);
        return order;
    }

    private double[] PricedGains()
    {
        double[] charges = incumbent.Problem.Charges(incumbent.Hints.Prices);
        return Array.ConvertAll(Graph.Sequence(set.Length), vertex => graph.Gain(vertex, set) - charges[vertex]);
    }
}
