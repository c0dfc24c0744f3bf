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
}
