using HybridGis.Heuristic;

namespace HybridGis.Tests.Heuristic;

/// <summary>What the state keeps up move by move must equal a count from nothing.</summary>
public sealed class SearchStateTests
{
    [Fact]
    public void EveryFlipKeepsTheCountsTrue() => RandomGraphs.Check(150, 40, graph =>
    {
        var (state, rng) = (new SearchState(graph), new Rng(1));
        for (int move = 0; move < 2 * graph.VertexCount; move++)
        {
            int vertex = rng.Next(graph.VertexCount);
            while (state.Conflicts[vertex] > 0)
            {
                int blocker = state.AnyBlocker(vertex);
                Assert.True(state.Chosen[blocker] && graph.Permanent(vertex).Contains(blocker));
                state.Flip(blocker);
            }

            state.Flip(vertex);
            AssertTrue(graph, state);
        }
    });

    [Fact]
    public void ItMovesFromAnySetToAnyOther() => RandomGraphs.Check(100, 7, graph =>
    {
        var state = new SearchState(graph);
        Exhaustive.ForEachSet(graph, (chosen, value) =>
        {
            state.MoveTo(chosen);
            Assert.Equal(chosen, state.Chosen);
            Assert.Equal(value, state.Value);
            AssertTrue(graph, state);
        });
    });

    internal static void AssertTrue(Graph graph, SearchState state)
    {
        Assert.Equal(graph.Evaluate(state.Chosen), state.Value);
        var barelyBlocked = new uint[(graph.VertexCount / SearchState.ScanWidth) + 1];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            int[] blockers = [.. graph.Permanent(vertex).ToArray().Where(other => state.Chosen[other])];
            long paid = graph.Removable(vertex).ToArray().Where(other => state.Chosen[other])
                .Sum(other => graph.Penalty(vertex, other));
            Assert.Equal((graph.Profits[vertex] - paid, blockers.Length), (state.Gains[vertex], state.Conflicts[vertex]));
            if (blockers.Length <= 1)
                barelyBlocked[vertex / SearchState.ScanWidth] |= 1u << (vertex % SearchState.ScanWidth);
        }

        Assert.Equal(barelyBlocked, barelyBlocked.Select((_, word) => state.BarelyBlocked(word * SearchState.ScanWidth)));
    }
}
