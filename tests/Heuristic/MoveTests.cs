using HybridGis.Heuristic;
using HybridGis.Heuristic.Rls;
using HybridGis.Reduce;

namespace HybridGis.Tests.Heuristic;

/// <summary>The parts that the searches are made of.</summary>
public sealed class MoveTests
{
    [Fact]
    public void TheBestPickTakesEachOfTheTiedVerticesAsOften()
    {
        var rng = new Rng(1);
        long[] gains = [-9, -2, -5, -2, -2];
        var picks = new int[gains.Length];
        for (int draw = 0; draw < 3000; draw++)
        {
            var best = new BestPick(rng);
            for (int vertex = 0; vertex < gains.Length; vertex++)
                best.Consider(vertex, gains[vertex]);
            picks[best.Vertex]++;
        }

        Assert.Equal((0, 0), (picks[0], picks[2]));
        Assert.All([picks[1], picks[3], picks[4]], count => Assert.InRange(count, 900, 1100));
    }

    [Fact]
    public void AnIndexedSetHoldsWhatAHashSetHolds()
    {
        var (set, rng) = (new IndexedSet(12), new Rng(1));
        HashSet<int> expected = [];
        for (int move = 0; move < 1000; move++)
        {
            var (vertex, member) = (rng.Next(12), rng.Next(2) == 0);
            set.Set(vertex, member);
            _ = member ? expected.Add(vertex) : expected.Remove(vertex);
            Assert.Equal(expected.Order(), set.Items.ToArray().Order());
            Assert.Equal(expected.Order(), Enumerable.Range(0, 12).Where(set.Contains));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void PeelingGivesAFeasibleSetHoweverOftenItPauses(bool usesRules) => RandomGraphs.Check(200, 20, graph =>
    {
        var peeling = new RandomPeeling(graph, usesRules ? RuleSet.All.InPaper() : RuleSet.None, new Rng(1));
        var state = new SearchState(graph);

        Assert.Contains(true, Enumerable.Range(0, 1000).Select(_ => peeling.Run(new Budget(new RunLimits(steps: 5)))));
        peeling.WriteTo(state);

        SearchStateTests.AssertTrue(graph, state);
    });

    [Theory]
    [InlineData(0, false)]
    [InlineData(30, true)]
    public void TheLocalisedSearchKeepsALossOnlyWhenWarm(double temperature, bool keepsALoss)
    {
        var graph = RandomGraphs.Benchmark(1, 60, 0.1, 0.5).ToGraph();
        var state = new SearchState(graph);
        var search = new LocalisedSearch(graph, state, new Rng(1));
        bool hasLost = false;
        for (int visit = 0; visit < 300; visit++)
        {
            long before = state.Value;
            search.Run(temperature, 1, new Budget());
            hasLost |= state.Value < before;
            SearchStateTests.AssertTrue(graph, state);
        }

        Assert.Equal(keepsALoss, hasLost);
        Assert.True(state.Value > 0);
    }

    [Fact]
    public void EveryReplicaIsRepairedHoweverHotItIs() => RandomGraphs.Check(60, 30, graph =>
    {
        if (graph.VertexCount == 0)
            return;
        var replicas = new Replicas(graph, new Rng(1));
        replicas.SetTemperature(1e6);
        replicas.Sweep(0, graph.VertexCount);

        Assert.All(SetsOf(replicas, graph), set => Assert.NotNull(graph.Evaluate(set)));
    });

    [Fact]
    public void ColdReplicasEndAtDifferentSetsThatNoFlipImproves()
    {
        var graph = RandomGraphs.Benchmark(1, 150, 0.2, 0).ToGraph();
        var replicas = new Replicas(graph, new Rng(1));
        foreach (int temperature in Enumerable.Repeat(200, 3).Concat(Enumerable.Repeat(0, 50)))
        {
            replicas.SetTemperature(temperature);
            replicas.Sweep(0, graph.VertexCount);
        }

        bool[][] sets = SetsOf(replicas, graph);
        Assert.True(sets.DistinctBy(set => string.Concat(set)).Count() > 1);
        Assert.All(sets, set =>
        {
            var state = new SearchState(graph);
            state.MoveTo(set);
            Assert.All(state.Gains, (gain, vertex) => Assert.True(set[vertex] ? gain >= 0 : gain <= 0));
        });
    }

    private static bool[][] SetsOf(Replicas replicas, Graph graph) => Array.ConvertAll(Graph.Sequence(Replicas.Count), replica =>
    {
        var set = new bool[graph.VertexCount];
        replicas.CopyTo(replica, set);
        return set;
    });
}
