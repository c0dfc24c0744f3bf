namespace HybridGis.Tests.Hybrid;

public class ReadmeTests
{
    [Fact]
    public void TheLibrarySampleGivesWhatItSays()
    {
        var builder = new InstanceBuilder();
        builder.AddVertex("north", 5);
        builder.AddVertex("south", 4);
        builder.AddRemovableEdge("north", "south", 1.5m);
        Assert.Equal("optimal: 7.5", Solver.Solve(builder.Build()).ToString());
    }
}
