using HybridGis.Exact.Elimination;

namespace HybridGis.Tests.Exact;

public sealed class EliminationTests
{
    private readonly Eliminator eliminator = new();
    private readonly Rng rng = new(1);

    [Fact]
    public void AnyOrderGivesTheOptimumAndASetThatReachesIt() => RandomGraphs.Check(600, 14, drawn =>
    {
        foreach (var graph in new[] { drawn, Weights.NearTheLimit(drawn), Weights.OfAllMagnitudes(drawn), AtTheEndOfNarrowNumbers(drawn) })
        {
            int[] order = Graph.Sequence(graph.VertexCount);
            rng.Shuffle(order.AsSpan());
            AssertSolves(graph, EliminationPlan.Of(graph, order, double.PositiveInfinity, new Budget())!, Exhaustive.Optimum(graph));
        }
    });

    [Theory]
    [InlineData(0.0, 1)]
    [InlineData(0.2, 1)]
    [InlineData(0.05, 10_000_000_019)]
    public void TablesOfManyBlocksGiveTheOptimum(double permanentShare, long unit)
    {
        var (graph, optimum) = BandGraph.Draw(1, 150, 14, permanentShare, unit);

        var plan = BestPlan(graph, tries: 10);

        Assert.InRange(plan.Width, 12, 20);
        AssertSolves(graph, plan, optimum);
    }

    [Fact]
    public void AMapIsSweptHoweverItIsNumbered()
    {
        var map = KnownOptima.Map(1, 20);

        Assert.InRange(BestPlan(map, tries: 1).Width, 30, EliminationPlan.MostWidth);
        Assert.InRange(BestPlan(map, tries: 200).Width, 20, 25);
    }

    [Fact]
    public void TheVerticesThatAreNotLeftOutHaveANarrowPlan()
    {
        var map = KnownOptima.Map(1, 30);
        var greedy = new MinimumDegree(rng);
        greedy.Run(map, 6, new Budget());
        greedy.FinishByLeavingOut(new Budget());

        int[] kept = [.. greedy.Order.Order()];
        int[] order = [.. greedy.Order.Select(vertex => Array.IndexOf(kept, vertex))];

        Assert.InRange(kept.Length, map.VertexCount / 2, map.VertexCount - 1);
        Assert.InRange(EliminationPlan.Of(new Subgraphs(map).Induce(kept), order, double.PositiveInfinity, new Budget())!.Width, 1, 6);
    }

    private static Graph AtTheEndOfNarrowNumbers(Graph graph)
    {
        long factor = Math.Max(1, TableFiller<int>.MostSumOfSizes / (long)Int128.Max(1, graph.SumOfSizes()));
        long[] Scaled(long[] weights) => Array.ConvertAll(weights, weight => weight * factor);
        return graph.WithWeights(Scaled(graph.Profits.ToArray()), Scaled(graph.RemovablePenalties.ToArray()));
    }

    private EliminationPlan BestPlan(Graph graph, int tries)
    {
        var search = new OrderSearch(graph, 1e16, new MinimumDegree(rng), rng);
        for (; tries > 0; tries--)
            search.Try(new Budget());
        return search.Best!;
    }

    private void AssertSolves(Graph graph, EliminationPlan plan, long optimum)
    {
        var chosen = new bool[graph.VertexCount];
        Assert.Equal(optimum, eliminator.Solve(graph, plan, new Budget()));
        eliminator.Trace(chosen);
        Assert.Equal(optimum, graph.Evaluate(chosen));
    }
}
