using HybridGis.Exact.Mip;

namespace HybridGis.Tests.Exact.Mip;

public class MipModelTests
{
    [Theory]
    [InlineData(Formulation.Textbook)]
    [InlineData(Formulation.Strong)]
    public void ModelHasExactlyTheFeasibleSetsAndTheirValues(Formulation formulation) => RandomGraphs.Check(300, 7, graph =>
    {
        var model = MipFormulator.Build(graph, formulation, new Budget())!;
        Assert.Equal(graph.VertexCount + graph.RemovableEdgeCount, model.ColumnCount);
        for (int mask = 0; mask < 1 << graph.VertexCount; mask++)
        {
            bool[] chosen = [.. Enumerable.Range(0, graph.VertexCount).Select(vertex => ((mask >> vertex) & 1) == 1)];
            bool[] values = model.Complete(chosen);
            long? expected = graph.Evaluate(chosen);
            Assert.Equal(expected, Value(model, values));

            // No row holds two y columns, so changing one at a time covers every choice of y.
            for (int column = graph.VertexCount; column < values.Length; column++)
            {
                values[column] = !values[column];
                if (Value(model, values) is long other)
                    Assert.True(formulation == Formulation.Strong && other <= expected);
                values[column] = !values[column];
            }
        }
    });

    [Fact]
    public void StrongModelUsesCliquesAndOnlyTheRowsThatASignCallsFor()
    {
        var graph = new SmallGraph(5, 5, 5, 5, 5)
            .Permanent(0, 2).Permanent(0, 3).Permanent(1, 2).Permanent(1, 3).Permanent(2, 3)
            .Removable(0, 1, 4).Removable(0, 4, -1).Removable(1, 4, 0).ToGraph();
        var model = MipFormulator.Build(graph, Formulation.Strong, new Budget())!;
        int[][] expected = [[0, 2, 3], [1, 2, 3], [0, 1, 2, 3, 5], [6, 0], [6, 4]];
        Assert.Equal(expected, Enumerable.Range(0, model.RowCount).Select(row => model.Columns(row).ToArray()));
    }

    [Theory]
    [InlineData(Formulation.Textbook)]
    [InlineData(Formulation.Strong)]
    public void ExhaustedBudgetGivesNoModel(Formulation formulation)
    {
        var graph = RandomGraphs.Benchmark(1, 40, 0.5, 0.5).ToGraph();
        Assert.Null(MipFormulator.Build(graph, formulation, new Budget(new RunLimits(steps: 500))));
    }

    [Theory]
    [InlineData(6.9999999, 70L)]
    [InlineData(7.5, 70L)]
    [InlineData(1e20, null)]
    [InlineData(-1e20, null)]
    [InlineData(double.NaN, null)]
    public void BoundsRoundOutwardsToWholeUnits(double reported, long? expected) =>
        Assert.Equal(expected, new ReducedObjective([60, -40, 0, 30]).ToGraphBound(reported, 1e-6));

    private static long? Value(MipModel model, bool[] values)
    {
        for (int row = 0; row < model.RowCount; row++)
        {
            int sum = 0;
            for (int term = 0; term < model.Columns(row).Length; term++)
                sum += values[model.Columns(row)[term]] ? model.Coefficients(row)[term] : 0;
            if (sum > model.Limit(row))
                return null;
        }

        return Enumerable.Range(0, values.Length).Sum(column => values[column] ? model.Objective[column] : 0);
    }
}
