using HybridGis.Exact.Dense;

namespace HybridGis.Tests.Exact;

public class BranchAndBoundTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(1500)]
    [InlineData(long.MaxValue)]
    public void ProvesTheOptimumAndIsTruthfulWheneverStopped(long turn) => RandomGraphs.Check(1500, 15, graph =>
        EngineChecks.CheckProves(graph, Exhaustive.Optimum(graph), incumbent => new BranchAndBound(incumbent), turn));

    [Theory]
    [InlineData(60, 0.9, 0.4)]
    [InlineData(110, 0.95, 0.55)]
    [InlineData(200, 0.95, 0.7)]
    [InlineData(400, 1, 0.85)]
    [InlineData(600, 1, 0.92)]
    public void ProvesTheOptimumInFramesOfEveryWidth(int count, double density, double permanentShare)
    {
        foreach ((long factor, long reward) in new[] { (1L, 0L), (1, 6), (1000, 0), (1L << 33, 6) })
        {
            var graph = Reweighted(RandomGraphs.Benchmark(count, count, density, permanentShare).ToGraph(), factor, reward);
            EngineChecks.CheckProves(graph, Exhaustive.Optimum(graph), incumbent => new BranchAndBound(incumbent), 3_000_000);
        }
    }

    [Fact]
    public void ItsForecastIsNeverInfiniteAndBecomesAccurate()
    {
        var incumbent = new Incumbent(RandomGraphs.Benchmark(1, 700, 0.7, 0.7).ToGraph());
        var engine = new BranchAndBound(incumbent);
        var budget = new Budget();
        List<double> totals = [];
        while (!incumbent.IsProved)
        {
            using (budget.Allow(10_000_000))
                engine.Run(budget);
            if (engine.Progress.StepsLeft is double left)
                totals.Add(budget.Spent + left);
        }

        Assert.All(totals, total => Assert.True(double.IsFinite(total)));
        Assert.InRange(totals[totals.Count / 3], budget.Spent / 3.0, budget.Spent * 3.0);
    }

    [Fact]
    public void ThreadsShareOneSearch()
    {
        for (int seed = 0; seed < 6; seed++)
        {
            var graph = RandomGraphs.Benchmark(seed, 70, 0.9, 0.45).ToGraph();
            var incumbent = new Incumbent(graph);
            var engine = new BranchAndBound(incumbent);
            long optimum = Exhaustive.Optimum(graph);
            Parallel.For(0, 4, _ =>
            {
                while (!incumbent.IsProved)
                {
                    engine.Run(new Budget(new RunLimits(steps: 20_000)));
                    EngineChecks.CheckClaims(incumbent, optimum);
                }
            });
            Assert.Equal(optimum, incumbent.Value);
        }
    }

    // A forecast samples the nodes that other threads are searching. A search that reordered one would lose candidates.
    [Fact]
    public void ThreadsMaySearchTheSameNodeAtOnce()
    {
        var graph = RandomGraphs.Benchmark(5, 400, 1, 0.85).ToGraph();
        long optimum = Exhaustive.Optimum(graph);
        var root = OpenNode.Root(graph.VertexCount, long.MaxValue);
        Parallel.For(0, 4, _ =>
        {
            var explorer = new DenseExplorer().Load(graph, new Budget());
            for (int round = 0; round < 20; round++)
            {
                var incumbent = new Incumbent(graph);
                Assert.Empty(explorer.Explore(new Exploration(incumbent, root, new Budget())));
                Assert.Equal(optimum, incumbent.Value);
            }
        });
        Assert.Equal(Enumerable.Range(0, graph.VertexCount), root.Candidates.ToArray());
    }

    private static Graph Reweighted(Graph graph, long factor, long reward) => new(
        graph.Profits.ConvertAll(profit => profit * factor),
        graph.PermanentStarts,
        graph.PermanentTargets,
        graph.RemovableStarts,
        graph.RemovableTargets,
        graph.RemovablePenalties.ConvertAll(penalty => (penalty - reward) * factor));
}
