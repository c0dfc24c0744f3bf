using HybridGis.Exact.Bounds;

namespace HybridGis.Tests.Exact;

public sealed class CliqueGrowerTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(int.MaxValue)]
    public void APairGrowsByTheBestVertexThatCanJoin(int maxMembers)
    {
        var graph = RandomGraphs.Benchmark(1, 60, 1, 0.93).ToGraph();
        var grower = new CliqueGrower(graph);
        for (int second = 1; second < graph.VertexCount; second++)
        {
            List<int> expected = [0, second];
            foreach (int vertex in Graph.Sequence(graph.VertexCount).OrderByDescending(Priority))
            {
                if (expected.Count < maxMembers && expected.TrueForAll(member => graph.IsPermanent(member, vertex)))
                    expected.Add(vertex);
            }

            Assert.Equal(expected, grower.Grow(0, second, maxMembers, Priority, new Budget()).ToArray());
        }

        static long Priority(int vertex) => vertex % 5;
    }

    [Fact]
    public void CandidatesJoinInTheirOrderIfTheyConflictWithAllBefore()
    {
        var graph = RandomGraphs.Benchmark(2, 40, 1, 0.7).ToGraph();
        var grower = new CliqueGrower(graph);
        for (int seed = 0; seed < graph.VertexCount; seed++)
        {
            int[] order = [.. graph.Permanent(seed)];
            new Rng((ulong)seed).Shuffle(order.AsSpan());
            List<int> expected = [seed];
            foreach (int vertex in order)
            {
                if (expected.TrueForAll(member => graph.IsPermanent(member, vertex)))
                    expected.Add(vertex);
            }

            grower.Begin(seed, order);
            while (grower.CandidateCount > 0)
                grower.AddFirst();
            Assert.Equal(expected, grower.Members.ToArray());
        }
    }

    [Theory]
    [InlineData(30)]
    [InlineData(long.MaxValue)]
    public void EdgeCliquesAreCliquesAndCoverEveryEdgeWheneverTurnsEnd(long turn) => RandomGraphs.Check(500, 14, graph =>
    {
        var cover = new EdgeCliques(graph);
        var budget = new Budget();
        HashSet<(int, int)> pairs = [];
        for (int[] clique = Next(); clique.Length > 0; clique = Next())
            pairs.UnionWith(clique.SelectMany(first => clique.Where(second => first < second).Select(second => (first, second))));

        Assert.All(pairs, pair => Assert.True(graph.IsPermanent(pair.Item1, pair.Item2)));
        Assert.Equal(graph.PermanentEdgeCount, pairs.Count);

        int[] Next()
        {
            using (budget.Allow(turn))
                return cover.Next(budget).ToArray();
        }
    });
}
