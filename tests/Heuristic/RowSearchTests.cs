using HybridGis.Exact.BranchAndCut;
using HybridGis.Heuristic.Constrained;
using HybridGis.Heuristic.Exchange;
using HybridGis.Heuristic.Multilevel;

namespace HybridGis.Tests.Heuristic;

/// <summary>The searches that move along the rows, each alone.</summary>
public sealed class RowSearchTests
{
    [Theory]
    [InlineData(nameof(ExchangeSearch), 1)]
    [InlineData(nameof(ExchangeSearch), 1L << 40)]
    [InlineData(nameof(RegionSearch), 1)]
    [InlineData(nameof(CutNeighbourhoods), 1)]
    public void ItKeepsTheRowsAndUsuallyFindsTheOptimum(string search, long unit)
    {
        int feasible = 0, reached = 0;
        RandomGraphs.Check(200, 11, graph =>
        {
            var drawn = new RandomRows(graph, unit);

            var incumbent = drawn.RunInTurns(part => Create(search, part), turns: 5, shortestTurn: 40_000);

            feasible += drawn.Optimum is null ? 0 : 1;
            reached += incumbent.Value == drawn.Optimum ? 1 : 0;
        });
        Assert.InRange(reached, feasible * 8 / 10, feasible);
    }

    [Theory]
    [InlineData(nameof(ExchangeSearch), 0.0, 1, true)]
    [InlineData(nameof(ExchangeSearch), 0.9, 20, false)]
    [InlineData(nameof(RegionSearch), 0.0, 1, true)]
    [InlineData(nameof(CutNeighbourhoods), 0.3, 20, false)]
    public void ItFindsWhatDynamicProgrammingFinds(string search, double permanentShare, int mostAmount, bool isEquation)
    {
        var (problem, optimum) = RowOptima.Band(seed: 2, count: 120, permanentShare, mostAmount, isEquation);

        Assert.Equal(optimum, Reached(search, problem, optimum));
    }

    // The best halves of a grid that is twice as long as it is wide are parted by one straight cut across it.
    [Theory]
    [InlineData(20)]
    [InlineData(50)]
    public void RegionsBisectAShuffledGrid(int width)
    {
        int[] places = Graph.Sequence(2 * width * width);
        new Random(width).Shuffle(places);
        var edges = Enumerable.Range(0, places.Length)
            .SelectMany(cell => new[] { (cell, other: (cell + 1) % width == 0 ? places.Length : cell + 1), (cell, other: cell + width) })
            .Where(edge => edge.other < places.Length)
            .Select(edge => (First: places[edge.cell], Second: places[edge.other]))
            .ToList();
        var degrees = edges.SelectMany(edge => new[] { edge.First, edge.Second }).CountBy(vertex => vertex).ToDictionary();
        int[] all = Graph.Sequence(places.Length);
        var builder = new InstanceBuilder();
        Array.ForEach(all, vertex => builder.AddVertex(-degrees[vertex]));
        edges.ForEach(edge => builder.AddRemovableEdge(edge.First, edge.Second, -2));
        Row[] rows = [new(all, [.. all.Select(_ => 1L)], all.Length / 2), new(all, [.. all.Select(_ => -1L)], -all.Length / 2)];

        Assert.Equal(-width, Reached(nameof(RegionSearch), new Problem(builder.Build().Graph, rows), -width));
    }

    [Fact]
    public void ASetOfRegionsIsWorthItsVerticesLessAConstant() => RandomGraphs.Check(1500, 10, graph =>
    {
        var drawn = new RandomRows(graph);
        bool[] set = [.. graph.Profits.Select(_ => drawn.Random.Next(2) == 0)];
        Cycle.DropConflicts(graph, set);
        var regions = new Regions(new Level(drawn.Problem, [.. set.Select(_ => 1)], set, set), mostSize: 4, new Rng(0));

        var contraction = new Contraction(graph, regions);

        long constant = graph.Evaluate(regions.Spread(new bool[regions.Count]))!.Value;
        Assert.Equal(set, regions.Spread(regions.Gather(set)));
        Exhaustive.ForEachSet(contraction.ToGraph(), (coarse, value) =>
        {
            bool[] fine = regions.Spread(coarse);
            Assert.Equal(value + constant, graph.Evaluate(fine));
            Assert.All(drawn.Problem.Rows, row => Assert.Equal(row.Slack(fine), contraction.ToRow(row).Slack(coarse)));
        });
    });

    private static long Reached(string search, Problem problem, long optimum)
    {
        var incumbent = new Incumbent(problem);
        incumbent.Tighten(optimum, Prover.Knapsack);
        Create(search, incumbent).Run(new Budget(new RunLimits(steps: 4 * Budget.StepsPerSecond)));
        return problem.Evaluate(incumbent.BestSet())!.Value;
    }

    private static IEngine Create(string search, Incumbent incumbent)
    {
        if (search == nameof(ExchangeSearch))
            return new ExchangeSearch(incumbent, new Rng(1));
        if (search == nameof(RegionSearch))
            return new RegionSearch(incumbent, new Rng(1));

        // Neighbourhoods need a set to begin from.
        ConstrainedGreedy.Improve(incumbent, new Budget(new RunLimits(steps: 10_000)));
        return new CutNeighbourhoods(incumbent, new Rng(1));
    }
}
