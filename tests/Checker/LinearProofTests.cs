using HybridGis.Exact.BranchAndCut;
using HybridGis.Exact.Knapsack;
using HybridGis.Exact.Linear;
using HybridGis.Exact.Proofs;
using HybridGis.Hybrid.Certifying;

namespace HybridGis.Tests.Checker;

/// <summary>The proofs of branch and cut, of the knapsack search, of the linear bound, and of the graph alone under rows.</summary>
public sealed class LinearProofTests
{
    [Fact]
    public void BranchAndCutProvesTheExhaustiveOptimum() => RandomGraphs.Check(300, 14, graph =>
        EngineProof.Of(new Problem(graph), Cuts).AssertProves(Exhaustive.Optimum(graph)));

    [Theory]
    [InlineData(1)]
    [InlineData(1L << 30)]
    [InlineData(1L << 54)]
    public void BothTreesProveTheOptimumUnderRowsOrThatThereIsNoSet(long unit) => RandomGraphs.Check(300, 11, graph =>
    {
        var rows = new RandomRows(graph, unit);

        EngineProof.Of(rows.Problem, Cuts).AssertProves(rows.Optimum);
        EngineProof.Of(rows.Problem, Knapsack(steps: 1 + rows.Random.Next(2000))).AssertProves(rows.Optimum);
    });

    [Fact]
    public void BranchAndCutRoundsToACommonFactorOnlyWhereACheckerSeesIt() => RandomGraphs.Check(300, 9, graph =>
    {
        long[] profits = [.. graph.Profits.Select((_, vertex) => vertex == 0 ? 1000L : 0)];
        var rows = new RandomRows(graph.WithWeights(profits, new long[graph.AllPenalties.Length]));

        EngineProof.Of(rows.Problem, Cuts).AssertProves(rows.Optimum);
    });

    [Fact]
    public void WheneverTheyAreStoppedTheirProofsHold() => RandomGraphs.Check(300, 12, graph =>
    {
        var rows = new RandomRows(graph);

        foreach (var create in new[] { Cuts, Knapsack(steps: 300), Alone })
            EngineProof.Of(rows.Problem, create, turn: 1, turns: rows.Random.Next(20)).AssertHolds(rows.Optimum);
    });

