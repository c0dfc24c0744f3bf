using HybridGis.Exact.Elimination;
using HybridGis.Heuristic;
using HybridGis.Heuristic.Rls;
using HybridGis.Hybrid;
using HybridGis.Reduce;

namespace HybridGis.Tests.Heuristic;

public class SearchTests
{
    private static readonly Dictionary<string, Func<Incumbent, IEngine>> Searches = new()
    {
        ["rls"] = incumbent => new RlsEngine(incumbent, RuleSet.All.InPaper(), 0.2, 10, new Rng(1)),
        ["rls without rules"] = incumbent => new RlsEngine(incumbent, RuleSet.None, 0.2, 10, new Rng(1)),
        ["tabu"] = incumbent => new TabuSearch(incumbent, new Rng(1)),
        ["sweeps"] = incumbent => new SweepAnnealing(incumbent, new Rng(1)),
        ["narrow"] = incumbent => new NarrowNeighbourhoods(incumbent, new Rng(1)),
        ["default"] = incumbent => new DefaultSearch(incumbent, null, new Rng(1)),
    };

    public static TheoryData<string> Names => [.. Searches.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ReportsTrueValuesAndNearlyAlwaysFindsTheOptimum(string name)
    {
        int missed = 0;
        RandomGraphs.Check(400, 12, graph =>
        {
            long optimum = Exhaustive.Optimum(graph);
            missed += EngineChecks.RunInTurns(graph, optimum, Searches[name], turn: 10_000, turns: 12).Value < optimum ? 1 : 0;
        });
        Assert.InRange(missed, 0, 8);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ASeedAndALimitOnWorkRepeatASearch(string name)
    {
        var graph = RandomGraphs.Benchmark(1, 300, 0.03, 0.5).ToGraph();

        int[] first = BestSet();

        Assert.NotEmpty(first);
        Assert.Equal(first, BestSet());

        int[] BestSet()
        {
            var (incumbent, chosen) = (new Incumbent(graph), new bool[graph.VertexCount]);
            Searches[name](incumbent).Run(new Budget(new RunLimits(steps: 3_000_000)));
            incumbent.CopyTo(chosen);
            return Graph.Members(chosen);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ATurnEndsNearItsAllowance(string name)
    {
        const long Turn = 200_000;
        var engine = Searches[name](new Incumbent(RandomGraphs.Benchmark(2, 300, 0.03, 0.5).ToGraph()));
        var budget = new Budget();
        for (int turn = 0; turn < 10; turn++)
        {
            long before = budget.Spent;
            using (budget.Allow(Turn))
                engine.Run(budget);
            Assert.InRange(budget.Spent - before, 1, 2 * Turn);
        }
    }

    [Theory]
    [InlineData("rls")]
    [InlineData("tabu")]
    [InlineData("sweeps")]
    [InlineData("default")]
    public void ReachesTheOptimumOfADenseGraph(string name)
    {
        var graph = RandomGraphs.Benchmark(3, 90, 0.8, 0.75).ToGraph();
        long optimum = Exhaustive.Optimum(graph);

        Assert.Equal(optimum, EngineChecks.RunInTurns(graph, optimum, Searches[name], turn: 200_000, turns: 20).Value);
    }

    [Fact]
    public void AnnealingReportsTrueValuesAndNearlyAlwaysFindsTheOptimum()
    {
        int missed = 0;
        RandomGraphs.Check(400, 13, graph =>
        {
            var incumbent = new Incumbent(graph);
            var rounds = new AnnealingRounds(incumbent, new Rng(1));
            long optimum = Exhaustive.Optimum(graph);
            for (int turn = 0; turn < 8; turn++)
            {
                rounds.Run(new Budget(new RunLimits(steps: 30_000)));
                EngineChecks.CheckClaims(incumbent, optimum);
            }

            missed += incumbent.Value < optimum ? 1 : 0;
        });
        Assert.InRange(missed, 0, 8);
    }

    [Fact]
    public void ExactStepsKeepTheirClaimsTrueAndProveWhatFitsInOneBall() => RandomGraphs.Check(500, 14, graph =>
    {
        var (incumbent, rng, optimum) = (new Incumbent(graph), new Rng(2), Exhaustive.Optimum(graph));
        var exact = new ExactNeighbourhoods(incumbent, new SmallProblems(graph.EdgeCount % 2 == 0 ? RuleSet.All : RuleSet.None).Solve, rng);
        Exhaustive.ForEachSet(graph, (chosen, value) =>
        {
            if (rng.Next(1 << (graph.VertexCount / 2)) != 0)
                return;
            exact.SolveCore(chosen, new Budget());
            EngineChecks.CheckClaims(incumbent, optimum);
            Assert.True(incumbent.Value >= value);
        });
        exact.Run(new Budget());
        Assert.Equal((optimum, optimum), (incumbent.Value, incumbent.Bound));
    });

    [Fact]
    public void BallsImproveALargeGraphAndKeepItsValueTrue()
    {
        var incumbent = new Incumbent(RandomGraphs.Benchmark(1, 600, 0.012, 0.5).ToGraph());
        Greedy.Improve(incumbent);
        long greedy = incumbent.Value;
        new ExactNeighbourhoods(incumbent, new SmallProblems(RuleSet.All).Solve, new Rng(1)).Run(new Budget(new RunLimits(steps: 5_000_000)));
        EngineChecks.CheckClaims(incumbent, incumbent.Value);
        Assert.True(incumbent.Value > greedy);
    }

    [Theory]
    [InlineData("sweeps", 0.0, 1)]
    [InlineData("sweeps", 0.05, 10_000_000_019)]
    [InlineData("narrow", 0.0, 1)]
    [InlineData("narrow", 0.05, 10_000_000_019)]
    [InlineData("default", 0.05, 1)]
    public void ReachesTheOptimumOfALongBand(string name, double permanentShare, long unit)
    {
        var (graph, optimum) = BandGraph.Draw(1, 1000, 8, permanentShare, unit);

        long value = EngineChecks.RunInTurns(graph, optimum, Searches[name], turn: 1_000_000, turns: 60).Value;

        // Rounded weights hide the last digits of large ones.
        Assert.InRange(value, optimum - (unit / 2), optimum);
    }

    [Fact]
    public void GreedyReportsTrueValues() => RandomGraphs.Check(1000, 12, graph =>
    {
        var incumbent = new Incumbent(graph);
        Greedy.Improve(incumbent);
        EngineChecks.CheckClaims(incumbent, Exhaustive.Optimum(graph));
        Assert.Equal(graph.Profits.Any(profit => profit > 0), incumbent.Value > 0);
    });
}
