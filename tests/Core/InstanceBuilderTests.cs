namespace HybridGis.Tests.Core;

public class InstanceBuilderTests
{
    [Fact]
    public void ShuffledAndRepeatedEdgesGiveTheSameGraph() => RandomGraphs.Check(300, 14, graph =>
    {
        var rng = new Rng((ulong)graph.EdgeCount);
        var builder = new InstanceBuilder();
        List<Action> edges = [];
        foreach (int vertex in Enumerable.Range(0, graph.VertexCount))
        {
            builder.AddVertex(graph.Profits[vertex]);
            foreach (int other in graph.Permanent(vertex))
            {
                edges.Add(() => builder.AddPermanentEdge(vertex, other));
                if (rng.Next(4) == 0)
                    edges.Add(() => builder.AddRemovableEdge(vertex, other, 3));
            }

            foreach (int other in graph.Removable(vertex))
            {
                if (other > vertex || rng.Next(2) == 0)
                    edges.Add(() => builder.AddRemovableEdge(vertex, other, graph.Penalty(vertex, other)));
            }
        }

        Action[] shuffled = [.. edges];
        rng.Shuffle<Action>(shuffled);
        Array.ForEach(shuffled, add => add());
        GraphAssert.Equal(graph, builder.Build().Graph);
    });

    [Fact]
    public void EdgesAndFractionsSpanningSeveralChunksKeepTheirValues()
    {
        const int Count = 730;
        var builder = new InstanceBuilder();
        for (int vertex = 0; vertex < Count; vertex++)
        {
            builder.AddVertex(1);
            for (int other = 0; other < vertex; other++)
                builder.AddRemovableEdge(vertex, other, (vertex * other) + 0.5m);
        }

        var graph = builder.Build().Graph;
        for (int vertex = 0; vertex < Count; vertex++)
        {
            var others = Enumerable.Range(0, Count).Where(other => other != vertex);
            Assert.True(others.Select(other => (10L * vertex * other) + 5).SequenceEqual(graph.Penalties(vertex).ToArray()));
        }
    }

    [Fact]
    public void NamedVerticesKeepTheirNames()
    {
        var builder = new InstanceBuilder();
        int oak = builder.AddVertex("oak", 4.5m), ash = builder.AddVertex("ash", 3), unnamed = builder.AddVertex(2);
        builder.AddRemovableEdge("oak", "ash", 1.25m);
        builder.AddPermanentEdge(ash, unnamed);
        Assert.Equal(oak, builder.AddVertex("oak", 4.50m));

        var instance = builder.Build();
        Assert.Equal(["oak", "ash", "3"], Enumerable.Range(0, instance.VertexCount).Select(instance.Label));
        Assert.Equal(6.25m, instance.Evaluate([oak, ash]));
        Assert.Null(instance.Evaluate([ash, unnamed]));
    }

    [Fact]
    public void BuildingAgainLeavesTheFirstInstanceAlone()
    {
        var builder = TwoNamed();
        builder.AddRemovableEdge("a", "b", 0.5m);
        var before = builder.Build();
        builder.AddVertex("c", 0.125m);
        builder.AddPermanentEdge("a", "c");
        var after = builder.Build();
        Assert.Equal((2, 0, 2.5m), (before.VertexCount, before.PermanentEdgeCount, before.Evaluate([0, 1])));
        Assert.Equal((3, 1, 2.5m), (after.VertexCount, after.PermanentEdgeCount, after.Evaluate([0, 1])));
    }

    [Fact]
    public void NothingAddedGivesTheEmptyInstance() => Assert.Equal(0, new InstanceBuilder().Build().VertexCount);

    [Fact]
    public void MistakesAreNamedAndLeaveNothingBehind()
    {
        var builder = TwoNamed();
        Refused("'a' has two different profits, 1 and 1.5", () => builder.AddVertex("a", 1.5m));
        Refused("no vertex is named 'z'", () => builder.AddPermanentEdge("a", "z"));
        Refused("no vertex has index 2", () => builder.AddRemovableEdge(0, 2, 1));
        Refused("no vertex has index -1", () => builder.AddPermanentEdge(-1, 0));
        Refused("blank", () => builder.AddVertex(" ", 1));
        Refused("vertex 'c' is too large", () => builder.AddVertex("c", decimal.MaxValue));
        Refused("between 'a' and 'b' is too large", () => builder.AddRemovableEdge(0, 1, decimal.MinValue));
        var instance = builder.Build();
        Assert.Equal((2, 0, 3m), (instance.VertexCount, instance.Graph.EdgeCount, instance.Evaluate([0, 1])));
    }

    [Fact]
    public void TwoPenaltiesForAPairAreRefused()
    {
        var builder = TwoNamed();
        builder.AddRemovableEdge("a", "b", 1);
        builder.AddRemovableEdge("b", "a", 2);
        Refused("between 'a' and 'b' has two different penalties", () => builder.Build());
    }

    [Fact]
    public void ANameMayNotBeTheLabelOfAnUnnamedVertex()
    {
        var builder = new InstanceBuilder();
        builder.AddVertex(5);
        builder.AddVertex("1", 5);
        Refused("the name '1'", () => builder.Build());
    }

    private static InstanceBuilder TwoNamed()
    {
        var builder = new InstanceBuilder();
        builder.AddVertex("a", 1);
        builder.AddVertex("b", 2);
        return builder;
    }

    private static void Refused(string expected, Action action) =>
        Assert.Contains(expected, Assert.Throws<InputException>(action).Message);
}
