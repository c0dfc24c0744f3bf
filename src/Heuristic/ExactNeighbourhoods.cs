using HybridGis.Core;

namespace HybridGis.Heuristic;

/// <summary>
/// The way out of stalls: free a part of the graph, hold the incumbent everywhere else, and solve the part exactly.
/// A part is either the core on which good sets disagree, or a ball around a random vertex.
/// </summary>
internal sealed class ExactNeighbourhoods(Incumbent incumbent, ExactStep solve, Rng rng) : IEngine
{
    private const int RememberedSets = 4;
    private const long StepsPerBall = Budget.StepsPerSecond / 100;

    /// <summary>About what reducing a core takes. A core that the budget could not even reduce is left alone.</summary>
    private const long StepsPerCoreVertex = 3000;

    private const int FirstBallSize = 48, LeastBallSize = 8;

    /// <summary>The factors by which the size changes after a ball that was solved, and after one that was not.</summary>
    private const double BallGrowth = 1.3, BallShrinkage = 0.6;

    /// <summary>A ball tries only this many neighbours in a row, so that a hub does not cost its whole degree.</summary>
    private const int MostNeighboursTried = 256;

    private readonly Graph graph = incumbent.Graph;
    private readonly Subgraphs subgraphs = new(incumbent.Graph);
    private readonly VertexSet free = new(incumbent.Graph.VertexCount);
    private readonly bool[] chosen = new bool[incumbent.Graph.VertexCount];

    // For each vertex, a bit for each of the latest good sets.
    private readonly byte[] history = new byte[incumbent.Graph.VertexCount];
    private int remembered;
    private double ballSize = FirstBallSize;

    /// <summary>Remembers a good set, and solves the core on which the latest ones and the incumbent disagree.</summary>
    public void SolveCore(ReadOnlySpan<bool> goodSet, Budget budget)
    {
        incumbent.CopyTo(chosen);
        remembered++;
        int mask = (1 << Math.Min(remembered, RememberedSets)) - 1;
        free.Clear();
        for (int vertex = 0; vertex < chosen.Length; vertex++)
        {
            history[vertex] = (byte)(((history[vertex] << 1) | (goodSet[vertex] ? 1 : 0)) & mask);
            if (history[vertex] != (chosen[vertex] ? mask : 0))
                free.Add(vertex);
        }

        if (!budget.Spend(2L * chosen.Length) && free.Count < budget.Remaining / StepsPerCoreVertex)
            SolveFree(budget);
        incumbent.Combine(chosen);
    }

    /// <summary>Solves balls until the budget ends. They grow while they can be solved, and shrink when not.</summary>
    public bool Run(Budget budget)
    {
        incumbent.CopyTo(chosen);
        do
        {
            GrowBall(rng.Next(chosen.Length), budget);
            using var allowance = budget.Grant(StepsPerBall);
            double factor = SolveFree(budget) ? BallGrowth : BallShrinkage;
            ballSize = Math.Clamp(ballSize * factor, LeastBallSize, (2 * chosen.Length) + LeastBallSize);
        }
        while (!budget.IsExhausted && !incumbent.IsProved);
        incumbent.Combine(chosen);
        budget.Spend(chosen.Length / 4);
        return true;
    }

    /// <summary>Solves a ball of some size around each of some vertices, until the budget ends.</summary>
    public void SolveAround(IEnumerable<int> centres, int size, Budget budget)
    {
        incumbent.CopyTo(chosen);
        ballSize = size;
        foreach (int centre in centres.TakeWhile(_ => !budget.IsExhausted))
        {
            GrowBall(centre, budget);
            using var allowance = budget.Grant(StepsPerBall);
            SolveFree(budget);
        }

        incumbent.Combine(chosen);
    }

    // Each vertex brings its blockers, without which it could not be chosen. Vertices with many are passed over.
    private void GrowBall(int centre, Budget budget)
    {
        free.Clear();
        if (ballSize >= chosen.Length)
        {
            for (int vertex = 0; vertex < chosen.Length; vertex++)
                free.Add(vertex);
        }

        Free(centre, int.MaxValue, budget);
        for (int next = 0; next < free.Count && free.Count < ballSize; next++)
        {
            int vertex = free.Items[next];
            FreeSome(graph.Permanent(vertex), budget);
            FreeSome(graph.Removable(vertex), budget);
        }
    }

    private void FreeSome(ReadOnlySpan<int> row, Budget budget)
    {
        int first = rng.Next(row.Length);
        for (int edge = 0; edge < Math.Min(row.Length, MostNeighboursTried) && free.Count < ballSize; edge++)
            Free(row[(first + edge) % row.Length], mostNewBlockers: 1, budget);
    }

    private void Free(int vertex, int mostNewBlockers, Budget budget)
    {
        if (free.Contains(vertex))
            return;
        budget.Spend(4 + graph.Permanent(vertex).Length);
        if (HasHeldBlockers(vertex, mostNewBlockers))
            return;
        free.Add(vertex);
        foreach (int other in graph.Permanent(vertex))
        {
            if (chosen[other])
                free.Add(other);
        }
    }

    // Whether more than an allowed number of its chosen permanent neighbours are outside the free part.
    private bool HasHeldBlockers(int vertex, int allowed)
    {
        int held = 0;
        foreach (int other in graph.Permanent(vertex))
        {
            if (!chosen[other] || free.Contains(other))
                continue;
            held++;
            if (held > allowed)
                return true;
        }

        return false;
    }

    // Returns whether the part was solved to the end.
    private bool SolveFree(Budget budget)
    {
        List<int> usable = [];
        foreach (int vertex in free.Items)
        {
            budget.Spend(20 + (3L * graph.Degree(vertex)));
            if (!HasHeldBlockers(vertex, allowed: 0))
                usable.Add(vertex);
        }

        int[] vertices = [.. usable];
        Array.Sort(vertices);
        var part = new Incumbent(subgraphs.Induce(vertices, chosen));
        bool[] own = Array.ConvertAll(vertices, vertex => chosen[vertex]);
        part.Offer(own);
        solve(part, budget);
        part.CopyTo(own);
        for (int index = 0; index < vertices.Length; index++)
            chosen[vertices[index]] = own[index];
        if (vertices.Length == chosen.Length && part.IsProved)
        {
            incumbent.Offer(chosen, part.Value);
            incumbent.Tighten(part.Bound, Prover.ExactNeighbourhood);
        }

        return part.IsProved;
    }
}
