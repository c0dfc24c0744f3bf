using System.Numerics;
using HybridGis.Core;

namespace HybridGis.Heuristic;

/// <summary>
/// Tabu search for dense graphs, where every move touches much of the graph anyway. Each step makes the best
/// allowed add, swap or drop. Few vertices have at most one blocker, and a vector scan finds those.
/// </summary>
internal sealed class TabuSearch(Incumbent incumbent, Rng rng) : ISearch
{
    private const int LeastTenure = 3;
    private readonly Graph graph = incumbent.Graph;
    private SearchState? state;
    private long[] frozenUntil = [];
    private long move;
    private long roundEnds;
    private long roundBest;
    private int patience;
    private int tenure;
    private long work;

    public long BestValue { get; private set; }

    public bool Run(Budget budget)
    {
        if (state is null)
            (state, frozenUntil) = (new SearchState(graph), new long[graph.VertexCount]);
        while (!budget.Spend(work + (graph.VertexCount / 2) + 50) && !incumbent.IsProved)
        {
            work = 0;
            if (++move > roundEnds)
                BeginRound(state);
            int vertex = BestMove(state);
            Force(state, vertex >= 0 ? vertex : rng.Next(graph.VertexCount));
            if (state.Value <= roundBest)
                continue;
            (roundBest, roundEnds, BestValue) = (state.Value, move + patience, Math.Max(BestValue, state.Value));
            if (state.Value > incumbent.Value)
                incumbent.Offer(state.Chosen, state.Value);
        }

        return true;
    }

    // No one tenure or round length suits every graph, so each round draws its own.
    private void BeginRound(SearchState state)
    {
        patience = 100 << rng.Next(6);
        tenure = 8 * (1 + rng.Next(6));
        for (int kicks = 1 + rng.Next(2 << rng.Next(4)); kicks > 0; kicks--)
            Force(state, rng.Next(graph.VertexCount));
        (roundBest, roundEnds) = (state.Value, move + patience);
    }

    private int BestMove(SearchState state)
    {
        (long[] gains, int[] conflicts, int[] blockers, bool[] chosen, long[] frozen) = (state.Gains, state.Conflicts, state.Blockers, state.Chosen, frozenUntil);
        long toBest = incumbent.Value - state.Value;
        var best = new BestPick(rng);
        for (int first = 0; first < gains.Length; first += 32)
        {
            for (uint open = state.BarelyBlocked(first); open != 0; open &= open - 1)
            {
                int vertex = first + BitOperations.TrailingZeroCount(open);
                long gain = (chosen[vertex] ? -gains[vertex] : gains[vertex]) - (conflicts[vertex] * gains[blockers[vertex]]);
                if (gain >= best.Gain && (gain > toBest || Math.Max(frozen[vertex], conflicts[vertex] * frozen[blockers[vertex]]) < move))
                    best.Consider(vertex, gain);
            }
        }

        return best.Vertex;
    }

    private void Force(SearchState state, int vertex)
    {
        while (state.Conflicts[vertex] > 0)
            Flip(state, state.AnyBlocker(vertex));
        Flip(state, vertex);
    }

    private void Flip(SearchState state, int vertex)
    {
        state.Flip(vertex);
        frozenUntil[vertex] = move + LeastTenure + (state.Chosen[vertex] ? 0 : rng.Next(tenure));
        work += graph.Degree(vertex);
    }
}
