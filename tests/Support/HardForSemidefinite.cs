using HybridGis.Exact.Dense;

namespace HybridGis.Tests.Support;

/// <summary>
/// Graphs on which the semidefinite engine needs a real tree: many permanent edges and small penalties. They are
/// beyond exhaustive search, but easy for the bitset search, whose bounds have nothing in common with that engine's.
/// </summary>
internal static class HardForSemidefinite
{
    public static Graph Draw(int seed) => RandomGraphs.Benchmark(seed, 150, 0.6, 0.35).ToGraph();

    public static long Optimum(Graph graph)
    {
        var incumbent = new Incumbent(graph);
        new BranchAndBound(incumbent).Run(new Budget());
        Assert.True(incumbent.IsProved);
        return incumbent.Value;
    }
}
