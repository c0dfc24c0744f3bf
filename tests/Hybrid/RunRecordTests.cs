using HybridGis.Hybrid;

namespace HybridGis.Tests.Hybrid;

public sealed class RunRecordTests
{
    [Theory]
    [InlineData(SolveMethod.BranchAndBound, nameof(Prover.BranchAndBound))]
    [InlineData(SolveMethod.Semidefinite, nameof(Prover.Semidefinite))]
    [InlineData(SolveMethod.CpSat, nameof(Prover.CpSat))]
    [InlineData(SolveMethod.Scip, nameof(Prover.Scip))]
    public void AComponentNamesTheEngineThatClosedIt(SolveMethod method, string prover)
    {
        // No cover by cliques is tight on an odd cycle.
        var builder = new InstanceBuilder();
        for (int vertex = 0; vertex < 7; vertex++)
            builder.AddVertex(1.5m);
        for (int vertex = 0; vertex < 7; vertex++)
            builder.AddPermanentEdge(vertex, (vertex + 1) % 7);

        var result = Solver.Solve(builder.Build(), new SolveOptions { Method = method, Reduce = false, Threads = 1 });

        var part = Assert.Single(result.Statistics.Components);
        Assert.Equal((7, 7, 4.5m, 4.5m, Enum.Parse<Prover>(prover)), (part.Vertices, part.Edges, part.Value, part.Bound, part.Prover));
    }

    [Fact]
    public void TheRecordAccountsForEveryVertexAndEndsAtTheAnswer() => RandomGraphs.Check(300, 16, graph =>
    {
        var result = Solver.Solve(new Instance(graph), new SolveOptions { Threads = 1 });
        var record = result.Statistics;

        Assert.Equal(graph.VertexCount, record.Rules.Sum(rule => rule.VerticesRemoved) + record.Components.Sum(part => part.Vertices));
        Assert.Equal((result.Value, result.Bound), (record.History[^1].Value, record.History[^1].Bound));
        Assert.All(record.History.Zip(record.History.Skip(1)), pair => Assert.True(
            pair.First.Seconds <= pair.Second.Seconds && pair.First.Value <= pair.Second.Value && pair.First.Bound >= pair.Second.Bound));
    });

    [Fact]
    public void ADayOfChangesKeepsItsEndsInFewEntries()
    {
        var history = new History();
        for (int change = 0; change <= 864_000; change++)
            history.Add(new Standing(change / 10.0, change, 1_000_000));

        Assert.InRange(history.Standings.Count, 100, 1000);
        Assert.Equal((0, 864_000), (history.Standings[0].Value, history.Standings[^1].Value));
    }
}
