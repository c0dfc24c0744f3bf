using System.Diagnostics;
using HybridGis.Exact.Bounds;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Mip;
using HybridGis.Heuristic.Constrained;
using HybridGis.Hybrid.Pricing;
using HybridGis.Hybrid.Scheduling;
using HybridGis.Reduce;

namespace HybridGis.Tests.Hybrid;

/// <summary>Each engine that takes rows, alone, against exhaustive search.</summary>
public sealed class RowEngineTests
{
    [Fact]
    public void TheKnapsackBoundHolds() => RandomGraphs.Check(3000, 10, graph =>
    {
        var drawn = new RandomRows(graph);

        long bound = KnapsackBound.Of(drawn.Problem).Bound;

        Assert.InRange(bound, drawn.Optimum ?? long.MinValue, Incumbent.TrivialBound(graph));
    });

    [Fact]
    public void TheGreedySetMeetsTheRowsAndIsUsuallyFound()
    {
        int needed = 0, found = 0;
        RandomGraphs.Check(2000, 10, graph =>
        {
            var drawn = new RandomRows(graph);
            var incumbent = new Incumbent(drawn.Problem);
            bool needsSet = !incumbent.HasSet && drawn.Optimum is not null;

            ConstrainedGreedy.Improve(incumbent, new Budget(new RunLimits(steps: drawn.Random.Next(3000))));

            drawn.CheckClaims(incumbent);
            (needed, found) = (needed + (needsSet ? 1 : 0), found + (needsSet && incumbent.HasSet ? 1 : 0));
        });
        Assert.InRange(found, Math.Max(100, needed * 2 / 3), needed);
    }

    [Fact]
    public void OnAHundredThousandVerticesBothMatchASort()
    {
        var random = new Random(1);
        var builder = new InstanceBuilder();
        int[] profits = [.. Enumerable.Range(0, 100_000).Select(_ => random.Next(1, 1000))];
        Array.ForEach(profits, profit => builder.AddVertex(profit));
        var graph = builder.Build().Graph;
        Row[] rows = [.. Graph.Sequence(profits.Length).Chunk(20).Select(group => new Row(group, [.. group.Select(_ => 1L)], 3))];
        var incumbent = new Incumbent(new Problem(graph, rows));

        ConstrainedGreedy.Improve(incumbent, new Budget(new RunLimits(steps: 0)));

        long optimum = profits.Chunk(20).Sum(group => group.OrderDescending().Take(3).Sum());
        Assert.Equal((optimum, optimum), (incumbent.Value, KnapsackBound.Of(incumbent.Problem).Bound));
    }

    [Fact]
    public void TheSearchKeepsTheRowsAndUsuallyFindsTheOptimum()
    {
        int feasible = 0, reached = 0;
        RandomGraphs.Check(300, 10, graph =>
        {
            var drawn = new RandomRows(graph);

            var incumbent = drawn.RunInTurns(part => new ConstrainedSearch(part, new Rng(1)), turns: 10, shortestTurn: 10_000);

            (feasible, reached) = (feasible + (drawn.Optimum is null ? 0 : 1), reached + (incumbent.Value == drawn.Optimum ? 1 : 0));
        });
        Assert.InRange(reached, feasible * 9 / 10, feasible);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void PricesAloneEndWithAProof(bool reduces)
    {
        int infeasible = 0;
        RandomGraphs.Check(600, 11, graph =>
        {
            var drawn = new RandomRows(graph);

            var incumbent = drawn.RunInTurns(part => new PricingEngine(part, Portfolio(reduces)), turns: 100_000);

            Assert.True(incumbent.IsProved);
            Assert.Equal(drawn.Optimum, incumbent.HasSet ? incumbent.Value : null);
            infeasible += drawn.Optimum is null ? 1 : 0;
        });
        Assert.InRange(infeasible, 30, 300);
    }

    [Fact]
    public void PricesKeepTheirBoundUnderAFloor() => RandomGraphs.Check(600, 11, graph =>
    {
        var drawn = new RandomRows(graph);
        long floor = (drawn.Optimum ?? 0) + drawn.Random.Next(-3, 3);

        var incumbent = drawn.RunInTurns(Create, turns: 300);

        Assert.True(!incumbent.IsClosed || floor >= drawn.Optimum || drawn.Optimum is null || incumbent.Value == drawn.Optimum);

        IEngine Create(Incumbent part)
        {
            part.RaiseFloor(floor);
            return new PricingEngine(part, Portfolio(reduces: true));
        }
    });

    [Fact]
    public void ARowNeverLoosensTheBoundOfTheGraphAlone() => RandomGraphs.Check(600, 11, graph =>
    {
        var drawn = new RandomRows(graph);

        var incumbent = drawn.RunInTurns(part => new RowFreeEngine(part, Portfolio(drawn.Random.Next(2) == 0)), turns: 100_000);

        Assert.InRange(incumbent.Bound, long.MinValue, Exhaustive.Optimum(graph));
    });

    [Theory]
    [InlineData(nameof(BackEnd.CpSat))]
    [InlineData(nameof(BackEnd.Scip))]
    public void ABackEndClaimsNothingFalseAndOnlyUnderItsOwnName(string name) => RandomGraphs.Check(120, 10, graph =>
    {
        var drawn = new RandomRows(graph);
        var settings = new MipSettings(Enum.Parse<BackEnd>(name), null, 1, 0, true);
        long shortestTurn = drawn.Random.Next(2) * Budget.StepsPerSecond;

        var incumbent = drawn.RunInTurns(part => new MipEngine(part, settings), turns: 2, shortestTurn);

        Assert.Equal(Incumbent.TrivialBound(graph), incumbent.OwnBound);
        Assert.True(incumbent.Bound == incumbent.OwnBound || incumbent.Prover.ToString() == name);
    });

    [Fact]
    public void AnEngineThatTakesNoRowsIsNotGivenAny()
    {
        var incumbent = new Incumbent(new Problem(new SmallGraph(1, 2).ToGraph(), [new Row([0, 1], [1, 1], 1)]));

        Assert.Throws<UnreachableException>(() => new Contest(incumbent, new RunLimits(), 1, [new(new BranchAndBound(incumbent))]));
    }

    [Fact]
    public void EveryProverHasWordsForAReader() => Assert.All(
        Enum.GetValues<Prover>(), prover => Assert.NotEqual(prover.ToString(), new ComponentStatistics(0, 0, 0, 0, prover).BoundSource));

    private static Portfolio Portfolio(bool reduces) =>
        new(new SolveOptions { Threads = 1, Method = SolveMethod.BranchAndBound, Reduce = reduces }, reduces ? RuleSet.All : RuleSet.None, Assert.Fail);
}
