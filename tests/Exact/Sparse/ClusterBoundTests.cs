using HybridGis.Exact.Clusters;

namespace HybridGis.Tests.Exact;

public sealed class ClusterBoundTests
{
    [Theory]
    [InlineData(2000)]
    [InlineData(1_000_000)]
    public void MeetsTheOptimumAndIsTruthfulWheneverStopped(long turn) => RandomGraphs.Check(700, 15, graph =>
        EngineChecks.CheckProves(graph, Exhaustive.Optimum(graph), Create, turn));

    [Fact]
    public void IsValidWithWeightsOfAnySize() => RandomGraphs.Check(200, 13, drawn =>
    {
        foreach (var graph in new[] { Weights.NearTheLimit(drawn), Weights.OfAllMagnitudes(drawn), Weights.AsMaxCut(drawn) })
            EngineChecks.RunInTurns(graph, Exhaustive.Optimum(graph), Create, turn: 100_000, turns: 20);
    });

    [Theory]
    [InlineData(1, 0.0)]
    [InlineData(2, 0.1)]
    public void MergesUntilItProvesALongBand(int seed, double permanentShare)
    {
        var (graph, optimum) = BandGraph.Draw(seed, 600, 9, permanentShare);
        ClusterBound? engine = null;

        EngineChecks.CheckProves(graph, optimum, incumbent => engine = Create(incumbent), 1_000_000);

        Assert.True(engine!.Merges > 0);
    }

    [Fact]
    public void AClusterWhoseTablesWouldNotFitIsNotEliminated()
    {
        // A complete graph of 28 vertices has width 27: a gigabyte of tables, in few enough steps to be allowed.
        var complete = new SmallGraph([.. Enumerable.Repeat(27L, 28)]);
        for (int vertex = 0; vertex < complete.Count; vertex++)
        {
            for (int other = 0; other < vertex; other++)
                complete.Removable(other, vertex, 2);
        }

        var shares = new AdjustableGraph(complete.ToGraph());
        Array.Fill(shares.Profits, 27);
        Array.Fill(shares.Penalties, 2);
        var cluster = new Cluster(Graph.Sequence(complete.Count), shares);
        new ClusterSolver(new Rng(0)).Prepare(cluster, Budget.StepsPerSecond / 2, new Budget());

        Assert.Null(cluster.Plan);
        Assert.InRange(cluster.Bound, 14 * 14, 28 * 27);
    }

    [Fact]
    public void FrustratedCyclesLowerTheBoundBeforeAnyMerge()
    {
        // Without triangles the first clusters are edges, and each of those can be cut.
        var cut = new SmallGraph([.. Enumerable.Repeat(40L, 100)]);
        for (int vertex = 0; vertex < cut.Count; vertex++)
            cut.Removable(vertex, (vertex + 1) % cut.Count, 20).Removable(vertex, (vertex + 4) % cut.Count, 20);
        var (engine, budget) = (Create(new Incumbent(cut.ToGraph())), new Budget());
        List<long?> bounds = [];
        while (bounds.Count < 2 && engine.Step(budget))
        {
            if (engine.Levels > bounds.Count)
                bounds.Add(engine.Bound);
        }

        Assert.Equal((2000, 0), (bounds[0], engine.Merges));
        Assert.True(bounds[1] < bounds[0], $"The bound is {bounds[1]}.");
    }

    [Fact]
    public void FixingKeepsEverySetThatBeatsTheFloor()
    {
        int fixedVertices = 0;
        RandomGraphs.Check(600, 13, drawn =>
        {
            foreach (var graph in new[] { drawn, Weights.NearTheLimit(drawn) })
            {
                long optimum = Exhaustive.Optimum(graph), floor = optimum - 1 - (graph.EdgeCount % 3);
                var incumbent = new Incumbent(graph);
                incumbent.RaiseFloor(floor);
                var (engine, budget) = (Create(incumbent), new Budget());
                while (engine.Levels == 0 && engine.Step(budget))
                {
                }

                var fixing = engine.Fixing(new Rng(0), budget, floor);
                while (fixing.TryNext(budget))
                {
                }

                fixedVertices += fixing.Decided.Count;
                Exhaustive.ForEachSet(graph, (chosen, value) => Assert.True(
                    value <= floor || (fixing.Decided.Taken.TrueForAll(vertex => chosen[vertex]) && !fixing.Decided.Dropped.Exists(vertex => chosen[vertex]))));
            }
        });
        Assert.True(fixedVertices > 2000, $"Only {fixedVertices} were fixed.");
    }

    private static ClusterBound Create(Incumbent incumbent) => new(incumbent, new ClusterSolver(new Rng(0)));
}
