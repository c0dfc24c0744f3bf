using HybridGis.Exact.Dense;

namespace HybridGis.Tests.Hybrid;

public sealed class CutoffTests
{
    [Theory]
    [InlineData(SolveMethod.Auto, true)]
    [InlineData(SolveMethod.BranchAndBound, false)]
    [InlineData(SolveMethod.CpSat, false)]
    public void ACutoffLosesNoSetAboveIt(SolveMethod method, bool reduce) => RandomGraphs.Check(method == SolveMethod.CpSat ? 25 : 150, 14, graph =>
        CheckCutoffs(new Instance(graph), Exhaustive.Optimum(graph), new SolveOptions { Method = method, Reduce = reduce, WarmStart = false, Threads = 1 }));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void ComponentsShareACutoff(int threads)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            // Each is too large to be closed in passing, so the floors are what ends the search.
            Graph[] parts = [.. Enumerable.Range(0, 3).Select(part => RandomGraphs.Benchmark((3 * seed) + part, 36, 0.7, 0.6).ToGraph())];
            var options = new SolveOptions { Method = SolveMethod.BranchAndBound, Reduce = false, WarmStart = false, Threads = threads };
            CheckCutoffs(new Instance(RandomGraphs.Union(parts)), parts.Sum(Exhaustive.Optimum), options);
        }
    }

    [Fact]
    public void BranchAndBoundUnderARisingFloorKeepsAValidBound() => RandomGraphs.Check(400, 16, graph =>
    {
        long optimum = Exhaustive.Optimum(graph);
        var incumbent = new Incumbent(graph);
        var (engine, budget) = (new BranchAndBound(incumbent), new Budget());
        for (long floor = optimum - 4; incumbent.Bound > Math.Max(incumbent.Value, incumbent.Floor); floor++)
        {
            incumbent.RaiseFloor(Math.Min(floor, optimum + 2));
            using (budget.Allow(1500))
                engine.Run(budget);
            Assert.True(incumbent.Bound >= optimum);
        }
    });

    [Fact]
    public void AHighCutoffSavesTheProof()
    {
        var instance = new Instance(RandomGraphs.Benchmark(1, 170, 0.6, 0.4).ToGraph());
        var options = new SolveOptions { Threads = 1, WorkLimit = 100_000, TimeLimit = null };
        var plain = Solver.Solve(instance, options);

        var cut = Solver.Solve(instance, options with { Cutoff = 1.5m * plain.Value });

        Assert.Equal((StopReason.WorkLimit, StopReason.Cutoff, SolveStatus.Feasible), (plain.StopReason, cut.StopReason, cut.Status));
    }

    [Theory]
    [InlineData(0, "2.9", 2)]
    [InlineData(2, "2.999", 299)]
    [InlineData(2, "-0.001", -1)]
    [InlineData(28, "79228162514264337593543950335", 1L << 61)]
    [InlineData(0, "-79228162514264337593543950335", -(1L << 61))]
    public void ACutoffIsRoundedDownToTheScale(int decimals, string cutoff, long expected) =>
        Assert.Equal(expected, new Scale(decimals).Floor(decimal.Parse(cutoff, System.Globalization.CultureInfo.InvariantCulture)));

    private static void CheckCutoffs(Instance instance, long optimum, SolveOptions options)
    {
        foreach (decimal cutoff in new[] { -1, optimum - 1, optimum - 0.5m, optimum, optimum + 1, 1.1m * optimum })
        {
            var result = Solver.Solve(instance, options with { Cutoff = cutoff });

            Assert.Equal(result.Value, instance.Evaluate(result.Vertices));
            Assert.InRange(result.Bound, optimum, Math.Max(optimum, cutoff));
            Assert.Equal(result.Value == result.Bound ? StopReason.Proved : StopReason.Cutoff, result.StopReason);
            Assert.True(cutoff >= optimum || result.Status == SolveStatus.Optimal);
        }
    }
}
