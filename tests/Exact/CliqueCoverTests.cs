using HybridGis.Exact.Bounds;

namespace HybridGis.Tests.Exact;

public class CliqueCoverTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(60)]
    [InlineData(long.MaxValue)]
    public void IsNeverBelowTheOptimum(long steps) => RandomGraphs.Check(3000, 11, graph =>
        Assert.True(CliqueCover.Bound(graph, new Budget(new RunLimits(steps: steps))) >= Exhaustive.Optimum(graph)));

    [Fact]
    public void CountsACliqueOnce() =>
        Assert.Equal(7, CliqueCover.Bound(new SmallGraph(5, 7, 3).Permanent(0, 1).Permanent(0, 2).Permanent(1, 2).ToGraph(), new Budget()));
}
