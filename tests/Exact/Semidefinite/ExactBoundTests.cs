using HybridGis.Exact.Algebra;
using HybridGis.Exact.Semidefinite;

namespace HybridGis.Tests.Exact;

/// <summary>Whatever floating point hands over, the bounds made of it must hold.</summary>
public sealed class ExactBoundTests
{
    internal static readonly float[] Absurd = [float.NaN, float.PositiveInfinity, float.NegativeInfinity, float.MaxValue, -1e20f, 3e9f, 1e-40f, -1, 0];

    private readonly Calculator calculator = new(Kernels.Fastest);
    private int tight, decided;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnUnconvergedOrSpoiltDualGivesValidBounds(bool huge)
    {
        RandomGraphs.Check(250, 11, drawn =>
        {
            var graph = huge ? Weights.NearTheLimit(drawn) : drawn;
            var rng = new Rng((ulong)graph.EdgeCount);
            foreach (int iterations in new[] { 1, 7, 60 })
            {
                var (factor, cuts, multipliers, unit) = Solve(graph, iterations);
                Check(graph, factor, cuts, multipliers, unit);
                foreach (ref float multiplier in multipliers.AsSpan())
                    multiplier = rng.Next(3) == 0 ? Absurd[rng.Next(Absurd.Length)] : multiplier;
                Check(graph, factor, cuts, multipliers, unit);
                factor.Row(rng.Next(factor.Rows))[rng.Next(factor.Columns)] = Absurd[rng.Next(Absurd.Length)];
                Check(graph, factor, cuts, multipliers, unit);
            }
        });
        Assert.True(huge || (tight > 200 && decided > 500), $"Too few cases of interest: {tight} and {decided}.");
    }

    [Fact]
    public void ARandomDualGivesValidBounds() => RandomGraphs.Check(600, 9, graph =>
    {
        var rng = new Rng((ulong)graph.EdgeCount + (ulong)graph.Profits[0]);
        float Entry() => rng.Next(12) == 0 ? Absurd[rng.Next(Absurd.Length)] : (float)(rng.NextDouble() - 0.5);
        var factor = new Matrix();
        factor.Reset(graph.VertexCount + 1, graph.VertexCount + 1);
        for (int row = 0; row < factor.Rows; row++)
        {
            foreach (ref float entry in factor.Row(row))
                entry = Entry();
        }

        Cut[] cuts = [.. Enumerable.Range(0, rng.Next(20)).Select(_ => CutTests.Draw(rng, graph.VertexCount))];
        foreach (double unit in new[] { 1e-3, 1, 1e6, 1e17, 1e30, 0, -1, double.NaN, double.PositiveInfinity })
            Check(graph, factor, cuts, Array.ConvertAll(cuts, _ => Entry()), unit);
    });

    [Fact]
    public void IteratingAllocatesNothing()
    {
        var graph = BandGraph.Draw(1, 90, 8, 0.1).Graph;
        var relaxation = new Relaxation(calculator);
        Run(relaxation, graph, 200);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int iteration = 0; iteration < 50; iteration++)
            relaxation.Iterate();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.NotEqual(0, relaxation.Cuts.TermCount);
    }

    private void Run(Relaxation relaxation, Graph graph, int iterations)
    {
        var solution = new RelaxedSolution(relaxation, calculator);
        var none = NodeEquations.None(graph.VertexCount);
        relaxation.Reset(graph, none, Scaling.First(graph, none));
        relaxation.Rebuild();
        for (int iteration = 0; iteration < iterations; iteration++)
        {
            if (iteration % 10 == 5)
            {
                solution.RenewCuts();
                relaxation.Rescale();
                relaxation.Rebuild();
            }

            relaxation.Iterate();
        }
    }

    private (Matrix Factor, Cut[] Cuts, float[] Multipliers, double Unit) Solve(Graph graph, int iterations)
    {
        var relaxation = new Relaxation(calculator);
        var repair = new DualRepair(calculator);
        Run(relaxation, graph, iterations);
        relaxation.CopyDual(repair.Dual);
        if (!repair.Repair(relaxation.Scaling.Scales))
            repair.Factor.Reset(graph.VertexCount + 1, graph.VertexCount + 1);
        return (repair.Factor, relaxation.Cuts.All.ToArray(), relaxation.Cuts.Multipliers.ToArray(), relaxation.Scaling.Rho);
    }

    private void Check(Graph graph, Matrix factor, Cut[] cuts, float[] multipliers, double unit)
    {
        // The best value of the sets with each vertex, and of those without it.
        long[] with = new long[graph.VertexCount], without = new long[graph.VertexCount];
        Array.Fill(with, long.MinValue);
        Exhaustive.ForEachSet(graph, (chosen, value) =>
        {
            for (int vertex = 0; vertex < chosen.Length; vertex++)
                (chosen[vertex] ? with : without)[vertex] = Math.Max(value, (chosen[vertex] ? with : without)[vertex]);
        });
        long optimum = Math.Max(with[0], without[0]);

        var exact = new ExactBound(calculator);
        long bound = exact.Evaluate(graph, factor, cuts, multipliers, unit)!.Value;
        Assert.InRange(bound, optimum, long.MaxValue / 2);
        tight += bound == optimum ? 1 : 0;

        var fixing = new Fixing(calculator);
        Assert.True(fixing.Load(factor, unit));
        foreach (long toBeat in new[] { optimum - 1, optimum - (optimum / 20) - 1, optimum })
        {
            var decisions = fixing.Decide(exact, graph.VertexCount, toBeat, worthwhile: 0);
            Assert.All(decisions.Taken, vertex => Assert.True(without[vertex] <= toBeat));
            Assert.All(decisions.Dropped, vertex => Assert.True(with[vertex] <= toBeat));
            decided += toBeat < optimum ? decisions.Count : 0;
        }

        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            Assert.True(exact.BoundGiven(vertex, true, factor.Row(vertex), 1) >= with[vertex]);
            Assert.True(exact.BoundGiven(vertex, false, factor.Row(vertex), -1e3) >= without[vertex]);
        }
    }
}
