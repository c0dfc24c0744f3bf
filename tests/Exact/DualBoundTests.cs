using HybridGis.Exact.BranchAndCut;

namespace HybridGis.Tests.Exact;

/// <summary>The cuts of branch and cut hold for every set, and its exact bound holds for any prices.</summary>
public sealed class DualBoundTests
{
    private static readonly double[] Absurd = [double.NaN, double.PositiveInfinity, double.NegativeInfinity, 1e300, -1e25, 1e12, -3, 0];

    [Fact]
    public void EverySetMeetsTheCutsOfAnyPoint()
    {
        int longCuts = 0;
        RandomGraphs.Check(1500, 10, graph =>
        {
            var random = new Random((int)graph.EdgeCount);
            var model = new Linearisation(new Problem(graph));
            double[] point = [.. model.Profits.Select(_ => random.Next(5) / 4.0)];
            var separator = new Separator(model, point, new Rng(0));
            separator.Basic(new Budget());

            var cuts = separator.WithCycles(Budget.StepsPerSecond, new Budget());

            longCuts += cuts.Count(cut => cut.Row.Vertices.Length > 4);
            Exhaustive.ForEachSet(graph, (set, _) =>
            {
                bool[] columns = [.. set, .. model.Edges.Select(edge => set[edge.First] && set[edge.Second])];
                Assert.All(cuts, cut => Assert.InRange(cut.Row.Slack(columns), 0, cut.Range));
            });
        });
        Assert.InRange(longCuts, 100, int.MaxValue);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnUnfinishedOrSpoiltDualGivesValidBoundsAndFixings(bool huge)
    {
        int tight = 0;
        RandomGraphs.Check(600, 10, small =>
        {
            var drawn = huge ? new RandomRows(Weights.NearTheLimit(small), unit: 1L << 44) : new RandomRows(small);
            var (model, relaxation) = Solve(drawn);
            if (drawn.Optimum is not long optimum)
                return;
            var exact = new DualBound(model);
            foreach (double spoiltShare in new[] { 0, 0.2, 1 })
            {
                var constraints = relaxation.Basis.Program.Constraints;
                double[] prices = [.. constraints.Select((_, place) =>
                    drawn.Random.NextDouble() < spoiltShare ? drawn.Random.GetItems(Absurd, 1)[0] : relaxation.Price(place))];

                long bound = exact.Evaluate(constraints, place => prices[place], relaxation.Box);

                Assert.InRange(bound, optimum, long.MaxValue / 2);
                tight += bound == optimum ? 1 : 0;
                var decided = exact.Decide(relaxation.Box, optimum - 2);
                Assert.DoesNotContain(drawn.Sets, entry => entry.Value > optimum - 2 && !decided.Allows(entry.Set));
            }
        });
        Assert.InRange(tight, huge ? 0 : 200, int.MaxValue);
    }

    // A few rounds of cuts, each of which may be cut short.
    private static (Linearisation Model, LinearRelaxation Relaxation) Solve(RandomRows drawn)
    {
        var model = new Linearisation(drawn.Problem);
        var relaxation = new LinearRelaxation(drawn.Problem, model, new Rng(0));
        var separator = new Separator(model, relaxation.Values, new Rng(0));
        bool hasSets = relaxation.Load(CutNode.Root(model.Graph.VertexCount));
        Assert.True(hasSets || drawn.Optimum is null);
        for (int round = drawn.Random.Next(6); hasSets && round >= 0; round--)
        {
            relaxation.Simplex.Solve(relaxation.Cutoff(drawn.Problem.BelowEverySet), drawn.Random.Next(30), isProbe: false, new Budget());
            relaxation.Read();
            if (round > 0)
                relaxation.Add(separator.Basic(new Budget()));
        }

        return (model, relaxation);
    }
}
