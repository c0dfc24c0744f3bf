using HybridGis.Exact.BranchAndCut;
using HybridGis.Heuristic.Constrained;
using HybridGis.Heuristic.Exchange;
using HybridGis.Heuristic.Multilevel;
using HybridGis.Heuristic.Refill;

namespace HybridGis.Tests.Heuristic;

/// <summary>The searches that move along the rows, each alone.</summary>
public sealed class RowSearchTests
{
    [Theory]
    [InlineData(nameof(ExchangeSearch), 1)]
    [InlineData(nameof(ExchangeSearch), 1L << 40)]
    [InlineData(nameof(RegionSearch), 1)]
    [InlineData(nameof(CutNeighbourhoods), 1)]
    [InlineData(nameof(RefillSearch), 1)]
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

    [Fact]
    public void ThePackerFindsTheBestChoiceThatFits()
    {
        var packer = new MovePacker();
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            Change[] items = [.. Enumerable.Range(0, random.Next(11)).Select(_ => new Change(random.Next(-9, 10), random.Next(-9, 10)))];
            long room = random.Next(-20, 20);
            Change[] Picked(int bits) => [.. items.Where((_, place) => ((bits >> place) & 1) == 1)];
            var fitting = Enumerable.Range(0, 1 << items.Length).Where(bits => Picked(bits).Sum(item => item.Amount) <= room).ToList();

            int? best = packer.Best(items, room);

            Assert.Equal(fitting.Count > 0, best is not null && fitting.Contains(best.Value));
            Assert.All(fitting, bits => Assert.True(Picked(bits).Sum(item => item.Gain) <= Picked(best!.Value).Sum(item => item.Gain)));
        }
    }

    // Each profit is the vertex's amount, and each limit is a planted set's total. So only exact fits are optimal.
    [Fact]
    public void RefillsMeetSeveralBudgetsToTheLastUnit()
    {
        const int Stands = 100, Periods = 3;
        var random = new Random(1);
        long[] volumes = [.. Enumerable.Range(0, Stands * Periods).Select(_ => (long)random.Next(2000, 9000))];
        var graph = new SmallGraph(volumes);
        for (int vertex = 0; vertex < volumes.Length; vertex++)
        {
            for (int earlier = vertex - (vertex % Periods); earlier < vertex; earlier++)
                graph.Permanent(vertex, earlier);
            if (vertex >= Periods)
                graph.Permanent(vertex, vertex - Periods);
        }

        var rows = Array.ConvertAll(Graph.Sequence(Periods), period =>
        {
            int[] vertices = [.. Enumerable.Range(0, Stands).Select(stand => (stand * Periods) + period)];
            long planted = vertices.Where((_, stand) => stand % 4 == period).Sum(vertex => volumes[vertex]);
            return new Row(vertices, Array.ConvertAll(vertices, vertex => volumes[vertex]), planted);
        });
        long optimum = rows.Sum(row => row.Limit);

        Assert.Equal(optimum, Reached(nameof(RefillSearch), new Problem(graph.ToGraph(), rows), optimum));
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

        // The others need a set to begin from, and refills need prices to tell which rows to fill.
        incumbent.Hints.Prices = [.. incumbent.Problem.Rows.Select(_ => 1.0)];
        ConstrainedGreedy.Improve(incumbent, new Budget(new RunLimits(steps: 10_000)));
        return search == nameof(RefillSearch) ? new RefillSearch(incumbent, new Rng(1)) : new CutNeighbourhoods(incumbent, new Rng(1));
    }
}
