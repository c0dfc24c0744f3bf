using HybridGis.Exact.Dense;

namespace HybridGis.Tests.Exact;

public sealed class WideSearchTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void ProvesTheOptimumAndIsTruthfulWheneverStopped(int mostInFrame) => RandomGraphs.Check(500, 13, graph =>
        EngineChecks.CheckProves(graph, Exhaustive.Optimum(graph), incumbent => new BranchAndBound(incumbent, mostInFrame), turn: 300));

    [Fact]
    public void ProvesAGraphTooLargeForAFrame()
    {
        var graph = RandomGraphs.Benchmark(1, BranchAndBound.MaxVertices + 100, 0.99, 0.97).ToGraph();

        EngineChecks.CheckProves(graph, KnownOptima.OfFewSets(graph), incumbent => new BranchAndBound(incumbent), turn: 1_000_000);
    }
}
