using System.Runtime.CompilerServices;
using HybridGis.Core;

namespace HybridGis.Heuristic;

/// <summary>
/// Iterated local search in which a step costs only the region that it touches: force a vertex and a few near it,
/// descend over the disturbed vertices, and undo it all if the value fell too far. It visits the vertices in
/// memory order, so that one step finds the last one's data in the cache.
/// </summary>
internal sealed class LocalisedSearch(Graph graph, SearchState state, Rng rng)
{
    // The descent adds a vertex only if that drops at most this many others.
    private const int MostEvictions = 3;

    // A step forces up to this many disturbed vertices besides the visited one.
    private const int MostExtraKicks = 2;

    // A loss of this many temperatures has odds of 6 in a million, so it is refused without a draw.
    private const int MostLossInTemperatures = 12;

    // A first descent can spread through a whole large graph, and the limits are read only between steps.
    private const int MostFlips = 2000;

    // Forcing a vertex with more blockers nearly always loses, so it is tried only once in a while.
    private const int MostBlockersToForce = 2;
    private const int OddsToForceAnyway = 16;

    private readonly List<int> flips = [];
    private readonly int[] disturbed = new int[graph.VertexCount + 1];
    private readonly bool[] queued = new bool[graph.VertexCount];

    // About eight times the mean degree.
    private readonly long hubDegree = 16 + (16 * graph.EdgeCount / Math.Max(1, graph.VertexCount));
    private int disturbedCount;
    private int next;
    private long work;

    /// <summary>
    /// Visits up to a number of vertices, and returns how many. A loss d is kept with odds exp(-d / temperature).
    /// </summary>
    public int Run(double temperature, int visits, Budget budget)
    {
        for (int visit = 1; visit <= visits; visit++)
        {
            work = 4;
            next = next + 1 < graph.VertexCount ? next + 1 : 0;
            if (state.Conflicts[next] <= MostBlockersToForce || rng.Next(OddsToForceAnyway) == 0)
                Step(next, temperature);
            if (budget.Spend(work))
                return visit;
        }

        return visits;
    }

    private void Step(int locked, double temperature)
    {
        long before = state.Value;
        flips.Clear();
        Force(locked);
        for (int kicks = rng.Next(MostExtraKicks + 1); kicks > 0 && disturbedCount > 0; kicks--)
        {
            // A hub is next to everything, and flipping it costs as much as thousands of steps.
            int vertex = disturbed[rng.Next(disturbedCount)];
            if (graph.Degree(vertex) <= hubDegree)
                Force(vertex);
        }

        while (disturbedCount > 0)
        {
            int place = rng.Next(disturbedCount);
            int vertex = disturbed[place];
            disturbed[place] = disturbed[--disturbedCount];
            queued[vertex] = false;
            work += 8;
            if (vertex != locked && flips.Count < MostFlips && Improves(vertex, locked))
                Force(vertex);
        }

        long loss = before - state.Value;
        if (loss <= 0 || (loss < MostLossInTemperatures * temperature && rng.NextDouble() < Math.Exp(-loss / temperature)))
            return;
        for (int index = flips.Count - 1; index >= 0; index--)
            state.Flip(flips[index]);
    }

    // Whether forcing a vertex gains, without dropping the locked one.
    private bool Improves(int vertex, int locked)
    {
        long gain = state.Gains[vertex];
        int conflicts = state.Conflicts[vertex];
        if (conflicts == 0)
            return state.Chosen[vertex] ? gain < 0 : gain > 0;
        if (conflicts == 1)
            return state.Blockers[vertex] != locked && gain > state.Gains[state.Blockers[vertex]];
        if (conflicts > MostEvictions)
            return false;
        Span<int> evicted = stackalloc int[MostEvictions];
        int count = 0;
        int unseen = state.Blockers[vertex];
        var others = graph.Permanent(vertex);
        for (int edge = 0; count < conflicts; edge++, work++)
        {
            // The last blocker is known once the others are.
            int other = count == conflicts - 1 ? unseen : others[edge];
            if (!state.Chosen[other])
                continue;
            gain -= state.Gains[other];
            if (other == locked || gain <= 0)
                return false;
            evicted[count++] = other;
            unseen ^= other;
        }

        for (int first = 1; first < count; first++)
        {
            foreach (int second in evicted[..first])
                gain -= graph.Penalty(evicted[first], second);
        }

        return gain > 0;
    }

    private void Force(int vertex)
    {
        while (state.Conflicts[vertex] > 0)
            Flip(state.AnyBlocker(vertex));
        Flip(vertex);
    }

    private void Flip(int vertex)
    {
        state.Flip(vertex);
        flips.Add(vertex);
        work += 30 + (3L * graph.Degree(vertex));
        // Adding a vertex only blocks its permanent neighbours.
        if (!state.Chosen[vertex])
            Disturb(graph.Permanent(vertex));
        Disturb(graph.Removable(vertex));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Disturb(ReadOnlySpan<int> vertices)
    {
        // Queues without a branch: every vertex is written, and the count passes only those that join.
        int[] conflicts = state.Conflicts;
        bool[] isQueued = queued;
        int[] queue = disturbed;
        int count = disturbedCount;
        foreach (int vertex in vertices)
        {
            bool joins = (conflicts[vertex] <= MostEvictions) & !isQueued[vertex];
            isQueued[vertex] |= joins;
            queue[count] = vertex;
            count += joins ? 1 : 0;
        }

        disturbedCount = count;
    }
}
