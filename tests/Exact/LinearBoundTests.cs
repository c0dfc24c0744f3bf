using HybridGis.Exact.Bounds;

namespace HybridGis.Tests.Exact;

public class LinearBoundTests
{
    [Fact]
    public void IsTruthfulWheneverStoppedAndBeatsTheCliqueCoverMoreOftenThanNot()
    {
        int better = 0, worse = 0;
        RandomGraphs.Check(1500, 13, graph =>
        {
            long bound = EngineChecks.RunInTurns(graph, Exhaustive.Optimum(graph), incumbent => new LinearBound(incumbent), turn: 20_000).Bound;
            long cover = CliqueCover.Bound(graph, new Budget());
            (better, worse) = (better + (bound < cover ? 1 : 0), worse + (bound > cover ? 1 : 0));
        });
        Assert.True(better > 2 * worse, $"better {better} times, worse {worse}");
    }

    [Fact]
    public void MeetsTheOptimumOfALargeBipartiteGraph()
    {
        var (graph, optimum) = KnownOptima.Bipartite(1, 3000, 6);

        Assert.Equal(optimum, EngineChecks.RunInTurns(graph, optimum, incumbent => new LinearBound(incumbent), turn: 100_000).Bound);
    }

    [Fact]
    public void IsValidOnALongBandWithRewards()
    {
        var (graph, optimum) = BandGraph.Draw(1, 3000, 6, 0.3);

        var incumbent = EngineChecks.RunInTurns(graph, optimum, incumbent => new LinearBound(incumbent), turn: 100_000);

        Assert.InRange(incumbent.Bound, optimum, CliqueCover.Bound(graph, new Budget()) - 1);
    }
}
