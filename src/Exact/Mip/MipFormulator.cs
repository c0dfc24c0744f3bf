using HybridGis.Core;
using HybridGis.Exact.Bounds;

namespace HybridGis.Exact.Mip;

/// <summary>
/// Writes a graph's integer program. The textbook rows force y = x_u x_v. The strong rows hold y only on the side
/// to which the objective pushes it, so the best y for a given x still yields the set's net benefit.
/// </summary>
internal sealed class MipFormulator
{
    private const int StepsPerRow = 16;

    // There is one such row for each removable edge, so long ones would swamp the LP.
    private const int MaxVerticesInPenaltyRow = 12;

    private readonly Graph graph;
    private readonly Budget budget;
    private readonly MipModel model;
    private readonly CliqueGrower grower;

    private MipFormulator(Graph graph, Budget budget)
    {
        this.graph = graph;
        this.budget = budget;
        model = new MipModel(graph);
        grower = new CliqueGrower(graph);
    }

    /// <summary>The model, or null when the budget ran out first.</summary>
    public static MipModel? Build(Graph graph, Formulation formulation, Budget budget)
    {
        var formulator = new MipFormulator(graph, budget);
        bool complete = formulation == Formulation.Textbook
            ? formulator.AddEdgeRows() && formulator.AddProductRows()
            : formulator.AddCliqueRows() && formulator.AddSignedRows();
        return complete ? formulator.model : null;
    }

    private bool AddEdgeRows()
    {
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            foreach (int other in graph.Permanent(vertex))
            {
                if (other > vertex)
                    model.AddRow([vertex, other], [], 1);
                if (budget.Spend(StepsPerRow / 2))
                    return false;
            }
        }

        return true;
    }

    private bool AddProductRows()
    {
        for (int column = model.VertexCount; column < model.ColumnCount; column++)
        {
            var (first, second) = model.Edge(column);
            model.AddRow([first, second], [column], 1);
            AddRewardRows(column);
            if (budget.Spend(3 * StepsPerRow))
                return false;
        }

        return true;
    }

    private bool AddCliqueRows()
    {
        var cover = new EdgeCliques(graph);
        while (cover.Next(budget) is { IsEmpty: false } clique)
        {
            model.AddRow(clique, [], 1);
            if (budget.IsExhausted)
                return false;
        }

        return true;
    }

    private bool AddSignedRows()
    {
        Func<int, long> profitOf = vertex => graph.Profits[vertex];
        for (int column = model.VertexCount; column < model.ColumnCount; column++)
        {
            var (first, second) = model.Edge(column);
            // A chosen member of the added clique shuts out both ends and the other members, so the row still holds.
            if (model.Objective[column] < 0)
                model.AddRow(grower.Grow(first, second, MaxVerticesInPenaltyRow, profitOf, budget), [column], 1);
            else if (model.Objective[column] > 0)
                AddRewardRows(column);
            if (budget.Spend(StepsPerRow))
                return false;
        }

        return true;
    }

    private void AddRewardRows(int column)
    {
        var (first, second) = model.Edge(column);
        model.AddRow([column], [first], 0);
        model.AddRow([column], [second], 0);
    }
}
