using HybridGis.Core;

namespace HybridGis.Reduce;

/// <summary>Reduces a problem under some fixings: first by its rows, and then by the rules that the rows allow.</summary>
internal static class ProblemReducer
{
    public static Kernel Reduce(Problem problem, Fixings fixings, RuleSet rules, Budget budget)
    {
        if (problem.HasRows)
            return ReduceWithRows(problem, fixings, rules, budget);
        if (fixings.Count == 0 && (rules.Entries.IsEmpty || budget.Limits.RemainingSeconds <= 0))
            return new Kernel(problem.Graph);
        return Reducer.Reduce(Fixed(new EditableGraph(problem.Graph), fixings), rules, budget);
    }

    private static Kernel ReduceWithRows(Problem problem, Fixings fixings, RuleSet rules, Budget budget)
    {
        var graph = problem.Graph;
        if (Propagation.Close(problem, fixings) is not { } closed)
            return Kernel.Infeasible(graph.VertexCount);

        // The decided vertices leave the rows, and all keep their numbers for now.
        int[] places = Graph.Sequence(graph.VertexCount);
        foreach (int vertex in closed.Taken.Concat(closed.Dropped))
            places[vertex] = -1;
        bool[] taken = graph.Mark(closed.Taken);
        var rows = Array.ConvertAll(problem.Rows, row => row.Restrict(places, taken));
        var open = ExclusiveRows.MoveIntoEdges(new Problem(graph, rows));

        var edited = new EditableGraph(open.Graph) { Guard = open.HasRows ? new RowGuard(open) : null };
        int[] openRows = Array.FindAll(Graph.Sequence(rows.Length), place => !ReferenceEquals(open.Rows[place], Row.None));
        return Reducer.Reduce(Fixed(edited, closed), rules, budget).WithRows(problem.Rows, openRows);
    }

    private static EditableGraph Fixed(EditableGraph graph, Fixings fixings)
    {
        fixings.Dropped.ForEach(graph.Remove);
        fixings.Taken.ForEach(graph.Include);
        return graph;
    }
}
