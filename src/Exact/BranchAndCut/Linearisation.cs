using HybridGis.Core;
using HybridGis.Exact.BranchAndCut.Simplex;

namespace HybridGis.Exact.BranchAndCut;

/// <summary>
/// A problem as a linear program in whole numbers. It never changes, so threads share it. The columns are the vertices,
/// then one for each removable edge, which is 1 if both ends are chosen, and last the number of chosen vertices.
/// Branching on that count closes gaps that no single vertex can, where profits follow amounts.
/// </summary>
internal sealed class Linearisation
{
    /// <summary>Double precision sees no more of a row.</summary>
    public const int AmountBits = 40;

    private readonly int[] columnOfSlot;

    public Linearisation(Problem problem)
    {
        var graph = Graph = problem.Graph;
        columnOfSlot = new int[graph.RemovableStarts[^1]];
        List<(int, int)> edges = [];
        List<long> profits = [.. graph.Profits];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            for (int slot = graph.RemovableStarts[vertex]; slot < graph.RemovableStarts[vertex + 1]; slot++)
            {
                int other = graph.RemovableTargets[slot];
                if (other > vertex)
                    break;
                columnOfSlot[slot] = columnOfSlot[graph.Slot(other, vertex)] = profits.Count;
                edges.Add((other, vertex));
                profits.Add(-graph.RemovablePenalties[slot]);
            }
        }

        (Edges, Profits) = ([.. edges], [.. profits, 0]);
        Unit = graph.CommonFactor();
        (Constraints, RowPlaces) = ConstraintsOf(problem);
    }

    public Graph Graph { get; }

    /// <summary>The ends of each edge's column, the lower first.</summary>
    public (int First, int Second)[] Edges { get; }

    /// <summary>What each column earns.</summary>
    public long[] Profits { get; }

    /// <summary>Every value is a multiple of this.</summary>
    public long Unit { get; }

    public int CountColumn => Profits.Length - 1;

    /// <summary>The rows, and the equation of the count. All else comes as cuts.</summary>
    public Constraint[] Constraints { get; }

    /// <summary>The column of a removable edge, by its slot in the graph.</summary>
    public int EdgeColumn(int slot) => columnOfSlot[slot];

    /// <summary>For each row of the problem, its constraint or -1.</summary>
    public int[] RowPlaces { get; }

    private (Constraint[], int[]) ConstraintsOf(Problem problem)
    {
        List<Constraint> constraints = [];
        int[] places = Array.ConvertAll(problem.Rows, _ => -1);
        for (int place = 0; place < places.Length; place++)
        {
            if (problem.Rows[place].Vertices.Length == 0)
                continue;
            places[place] = constraints.Count;
            constraints.Add(new Constraint(problem.Rows[place].Coarsened(AmountBits)));
        }

        int[] vertices = Graph.Sequence(Graph.VertexCount);
        if (problem.HasRows)
            constraints.Add(new Constraint(new Row([.. vertices, CountColumn], [.. vertices.Select(_ => 1L), -1], 0), Range: 0));
        return ([.. constraints], places);
    }
}
