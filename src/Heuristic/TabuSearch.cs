using System.Numerics;
using HybridGis.Core;

namespace HybridGis.Heuristic;

/// <summary>
/// Tabu search for dense graphs, where every move touches much of the graph anyway. Each step makes the best
/// allowed add, swap or drop. Few vertices have at most one blocker, and a vector scan finds those.
/// </summary>
internal sealed class TabuSearch(Incumbent incumbent, Rng rng) : ISearch
{
    /// <summary>A flipped vertex is tabu for this many moves, and a dropped one for a random part of the tenure more.</summary>
    private const int LeastTenure = 3;

    private readonly Graph graph = incumbent.Graph;
    private SearchState? state;
    private long[] tabuUntil = [];
    private long move;
    private long roundEnds;
    private long roundBest;

    // A round ends after this many moves without a new best of its own.
    private int patience;
    private int tenure;
    private long work;

    public long BestValue { get; private set; }

    public bool Run(Budget budget)
    {
        if (state is null)
        {
            state = new SearchState(graph);
            tabuUntil = new long[graph.VertexCount];
        }

        while (!budget.Spend(work + (graph.VertexCount / 2) + 50) && !incumbent.IsProved)
        {
            work = 0;
            move++;
            if (move > roundEnds)
                BeginRound(state);
            int vertex = BestMove(state);
            Force(state, vertex >= 0 ? vertex : rng.Next(graph.VertexCount));
            if (state.Value <= roundBest)
                continue;
            roundBest = state.Value;
            roundEnds = move + patience;
            BestValue = Math.Max(BestValue, state.Value);
            if (state.Value > incumbent.Value)
                incumbent.Offer(state.Chosen, state.Value);
        }

        return true;
    }

    // No one tenure or round length suits every graph, so each round draws its own: a patience of 100 to 3,200 moves,
    // a tenure of 8 to 48, and 1 to 16 random vertices to force.
    private void BeginRound(SearchState state)
    {
        patience = 100 << rng.Next(6);
        tenure = 8 * (1 + rng.Next(6));
        for (int kicks = 1 + rng.Next(2 << rng.Next(4)); kicks > 0; kicks--)
            Force(state, rng.Next(graph.VertexCount));
        roundBest = state.Value;
        roundEnds = move + patience;
    }

    private int BestMove(SearchState state)
    {
        long[] gains = state.Gains;
        int[] conflicts = state.Conflicts;
        int[] blockers = state.Blockers;
        bool[] chosen = state.Chosen;
        long[] tabu = tabuUntil;

        // A tabu move is allowed if it gives a new best.
        long toBest = incumbent.Value - state.Value;
        var best = new BestPick(rng);
        for (int first = 0; first < gains.Length; first += SearchState.ScanWidth)
        {
            for (uint open = state.BarelyBlocked(first); open != 0; open &= open - 1)
            {
                // The conflicts are 0 or 1, so multiplying by them counts the blocker, if there is one, without a branch.
                int vertex = first + BitOperations.TrailingZeroCount(open);
                long gain = (chosen[vertex] ? -gains[vertex] : gains[vertex]) - (conflicts[vertex] * gains[blockers[vertex]]);
                if (gain < best.Gain)
                    continue;
                if (gain > toBest || Math.Max(tabu[vertex], conflicts[vertex] * tabu[blockers[vertex]]) < move)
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
        tabuUntil[vertex] = move + LeastTenure + (state.Chosen[vertex] ? 0 : rng.Next(tenure));
        work += graph.Degree(vertex);
    }
}
