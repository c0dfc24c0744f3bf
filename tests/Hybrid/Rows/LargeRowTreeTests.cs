using HybridGis.Exact.BranchAndCut;

namespace HybridGis.Tests.Hybrid;

/// <summary>Each tree that takes rows, alone and at the size where it works, against an oracle that shares no code with it.</summary>
public sealed class LargeRowTreeTests
{
    [Theory]
    [InlineData(RowTree.SemidefiniteAlone, 120, 0.0, 1, true)]
    [InlineData(RowTree.SemidefiniteAlone, 90, 0.1, 9, false)]
    [InlineData(RowTree.SemidefiniteAlone, 60, 0.1, 9, true)]
    [InlineData(RowTree.Knapsack, 60, 0.7, 9, false)]
    [InlineData(RowTree.Knapsack, 60, 0.5, 1, true)]
    [InlineData(RowTree.BranchAndCut, 120, 0.0, 1, true)]
    [InlineData(RowTree.BranchAndCut, 120, 0.3, 30, false)]
    [InlineData(RowTree.BranchAndCut, 120, 0.1, 9, true)]
    public void ItProvesWhatDynamicProgrammingFinds(RowTree tree, int count, double permanentShare, int mostAmount, bool isEquation)
    {
        var (problem, optimum) = RowOptima.Band(count, count, permanentShare, mostAmount, isEquation);

        CheckProves(tree, problem, optimum);
    }

    [Theory]
    [InlineData(RowTree.SemidefiniteAlone)]
    [InlineData(RowTree.Knapsack)]
    public void ItFindsAPlantedClusterAndProvesIt(RowTree tree)
    {
        const int Count = 100, Size = 10;
        var random = new Random(1);
        var graph = new SmallGraph(new long[Count]);
        for (int first = 0; first < Count; first++)
        {
            for (int second = 0; second < first; second++)
                graph.Removable(first, second, first % Size == 0 && second % Size == 0 ? -9 : -random.Next(10));
        }

        int[] all = Graph.Sequence(Count);
        Row[] rows = [new(all, [.. all.Select(_ => 1L)], Size), new(all, [.. all.Select(_ => -1L)], -Size)];

        CheckProves(tree, new Problem(graph.ToGraph(), rows), 9 * Size * (Size - 1) / 2);
    }

    [TheoryNeeding(Need.Cbc)]
    [InlineData(RowTree.Knapsack, 100, 0.25, 1.0)]
    [InlineData(RowTree.SemidefiniteAlone, 70, 0.1, 0.4)]
    [InlineData(RowTree.BranchAndCut, 120, 0.05, 0.4)]
    public void CbcAgreesUnderABudgetAndGroups(RowTree tree, int count, double density, double permanentShare)
    {
        var random = new Random(count);
        var graph = RandomGraphs.Benchmark(count, count, density, permanentShare).ToGraph();
        int[] all = Graph.Sequence(count);
        long[] costs = [.. graph.Profits.Select(profit => profit + random.Next(-15, 15))];
        Row[] rows =
        [
            new(all, costs, costs.Sum() / 10),
            new(all, [.. all.Select(_ => random.NextInt64(-9, 6))], -30),
            .. all.Chunk(count / 5).Select(group => new Row(group, [.. group.Select(_ => 1L)], 3)),
        ];

        CheckProves(tree, new Problem(graph, rows), KnownOptima.ByCbc(graph, rows));
    }

    [Fact]
    public void CyclesProveAFrustratedTorus()
    {
        var (graph, optimum) = RowOptima.FrustratedTorus(seed: 1, side: 24, loops: 250);

        EngineChecks.CheckProves(graph, optimum, incumbent => new BranchAndCutEngine(incumbent, new Rng(0)), turn: 2_000_000);
    }

    [Fact]
    public void BranchAndCutProvesPlainGraphsAndCuts() => RandomGraphs.Check(500, 14, drawn =>
    {
        foreach (var graph in new[] { drawn, Weights.AsMaxCut(drawn) })
            EngineChecks.CheckProves(graph, Exhaustive.Optimum(graph), incumbent => new BranchAndCutEngine(incumbent, new Rng(0)), turn: 3000);
    });

    private static void CheckProves(RowTree tree, Problem problem, long optimum)
    {
        var incumbent = new Incumbent(problem);
        var engine = tree.On(incumbent);
        for (int turn = 0; turn < 1000 && !incumbent.IsProved; turn++)
        {
            engine.Run(new Budget(new RunLimits(steps: 5_000_000)));
            Assert.InRange(optimum, incumbent.Value, incumbent.Bound);
        }

        Assert.Equal((optimum, optimum), (problem.Evaluate(incumbent.BestSet()), incumbent.Bound));
    }
}
