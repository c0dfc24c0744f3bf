using HybridGis.Exact.Clusters;
using HybridGis.Exact.Dense;

namespace HybridGis.Tests.Exact;

public class ClusterBoundTests
{
    [Theory]
    [InlineData(2000)]
    [InlineData(1_000_000)]
    public void ProvesTheOptimumAndIsTruthfulWheneverStopped(long turn) => RandomGraphs.Check(700, 15, graph =>
        EngineChecks.CheckProves(graph, Exhaustive.Optimum(graph), incumbent => new ClusterBound(incumbent), turn));

    // These need several rounds of merging, and are too large for exhaustive search.
    [Fact]
    public void AgreesWithBranchAndBoundOnSparseGraphs()
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var original = RandomGraphs.Benchmark(seed, 70, 0.06 + (0.005 * seed), 0.5).ToGraph();
            var graph = HybridGis.Reduce.Reducer.Reduce(original, HybridGis.Reduce.RuleSet.All.InPaper(), new Budget()).Graph;
            var reference = new Incumbent(graph);
            new BranchAndBound(reference).Run(new Budget());
            EngineChecks.CheckProves(graph, reference.Value, incumbent => new ClusterBound(incumbent), 100_000);
        }
    }
}
