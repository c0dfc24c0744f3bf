using HybridGis.Exact.Bounds;
using HybridGis.Exact.Semidefinite.LowRank;

namespace HybridGis.Tests.Exact;

public sealed class LowRankBoundTests
{
    [Fact]
    public void IsValidWheneverStoppedAndOftenTight()
    {
        int tight = 0;
        RandomGraphs.Check(120, 12, drawn =>
        {
            foreach (var graph in new[] { drawn, Weights.NearTheLimit(drawn), Weights.OfAllMagnitudes(drawn) })
            {
                long optimum = Exhaustive.Optimum(graph);
                var incumbent = EngineChecks.RunInTurns(graph, optimum, Create, turn: 50_000);
                tight += incumbent.Bound == optimum && incumbent.Prover == Prover.LowRankBound ? 1 : 0;
            }
        });
        Assert.True(tight > 30, $"Only {tight} bounds were tight.");
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.15)]
    public void ClosesMostOfTheCliqueCoversGapOnALargeGraph(double permanentShare)
    {
        var (graph, optimum) = BandGraph.Draw(1, 900, 8, permanentShare);

        var incumbent = EngineChecks.RunInTurns(graph, optimum, Create, turn: 10_000_000);

        Assert.InRange(incumbent.Bound - optimum, 0, (CliqueCover.Bound(graph, new Budget()) - optimum) / 10);
    }

    [Fact]
    public void TheSumOverBlocksIsValidWheneverStopped() => RandomGraphs.Check(150, 12, graph =>
    {
        EngineChecks.RunInTurns(graph, Exhaustive.Optimum(graph), incumbent => Blockwise(incumbent, 5), turn: 50_000);
        var cut = Weights.AsMaxCut(graph);
        EngineChecks.RunInTurns(cut, Exhaustive.Optimum(cut), incumbent => Blockwise(incumbent, 5), turn: 50_000);
    });

    [Fact]
    public void JustAboveTheSizeOfABlockTheBoundIsOnlyALittleWorse()
    {
        var (graph, optimum) = BandGraph.Draw(1, 900, 8, 0.05);

        var incumbent = EngineChecks.RunInTurns(graph, optimum, incumbent => Blockwise(incumbent, 890), turn: 10_000_000);

        Assert.InRange(incumbent.Bound - optimum, 0, (CliqueCover.Bound(graph, new Budget()) - optimum) / 8);
    }

    // The incumbent decides how the edges between blocks are shared.
    private static BlockwiseBound Blockwise(Incumbent incumbent, int blockSize)
    {
        HybridGis.Heuristic.Greedy.Improve(incumbent);
        return new BlockwiseBound(incumbent, new Rng(0), blockSize);
    }

    private static LowRankBound Create(Incumbent incumbent) => new(incumbent, new Rng(0));
}
