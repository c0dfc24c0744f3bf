namespace HybridGis.Tests.Hybrid;

public class SolverTests
{
    public static TheoryData<SolveMethod> Methods => [.. Enum.GetValues<SolveMethod>()];

    public static TheoryData<SolveMethod> ExactMethods => [SolveMethod.Auto, SolveMethod.CpSat, SolveMethod.Scip, SolveMethod.BranchAndBound, SolveMethod.Semidefinite];

    private static Instance Hard { get; } = new(RandomGraphs.Benchmark(1, 300, 0.1, 0.5).ToGraph());

    [Theory]
    [MemberData(nameof(ExactMethods))]
    public void ExactMethodsProveTheOptimumWithAndWithoutReductions(SolveMethod method) => RandomGraphs.Check(120, 12, graph =>
    {
        foreach (bool reduce in new[] { false, true })
        {
            var options = new SolveOptions { Method = method, Reduce = reduce, WarmStart = graph.EdgeCount % 2 == 0, Threads = 1 + (graph.VertexCount % 2) };
            Assert.Equal(StopReason.Proved, CheckedSolve(graph, options).StopReason);
        }
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void EveryMethodIsTruthfulWhenStoppedEarly(SolveMethod method) => RandomGraphs.Check(100, 14, graph =>
    {
        var options = new SolveOptions { Method = method, Reduce = graph.EdgeCount % 3 == 0, Threads = 1 + (graph.VertexCount % 2) };
        CheckedSolve(graph, options with { WorkLimit = 3 });
        CheckedSolve(graph, options with { WorkLimit = 2000 });
        CheckedSolve(graph, options with { TimeLimit = TimeSpan.Zero });
        CheckedSolve(graph, options, new CancellationToken(canceled: true));
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void TrivialInstancesAreProvedByEveryMethod(SolveMethod method)
    {
        (SmallGraph Graph, long Optimum)[] cases =
        [
            (new SmallGraph(), 0),
            (new SmallGraph(3, 4).Permanent(0, 1), 4),
            (new SmallGraph(3, 4).Removable(0, 1, 2), 5),
            (new SmallGraph(-1, -2, -3).Permanent(0, 1).Removable(1, 2, 1), 0),
            (new SmallGraph(2, 3, 2, 3).Permanent(0, 1).Permanent(1, 2).Permanent(2, 3).Removable(3, 0, 1), 6),
        ];
        foreach (var (graph, optimum) in cases)
        {
            var result = Solver.Solve(new Instance(graph.ToGraph()), new SolveOptions { Method = method });
            Assert.Equal((SolveStatus.Optimal, optimum, 0), (result.Status, result.Value, result.Kernel.Vertices));
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void OneThreadAndAWorkLimitRepeat(SolveMethod method)
    {
        var options = new SolveOptions { Method = method, Threads = 1, WorkLimit = 150_000, Seed = 7 };
        var (first, second) = (Solver.Solve(Hard, options), Solver.Solve(Hard, options));
        Assert.Equal((StopReason.WorkLimit, first.Bound), (second.StopReason, second.Bound));
        Assert.Equal(first.Vertices, second.Vertices);
    }

    [Fact]
    public void ForcedVerticesGiveTheOptimumOfTheRestrictedProblem() => RandomGraphs.Check(500, 10, graph =>
    {
        int last = graph.VertexCount - 1;
        long optimum = long.MinValue;
        Exhaustive.ForEachSet(graph, (chosen, value) => optimum = chosen[0] && (last == 0 || !chosen[last]) ? Math.Max(optimum, value) : optimum);
        var options = new SolveOptions { Include = [0], Exclude = last == 0 ? [] : [last], Start = [last], Reduce = graph.EdgeCount % 2 == 0 };
        var result = Solver.Solve(new Instance(graph), options);
        Assert.Equal((optimum, optimum), (result.Value, result.Bound));
        Assert.Contains(0, result.Vertices);
    });

    [Fact]
    public void TheResultIsNeverWorseThanTheStart()
    {
        var good = Solver.Solve(Hard, new SolveOptions { WorkLimit = 50_000 });
        Assert.True(Solver.Solve(Hard, new SolveOptions { Start = good.Vertices, WorkLimit = 0 }).Value >= good.Value);
    }

    [Fact]
    public void EachLimitNamesItself()
    {
        Assert.Equal(StopReason.Target, Solver.Solve(Hard, new SolveOptions { Target = 100 }).StopReason);
        Assert.Equal(StopReason.Gap, Solver.Solve(Hard, new SolveOptions { Gap = 0.9 }).StopReason);
        Assert.Equal(StopReason.TimeLimit, Solver.Solve(Hard, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(0.05) }).StopReason);
        using var cancellation = new CancellationTokenSource(50);
        Assert.Equal(StopReason.Interrupted, Solver.Solve(Hard, new SolveOptions { TimeLimit = null }, null, cancellation.Token).StopReason);
    }

    [Fact]
    public void ContradictoryOptionsAreRefused()
    {
        var instance = new Instance(new SmallGraph(1, 1).Permanent(0, 1).ToGraph());
        SolveOptions[] wrong =
        [
            new() { Include = [0, 1] }, new() { Start = [0, 1] }, new() { Include = [0], Exclude = [0] }, new() { Exclude = [2] },
            new() { Threads = 0 }, new() { Gap = double.NaN }, new() { DisabledRules = ["R0"] }, new() { RlsPerturbation = 2 },
        ];
        Assert.All(wrong, options => Assert.Throws<InputException>(() => Solver.Solve(instance, options)));
    }

    private static SolveResult CheckedSolve(Graph graph, SolveOptions options, CancellationToken cancellation = default)
    {
        var instance = new Instance(graph);
        var result = Solver.Solve(instance, options, null, cancellation);
        Assert.Equal(result.Value, instance.Evaluate(result.Vertices));
        Assert.InRange(Exhaustive.Optimum(graph), result.Value, result.Bound);
        Assert.Equal(result.Status == SolveStatus.Optimal, result.StopReason == StopReason.Proved);
        return result;
    }
}
