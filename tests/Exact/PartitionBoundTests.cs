using HybridGis.Exact.Bounds;

namespace HybridGis.Tests.Exact;

public sealed class PartitionBoundTests
{
    [Fact]
    public void IsTruthfulWheneverStopped() => RandomGraphs.Check(800, 13, graph =>
        EngineChecks.RunInTurns(graph, Exhaustive.Optimum(graph), Create, turn: 200));

    [Fact]
    public void FindsTheGroupsOfAChoiceProblemHoweverItIsNumbered()
    {
        var (graph, optimum) = KnownOptima.Choices(1, 30, 15);

        Assert.Equal(optimum, EngineChecks.RunInTurns(graph, optimum, Create, turn: 100_000).Bound);
    }

    private static PartitionBound Create(Incumbent incumbent) => new(incumbent, new Rng(0));
}
