using HybridGis.Core;
using HybridGis.Reduce;

namespace HybridGis.Heuristic.Rls;

/// <summary>
/// The paper's starting solution: delete a random vertex, reduce, and repeat until nothing is left; lift the
/// result; then add, in random order, whatever still pays.
/// </summary>
internal sealed class RandomPeeling
{
    private readonly EditableGraph remaining;
    private readonly Reducer reducer;
    private readonly int[] order;
    private int peeled;

    public RandomPeeling(Graph graph, RuleSet rules, Rng rng)
    {
        remaining = new EditableGraph(graph);
        reducer = new Reducer(remaining, rules);
        order = Graph.Sequence(graph.VertexCount);
        rng.Shuffle<int>(order);
    }

    /// <summary>Peels on, and returns whether nothing is left.</summary>
    public bool Run(Budget budget)
    {
        for (; peeled < order.Length && !budget.Spend(1); peeled++)
        {
            if (!remaining.IsLive(order[peeled]))
                continue;
            remaining.Remove(order[peeled]);
            reducer.Run(budget);
        }

        return remaining.LiveCount == 0;
    }

    public void WriteTo(SearchState state)
    {
        var chosen = new bool[order.Length];
        remaining.Stack.Unwind(chosen);
        state.MoveTo(chosen);
        foreach (int vertex in order)
        {
            if (state.IsWorthAdding(vertex))
                state.Flip(vertex);
        }
    }
}
