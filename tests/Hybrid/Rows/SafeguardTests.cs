using System.Diagnostics;
using HybridGis.Exact.Mip;
using HybridGis.Hybrid;
using HybridGis.Hybrid.Pricing;
using HybridGis.Hybrid.Scheduling;
using HybridGis.Reduce;

namespace HybridGis.Tests.Hybrid;

/// <summary>What stands between a fault under rows and a false "optimal", or a run that does not end.</summary>
public sealed class SafeguardTests
{
    private static readonly Problem OneOfThree = new(new SmallGraph(5, 4, 3).ToGraph(), [new Row([0, 1, 2], [1, 1, 1], 1)]);

    [Theory]
    [InlineData(4)]
    [InlineData(Incumbent.NoSetExists)]
    public void OurOwnBoundBelowASetIsAnInternalErrorInEitherOrder(long bound)
    {
        Incumbent setFirst = new(OneOfThree), boundFirst = new(OneOfThree);
        setFirst.Offer([true, false, false]);

        Assert.Throws<UnreachableException>(() => setFirst.Tighten(bound, Prover.Prices));
        Assert.Throws<UnreachableException>(() =>
        {
            boundFirst.Tighten(bound, Prover.Prices);
            boundFirst.Offer([true, false, false]);
        });
    }

    [Fact]
    public void ABackEndsBoundOnADerivedProblemKeepsItsNameAndCanBeTakenBack()
    {
        var problem = new Problem(RandomGraphs.Benchmark(1, 60, 0.3, 0.5).ToGraph(), [new Row(Graph.Sequence(60), [.. Enumerable.Repeat(1L, 60)], 5)]);
        List<string> warnings = [];
        var incumbent = new Incumbent(problem, warn: warnings.Add);
        var portfolio = new Portfolio(new SolveOptions { Threads = 1, WarmStart = false }, RuleSet.None, warnings.Add);
        var search = new NestedSearch(problem, portfolio) { Cutoff = () => incumbent.ToBeat, Allowance = 0 };
        var engine = new DerivedEngine(incumbent, search, Incumbent.NoSetExists);
        engine.Run(new Budget());

        search.Reduced!.Parts.Incumbents[0].TightenFromBackEnd(1, Prover.Scip);
        engine.Run(new Budget());

        Assert.Equal((1, Prover.Scip), (incumbent.Bound, incumbent.Prover));
        Assert.True(incumbent.Offer(problem.Graph.Mark([0])));
        Assert.Equal(incumbent.OwnBound, incumbent.Bound);
        Assert.Contains("discarded", Assert.Single(warnings));
    }

    [Theory]
    [InlineData(SolveMethod.Auto)]
    [InlineData(SolveMethod.CpSat)]
    [InlineData(SolveMethod.Scip)]
    public void NoBackEndWorksOnACopyWhoseBoundBecomesOurOwn(SolveMethod method)
    {
        var copy = new Incumbent(RandomGraphs.Benchmark(1, 300, 0.02, 0.5).ToGraph());
        var portfolio = new Portfolio(new SolveOptions { Method = method }, RuleSet.All, Assert.Fail).WithoutBackEnds();

        Assert.Equal(SolveMethod.BranchAndBound, portfolio.Options.Method);
        Assert.DoesNotContain(portfolio.Tasks(copy, 1), task => task.Engine is OptionalEngine);
    }

    [Fact]
    public void PricesOutlastAProofThatComesBeforeTheirFirstStepAndIsTakenBack()
    {
        var incumbent = new Incumbent(OneOfThree);
        var engine = new PricingEngine(incumbent, new Portfolio(new SolveOptions { Threads = 1 }, RuleSet.All, Assert.Fail));
        incumbent.Offer([false, false, true]);
        incumbent.TightenFromBackEnd(3, Prover.CpSat);

        Assert.Null(engine.NextCopy(new Budget()));
        incumbent.Offer([false, true, false]);
        engine.Run(new Budget());

        Assert.Equal((5, 5), (incumbent.Value, incumbent.Bound));
    }

    [Theory]
    [InlineData(nameof(BackEnd.CpSat))]
    [InlineData(nameof(BackEnd.Scip))]
    public void ABackEndIsGivenNoNegativeLimitWhenAnotherThreadHasSpentTheRest(string name)
    {
        var limits = new RunLimits(steps: 1_000_000);
        var budget = new Budget(limits);
        var incumbent = new Incumbent(OneOfThree);
        Assert.False(budget.IsExhausted);
        limits.Charge(2_000_000);

        new MipEngine(incumbent, new MipSettings(Enum.Parse<BackEnd>(name), null, 1, 0, true)).Run(budget);

        Assert.InRange(5, incumbent.Value, incumbent.Bound);
    }

    // No set is easy to find: the limit is odd, and the only odd amount is far too large.
    [Fact]
    public void WithNoWorkLeftEveryMethodEndsAtOnceEvenWithoutASet()
    {
        var random = new Random(1);
        var instance = new Instance(RandomGraphs.Benchmark(1, 400, 0.01, 0.5).ToGraph())
            .WithField("area", [.. Enumerable.Range(0, 400).Select(vertex => vertex == 0 ? 1_000_001m : 2 * random.Next(1000, 9000))]);
        foreach (var method in Enum.GetValues<SolveMethod>())
        {
            var options = new SolveOptions { Method = method, WorkLimit = 0, TimeLimit = null, Requirements = [Requirement.Parse("area = 400001")] };

            var result = Solver.Solve(instance, options);

            Assert.Equal((SolveStatus.Unknown, StopReason.WorkLimit), (result.Status, result.StopReason));
        }
    }

    [Fact]
    public void WhileAProgressHandlerRunsOtherThreadsCanImproveTheAnswer()
    {
        var reduced = new Decomposition(new Kernel(OneOfThree.Graph).WithRows(OneOfThree.Rows, [0]));
        var part = reduced.Parts.Incumbents[0];
        var board = new Scoreboard(default, new SolveOptions(), new RunLimits(), new Handler(() =>
        {
            // Under a lock of the incumbent or the scoreboard, this would wait for ever.
            var other = new Thread(() => part.Offer([true, false, false])) { IsBackground = true };
            other.Start();
            Assert.True(other.Join(TimeSpan.FromMinutes(1)));
        }));
        reduced.Changed = board.Record;

        part.Offer([false, false, true]);
        Assert.Equal(3, board.Value);
        board.Report();

        Assert.Equal(5, board.Value);
    }

    [Fact]
    public void NoMethodEndsBelowTheGreedySet()
    {
        var grid = new InstanceGenerator().Generate("grid:40");
        var instance = grid.WithField("zone", [.. Enumerable.Range(0, grid.VertexCount).Select(vertex => $"{vertex / 20}")]);
        var options = new SolveOptions { Threads = 1, WorkLimit = 0, Requirements = [Requirement.Parse("count <= 3 per zone")] };
        List<int> greedy = [];
        foreach (int vertex in Enumerable.Range(0, grid.VertexCount).OrderByDescending(grid.Profit))
        {
            if (greedy.Count(other => other / 20 == vertex / 20) < 3 && grid.Evaluate([.. greedy, vertex]) >= grid.Evaluate(greedy) + grid.Profit(vertex))
                greedy.Add(vertex);
        }

        foreach (var method in Enum.GetValues<SolveMethod>())
            Assert.InRange(Solver.Solve(instance, options with { Method = method, WorkLimit = 20_000 }).Value, grid.Evaluate(greedy)!.Value, decimal.MaxValue);
    }

    private sealed class Handler(Action handle) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => handle();
    }
}
