using System.Runtime.CompilerServices;
using HybridGis.Core;

namespace HybridGis.Heuristic;

/// <summary>
/// Iterated local search in which a step costs only the region that it touches: force a vertex and a few near it,
/// descend over the disturbed vertices, and undo the lot if the value fell.
/// </summary>
internal sealed class LocalisedSearch(Incumbent incumbent, Rng rng) : IEngine
{
    private const int MostEvictions = 3;
    private readonly Graph graph = incumbent.Graph;
    private readonly List<int> flips = [];
    private readonly List<int> disturbed = [];
    private bool[] queued = [];
    private SearchState? state;
    private long work;

    public bool Run(Budget budget)
    {
        if (state is null)
            (state, queued) = (new SearchState(graph), new bool[graph.VertexCount]);
        if (incumbent.Value > state.Value)
        {
            var best = new bool[graph.VertexCount];
            incumbent.CopyTo(best);
            state.MoveTo(best);
        }

        for (; state.Value < incumbent.Bound && !budget.Spend(work + 10);)
        {
            work = 0;
            Step(state, rng.Next(graph.VertexCount));
        }

        incumbent.Offer(state.Chosen, state.Value);
        return true;
    }

    private void Step(SearchState state, int locked)
    {
        long before = state.Value;
        flips.Clear();
        Force(state, locked);
        for (int kicks = rng.Next(4); kicks > 0 && disturbed.Count > 0; kicks--)
            Force(state, disturbed[rng.Next(disturbed.Count)]);
        while (disturbed.Count > 0)
        {
            int place = rng.Next(disturbed.Count), vertex = disturbed[place];
            disturbed[place] = disturbed[^1];
            disturbed.RemoveAt(disturbed.Count - 1);
            queued[vertex] = false;
            if (vertex != locked && Improves(state, vertex, locked))
                Force(state, vertex);
        }

        for (int index = state.Value < before ? flips.Count - 1 : -1; index >= 0; index--)
            state.Flip(flips[index]);
    }

    private bool Improves(SearchState state, int vertex, int locked)
    {
        long gain = state.Gains[vertex];
        if (state.Chosen[vertex])
            return gain < 0;
        if (state.Conflicts[vertex] <= 1)
            return state.Conflicts[vertex] == 0 ? gain > 0 : state.Blockers[vertex] != locked && gain > state.Gains[state.Blockers[vertex]];
        work += graph.Permanent(vertex).Length;
        Span<int> evicted = stackalloc int[MostEvictions];
        int count = 0;
        foreach (int other in graph.Permanent(vertex))
        {
            if (!state.Chosen[other])
                continue;
            if (other == locked || count == MostEvictions || (gain -= state.Gains[other]) <= 0)
                return false;
            foreach (int earlier in evicted[..count])
                gain -= graph.Penalty(other, earlier);
            evicted[count++] = other;
        }

        return gain > 0;
    }

    private void Force(SearchState state, int vertex)
    {
        foreach (int other in state.Conflicts[vertex] > 0 ? graph.Permanent(vertex) : [])
        {
            if (state.Chosen[other])
                Flip(state, other);
        }

        Flip(state, vertex);
    }

    private void Flip(SearchState state, int vertex)
    {
        state.Flip(vertex);
        flips.Add(vertex);
        work += 3L * graph.Degree(vertex);
        Disturb(state, graph.Permanent(vertex));
        Disturb(state, graph.Removable(vertex));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Disturb(SearchState state, ReadOnlySpan<int> vertices)
    {
        foreach (int vertex in vertices)
        {
            if (state.Conflicts[vertex] > MostEvictions || queued[vertex])
                continue;
            queued[vertex] = true;
            disturbed.Add(vertex);
        }
    }
}
