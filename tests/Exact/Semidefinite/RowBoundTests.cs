using HybridGis.Exact.Algebra;
using HybridGis.Exact.Semidefinite;

namespace HybridGis.Tests.Exact;

/// <summary>The exact semidefinite bound under rows holds for any factor, cuts and multipliers of the equations.</summary>
public sealed class RowBoundTests
{
    private readonly Calculator calculator = new(Kernels.Fastest);
    private int tight, decided;

    [Theory]
    [InlineData(1)]
    [InlineData(1L << 40)]
    public void AnUnconvergedOrSpoiltDualGivesValidBounds(long unit)
    {
        RandomGraphs.Check(300, 10, graph =>
        {
            var drawn = new RandomRows(graph, unit);
            var equations = new NodeEquations(graph.VertexCount, Equation.Of(drawn.Problem));
            foreach (int iterations in new[] { 1, 7, 80 })
            {
                var (relaxation, factor) = Solve(graph, equations, iterations);
                Check(drawn, equations, relaxation, factor);
                Spoil(relaxation.Cuts.Multipliers, drawn.Random);
                Check(drawn, equations, relaxation, factor);
                Spoil(relaxation.Face.Multipliers.Row(drawn.Random.Next(equations.Vectors.Length)), drawn.Random);
                Check(drawn, equations, relaxation, factor);
                Spoil(factor.Row(drawn.Random.Next(factor.Rows)), drawn.Random);
                Check(drawn, equations, relaxation, factor);
            }
        });
        Assert.True(unit > 1 || (tight > 100 && decided > 300), $"Too few cases of interest: {tight} and {decided}.");
    }

    [Fact]
    public void ASetMeetsEveryEquationWithASlackInItsRange() => RandomGraphs.Check(1000, 9, graph =>
    {
        var drawn = new RandomRows(graph, unit: graph.EdgeCount % 2 == 0 ? 1 : 1L << 30);
        foreach (var equation in Equation.Of(drawn.Problem))
            Assert.All(drawn.Sets, entry => Assert.InRange(equation.Row.Slack(entry.Set), 0, equation.Range));
    });

    private static void Spoil(Span<float> entries, Random random)
    {
        foreach (ref float entry in entries)
        {
            if (random.Next(3) == 0)
                entry = random.Next(2) == 0 ? random.GetItems(ExactBoundTests.Absurd, 1)[0] : entry * (random.NextSingle() + 0.5f);
        }
    }

    private (Relaxation Relaxation, Matrix Factor) Solve(Graph graph, NodeEquations equations, int iterations)
    {
        var relaxation = new Relaxation(calculator);
        var repair = new DualRepair(calculator);
        var solution = new RelaxedSolution(relaxation, calculator);
        relaxation.Reset(graph, equations, Scaling.First(graph, equations));
        relaxation.Rebuild();
        for (int iteration = 0; iteration < iterations; iteration++)
        {
            if (iteration % 10 == 5)
            {
                relaxation.CopyDual(repair.Dual);
                solution.RenewCuts();
                relaxation.Rescale();
                relaxation.Rebuild();
            }

            relaxation.Iterate();
        }

        relaxation.CopyDual(repair.Dual);
        if (!repair.Repair(relaxation.Scaling.Scales))
            repair.Factor.Reset(equations.Size + 1, equations.Size + 1);
        return (relaxation, repair.Factor);
    }

    private void Check(RandomRows drawn, NodeEquations equations, Relaxation relaxation, Matrix factor)
    {
        var (graph, cuts, rho) = (drawn.Problem.Graph, relaxation.Cuts, relaxation.Scaling.Rho);
        var exact = new ExactBound(calculator);
        long bound = exact.Evaluate(graph, factor, cuts.All, cuts.Multipliers, rho, (equations, relaxation.Face.Multipliers))!.Value;
        if (drawn.Optimum is not long optimum)
            return;
        Assert.InRange(bound, optimum, long.MaxValue / 2);
        tight += bound == optimum ? 1 : 0;

        var fixing = new Fixing(calculator);
        Assert.True(fixing.Load(factor, rho));
        var decisions = fixing.Decide(exact, graph.VertexCount, optimum - 2, worthwhile: 0);
        Assert.DoesNotContain(drawn.Sets, entry => entry.Value > optimum - 2 && !decisions.Allows(entry.Set));
        decided += decisions.Count;
    }
}
