using HybridGis.Exact.Dense;
using HybridGis.Hybrid;
using HybridGis.Hybrid.Splitting;

namespace HybridGis.Tests.Hybrid;

/// <summary>Effort is counted in steps here, which do not depend on the machine.</summary>
public sealed class BalanceTests
{
    [Theory]
    [InlineData(130, 0.6, 0.25)]
    [InlineData(400, 0.7, 0.7)]
    public void JobsAreEvenAndTogetherDoAboutTheWorkOfOneRun(int vertices, double density, double permanentShare)
    {
        const int count = 32;
        var component = new Incumbent(RandomGraphs.Benchmark(5, vertices, density, permanentShare).ToGraph());
        StepsToSearch(component, long.MinValue);
        long whole = StepsToSearch(component, long.MinValue);
        var divider = new DenseDivider(component, new DenseExplorer(), new Rng(0), new Budget());

        double estimate = divider.Estimate()!.Value;
        var pieces = divider.Divide(estimate, count);
        long[] steps = [.. pieces.Select(piece => new JobInstance(component, piece))
            .Select(job => StepsToSearch(new Incumbent(job.Build().Graph), job.Cutoff))];

        Assert.All(pieces, piece => Assert.All(piece.Nodes, node => Assert.Equal(piece.Nodes[0].Chosen.SkipLast(1), node.Chosen.SkipLast(1))));
        Assert.InRange(estimate, whole / 3.0, whole * 3.0);
        Assert.InRange(steps.Length, count - 1, count);
        Assert.InRange(steps.Sum(), 0, 1.5 * whole);
        Assert.InRange(steps.Max(), 0, 2.5 * steps.Average());
    }

    [Fact]
    public void AComponentThatSamplingDidNotReachGetsItsShare()
    {
        Graph hard = RandomGraphs.Benchmark(5, 220, 0.6, 0.15).ToGraph(), larger = RandomGraphs.Benchmark(6, 221, 0.9, 1).ToGraph();
        var probe = new Budget();
        new DenseDivider(new Incumbent(hard), new DenseExplorer(), new Rng(0), probe).Estimate();
        var both = RandomGraphs.Union([hard, larger]);
        var components = new KernelParts(new Problem(both));

        var parts = new JobPlanner(new Problem(both), components, new Rng(0), new Budget(new RunLimits(steps: probe.Spent + 1)), _ => { }).Plan(16);

        Assert.Equal([8, 8], parts.Select(part => part.Pieces.Count));
    }

    private static long StepsToSearch(Incumbent problem, long floor)
    {
        var budget = new Budget();
        var root = OpenNode.Root(problem.Graph.VertexCount, long.MaxValue);
        Assert.Empty(new DenseExplorer().Load(problem.Graph, budget).Explore(new Exploration(problem, root, budget) { Floor = floor }));
        return budget.Spent;
    }
}