    [Fact]
    public void OddCyclesProveACutOnATorus()
    {
        var (graph, optimum) = RowOptima.FrustratedTorus(seed: 1, side: 12, loops: 70);

        var proof = EngineProof.Of(new Problem(graph), Cuts);

        proof.AssertProves(optimum);
        Assert.Matches(@"cut \d+ -?\d 3 ", proof.Text);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void BranchAndCutProvesABandUnderARow(bool isEquation)
    {
        var (problem, optimum) = RowOptima.Band(seed: 2, count: 120, permanentShare: 0.3, mostAmount: 30, isEquation);

        var proof = EngineProof.Of(problem, Cuts);

        proof.AssertProves(optimum);
        Assert.All(["branch ", "fix "], word => Assert.Contains(word, proof.Text, StringComparison.Ordinal));
    }

    [Fact]
    public void BranchingOnTheCountShowsThatNoSetHasATotalBetweenTwoCounts()
    {
        var graph = RandomGraphs.Benchmark(1, 30, density: 0, permanentShare: 0).ToGraph();
        int[] all = Graph.Sequence(30);
        long[] amounts = [.. all.Select(vertex => 100L + (vertex % 2))];
        var problem = new Problem(graph, [new Row(all, amounts, 1050), new Row(all, [.. amounts.Select(amount => -amount)], -1050)]);

        var proof = EngineProof.Of(problem, Cuts);

        proof.AssertProves(null);
        Assert.Contains("either ", proof.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void TheKnapsackSearchProvesABandUnderARow()
    {
        var (problem, optimum) = RowOptima.Band(seed: 2, count: 40, permanentShare: 1, mostAmount: 30, isEquation: false);

        EngineProof.Of(problem, Knapsack(steps: 20_000)).AssertProves(optimum);
    }

    [Fact]
    public void CliquesBeyondTheLargestCutAreProvedToo()
    {
        var graph = RandomGraphs.Benchmark(1, 105, density: 1, permanentShare: 1).ToGraph();

        foreach (var create in new[] { Cuts, Knapsack(steps: 20_000) })
            EngineProof.Of(AtMost(graph, 50), create).AssertProves(graph.Profits.Max());
    }

    [Fact]
    public void ADiveOfTheKnapsackSearchDoesNotNestTooDeep()
    {
        var graph = RandomGraphs.Benchmark(1, 150, density: 0, permanentShare: 0).ToGraph();

        EngineProof.Of(AtMost(graph, 120), Knapsack(steps: 100_000_000)).AssertProves(graph.Profits.OrderDescending().Take(120).Sum());
    }

    [Fact]
    public void TheGraphAloneBoundsEveryProblemOnIt() => RandomGraphs.Check(200, 12, graph =>
    {
        var rows = new RandomRows(graph);

        var proof = EngineProof.Of(rows.Problem, Alone);

        proof.AssertHolds(rows.Optimum);
        Assert.False(proof.Bound > Exhaustive.Optimum(graph));
    });

    [Fact]
    public void ItProvesADenseGraphUnderARowThatDoesNotBind()
    {
        var graph = RandomGraphs.Benchmark(3, 90, 0.8, 0.55).ToGraph();

        EngineProof.Of(AtMost(graph, 60), Alone, turn: 20_000).AssertProves(KnownOptima.OfFewSets(graph));
    }

    [Fact]
    public void TheLinearBoundProvesWhatItClaimsWheneverItIsStopped() => RandomGraphs.Check(300, 14, graph =>
        EngineProof.Of(new Problem(graph), Linear, turn: 2000, turns: 1 + (int)(graph.EdgeCount % 7 * 20)).AssertHolds(Exhaustive.Optimum(graph)));

    [Fact]
    public void ItsCyclesComeNearACutOnATorus()
    {
        var (graph, optimum) = RowOptima.FrustratedTorus(seed: 1, side: 12, loops: 70);

        var proof = EngineProof.Of(new Problem(graph), Linear);

        proof.AssertHolds(optimum);
        Assert.InRange(proof.Bound!.Value, optimum, optimum + (optimum / 50));
    }

    [Theory]
    [InlineData(300, 0.015, 1)]
    [InlineData(200, 0.05, 0.5)]
    [InlineData(110, 1, 1)]
    public void ACheckerConfirmsItsBoundWithPermanentEdgesInCyclesAndLargeCliques(int vertices, double density, double permanentShare)
    {
        var graph = RandomGraphs.Benchmark(5, vertices, density, permanentShare).ToGraph();

        var proof = EngineProof.Of(new Problem(graph), Linear, turns: 20);

        var check = Certified.Check(proof.Instance, proof.Text);
        Assert.True(check.IsValid, check.Fault);
        Assert.InRange(check.Bound!.Value, 1, Incumbent.TrivialBound(graph) * 3 / 5);
    }

    private static IEngine Linear(Incumbent part, ProofTree tree) => new LinearBound(part, blockSize: 64) { Proof = tree };

    private static IEngine Cuts(Incumbent part, ProofTree tree) => new BranchAndCutEngine(part, new Rng(1)) { Proof = tree };

    private static IEngine Alone(Incumbent part, ProofTree tree) => new RowFreeProver(part, tree);

    private static Func<Incumbent, ProofTree, IEngine> Knapsack(long steps) =>
        (part, tree) => new KnapsackEngine(part) { Proof = tree, StepsPerNode = steps };

    private static Problem AtMost(Graph graph, int count) =>
        new(graph, [new Row(Graph.Sequence(graph.VertexCount), [.. graph.Profits.Select(_ => 1L)], count)]);
}
