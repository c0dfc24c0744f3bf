namespace HybridGis.Tests.Core;

public sealed class SetReviewTests
{
    [Fact]
    public void AMoveIsFoundExactlyWhenOneImproves() => RandomGraphs.Check(300, 7, graph => Exhaustive.ForEachSet(graph, (chosen, value) =>
    {
        long? GainOf(SingleMove move)
        {
            bool[] moved = [.. chosen];
            move.ApplyTo(moved);
            return graph.Evaluate(moved) - value;
        }

        int?[] vertices = [null, .. Enumerable.Range(0, graph.VertexCount)];
        bool improvable = vertices.Any(added => vertices.Any(removed => GainOf(new SingleMove(added, removed, 0)) > 0));
        var found = SetReview.ImprovingMove(graph, chosen);

        Assert.Equal(improvable, found is not null);
        if (found is not null)
            Assert.Equal(GainOf(found), found.Gain);
    }));

    [Fact]
    public void EveryViolatedEdgeIsListedOnce() => RandomGraphs.Check(300, 10, graph =>
    {
        var rng = new Rng((ulong)graph.EdgeCount);
        bool[] chosen = [.. graph.Profits.Select(_ => rng.Next(3) > 0)];
        int[] members = Graph.Members(chosen);
        var expected = from first in members from second in members where first < second && graph.IsPermanent(first, second) select (first, second);

        Assert.Equal(expected, SetReview.Violations(graph, chosen));
    });
}
