namespace HybridGis.Tests.Hybrid;

public sealed class SolveAgainTests
{
    private static readonly SolveOptions Exact = new() { Threads = 1, TimeLimit = null };

    [Fact]
    public void ChangedProfitsGiveTheExhaustiveOptimumAndTheChanges() => RandomGraphs.Check(800, 13, graph =>
    {
        var random = new Random(graph.VertexCount + (int)graph.EdgeCount);
        var before = Solver.Solve(new Instance(graph), Exact with { Exclude = random.Next(3) == 0 ? [0] : [] });
        var changed = before.Instance.WithProfits(new Dictionary<int, decimal> { [random.Next(graph.VertexCount)] = random.Next(-5, 30) });

        var after = Solver.SolveAgain(before, changed, Exact);

        Assert.Equal((SolveStatus.Optimal, Exhaustive.Optimum(changed.Graph)), (after.Status, after.Value));
        Assert.Equal(after.Vertices.Except(before.Vertices).Select(changed.Label), after.Changes!.Entered);
        Assert.Equal(before.Vertices.Except(after.Vertices).Select(changed.Label), after.Changes.Left);
    });

    [Fact]
    public void UnchangedComponentsKeepTheirProofs()
    {
        var graph = RandomGraphs.Union([RandomGraphs.Benchmark(1, 70, 0.3, 0.5).ToGraph(), new SmallGraph(5, 6).Permanent(0, 1).ToGraph()]);
        var before = Solver.Solve(new Instance(graph), Exact);
        var changed = before.Instance.WithProfits(new Dictionary<int, decimal> { [70] = 9 });
        var hurried = Exact with { WorkLimit = 0 };

        var after = Solver.SolveAgain(before, changed, hurried);

        Assert.Equal(SolveStatus.Feasible, Solver.Solve(changed, hurried).Status);
        Assert.Equal((SolveStatus.Optimal, before.Value + 3), (after.Status, after.Value));
    }

    [Fact]
    public void AChangedComponentKeepsNoProof()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var before = Solver.Solve(new Instance(RandomGraphs.Benchmark(seed, 60, 0.3, 0.5).ToGraph()), Exact);
            int outsider = Enumerable.Range(0, 60).Except(before.Vertices).ElementAt(seed);
            var changed = before.Instance.WithProfits(new Dictionary<int, decimal> { [outsider] = 250 });

            Assert.Equal(Solver.Solve(changed, Exact).ToString(), Solver.SolveAgain(before, changed).ToString());
        }
    }

    [Fact]
    public void TheSurroundingsOfAChangeAreSolvedBeforeAnySearch()
    {
        var before = Solver.Solve(new InstanceGenerator().Generate("grid:24"), Exact);
        var changed = before.Instance.WithProfits(new Dictionary<int, decimal> { [before.Vertices[100]] = 1 });

        var after = Solver.SolveAgain(before, changed, Exact with { Target = 0 });

        Assert.Equal(Solver.Solve(changed, Exact).Value, after.Statistics.History[0].Value);
        Assert.NotEqual(changed.Evaluate(before.Vertices), after.Value);
    }

    [Fact]
    public void VerticesAreMatchedByLabelAndRequirementsCarryOver()
    {
        static Instance Of(params (string Name, decimal Profit)[] vertices)
        {
            var builder = new InstanceBuilder();
            Array.ForEach(vertices, vertex => builder.AddVertex(vertex.Name, vertex.Profit));
            return builder.Build();
        }

        var before = Solver.Solve(Of(("a", 5), ("b", 4), ("c", 3)), Exact with { Requirements = [Requirement.Parse("count <= 2")], Include = [2] });

        var after = Solver.SolveAgain(before, Of(("c", 1), ("d", 9), ("b", 4)));

        Assert.Equal(("optimal: 10", "d", "a"), ($"{after}", Assert.Single(after.Changes!.Entered), Assert.Single(after.Changes.Left)));
    }
}
