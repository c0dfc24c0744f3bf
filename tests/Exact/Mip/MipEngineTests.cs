using HybridGis.Exact.Mip;

namespace HybridGis.Tests.Exact.Mip;

public class MipEngineTests
{
    public static TheoryData<string> BackEnds => [nameof(BackEnd.CpSat), nameof(BackEnd.Scip)];

    public static IEnumerable<object[]> Variants =>
        from backEnd in Enum.GetNames<BackEnd>()
        from formulation in Enum.GetValues<Formulation>()
        from warm in Enumerable.Range(0, 2)
        select new object[] { backEnd, formulation, warm == 1 };

    [Theory]
    [MemberData(nameof(Variants))]
    public void FindsTheOptimum(string backEnd, Formulation formulation, bool warmStart) => RandomGraphs.Check(40, 10, graph =>
    {
        var incumbent = Watch(graph);
        incumbent.Offer([true, .. new bool[graph.VertexCount - 1]]);
        var settings = Settings(backEnd) with { Formulation = formulation, WarmStart = warmStart };
        Assert.False(new MipEngine(incumbent, settings).Run(new Budget()));

        long optimum = Exhaustive.Optimum(graph);
        long magnitude = new ReducedObjective(new MipModel(graph).Objective).Magnitude;
        long allowedGap = settings.BackEnd == BackEnd.Scip && magnitude > 4_000_000 ? magnitude / 1_000_000 : 0;
        Assert.InRange(optimum, incumbent.Value, incumbent.Bound);
        Assert.InRange(incumbent.Bound - incumbent.Value, 0, allowedGap);
    });

    [Theory]
    [MemberData(nameof(BackEnds))]
    public void NearTiesBeyondThePrecisionOfDoublesAreNeverFalselyProved(string backEnd)
    {
        for (int seed = 0; seed < 15; seed++)
        {
            var graph = RandomGraphs.Benchmark(seed, 14, 0.3, 0.7).ToGraph();
            graph = graph.WithWeights(graph.Profits.ConvertAll(profit => profit + (1L << 51)), graph.RemovablePenalties);
            var incumbent = Watch(graph);
            Assert.False(new MipEngine(incumbent, Settings(backEnd)).Run(new Budget()));
            Assert.InRange(Exhaustive.Optimum(graph), incumbent.Value, incumbent.Bound);
            Assert.Equal(backEnd == nameof(BackEnd.CpSat), incumbent.IsProved);
        }
    }

    [Fact]
    public void ScipProvesHugeWeightsWithACommonDivisor()
    {
        const long Unit = 1_000_000_000_039;
        var graph = new SmallGraph(5 * Unit, 7 * Unit, 4 * Unit).Permanent(0, 1).Removable(1, 2, 3 * Unit).ToGraph();
        var incumbent = Watch(graph);
        new MipEngine(incumbent, Settings(nameof(BackEnd.Scip))).Run(new Budget());
        Assert.Equal((9 * Unit, 9 * Unit), (incumbent.Value, incumbent.Bound));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void CpSatProvesWithSeveralThreads(int threads)
    {
        var graph = RandomGraphs.Benchmark(3, 26, 0.6, 0.5).ToGraph();
        var incumbent = Watch(graph);
        new MipEngine(incumbent, Settings(nameof(BackEnd.CpSat)) with { Threads = threads }).Run(new Budget());
        long optimum = Exhaustive.Optimum(graph);
        Assert.Equal((optimum, optimum), (incumbent.Value, incumbent.Bound));
    }

    [Theory]
    [MemberData(nameof(BackEnds))]
    public void ShortTurnsLeaveValidBounds(string backEnd)
    {
        var graph = RandomGraphs.Benchmark(5, 30, 0.6, 0.5).ToGraph();
        long optimum = Exhaustive.Optimum(graph);
        foreach (var limits in new[] { new RunLimits(), new RunLimits(steps: long.MaxValue - 1) })
        {
            var incumbent = Watch(graph);
            var engine = new MipEngine(incumbent, Settings(backEnd));
            var budget = new Budget(limits);
            for (long steps = 100; steps <= 10_000_000; steps *= 10)
            {
                using (budget.Allow(steps))
                    Assert.Equal(engine.Run(budget), !incumbent.IsProved);
                Assert.InRange(optimum, incumbent.Value, incumbent.Bound);
            }
        }
    }

    [Theory]
    [MemberData(nameof(BackEnds))]
    public void WorkLimitRepeatsExactly(string backEnd)
    {
        var graph = RandomGraphs.Benchmark(7, 45, 0.25, 0.5).ToGraph();
        Assert.Equal(Solve(), Solve());

        (long, long, long, string) Solve()
        {
            var incumbent = Watch(graph);
            var budget = new Budget(new RunLimits(steps: 2_000_000));
            new MipEngine(incumbent, Settings(backEnd)).Run(budget);
            var chosen = new bool[graph.VertexCount];
            return (incumbent.CopyTo(chosen), incumbent.Bound, budget.Spent, string.Concat(chosen));
        }
    }

    [Theory]
    [MemberData(nameof(BackEnds))]
    public void CancellationEndsASolveThatHasNoOtherLimit(string backEnd)
    {
        var incumbent = Watch(RandomGraphs.Benchmark(9, 300, 0.1, 0.5).ToGraph());
        using var cancellation = new CancellationTokenSource(100);
        var limits = new RunLimits(cancellation: cancellation.Token);
        Assert.True(new MipEngine(incumbent, Settings(backEnd)).Run(new Budget(limits)));
        Assert.Equal(StopReason.Interrupted, limits.Reason);
    }

    [Fact]
    public void FailureInsideACallbackReachesTheCaller()
    {
        var graph = RandomGraphs.Benchmark(1, 12, 0.5, 0.5).ToGraph();
        var incumbent = new Incumbent(graph, _ => throw new InvalidOperationException());
        var engine = new MipEngine(incumbent, Settings(nameof(BackEnd.CpSat)));
        Assert.Throws<InvalidOperationException>(() => engine.Run(new Budget()));
    }

    private static MipSettings Settings(string backEnd) => new(Enum.Parse<BackEnd>(backEnd), null, 1, -5, true);

    /// <summary>An incumbent that fails the test when a bound is refuted, which it would otherwise repair.</summary>
    private static Incumbent Watch(Graph graph) => new(graph, warn: Assert.Fail);
}
