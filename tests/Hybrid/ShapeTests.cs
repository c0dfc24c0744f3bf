using HybridGis.Exact.Dense;

namespace HybridGis.Tests.Hybrid;

/// <summary>Shapes that would expose deep recursion, or work that is quadratic in a hub.</summary>
public class ShapeTests
{
    private const int Count = 100_000;

    [Fact]
    public void AStarIsSolved() => Check(Count, Count - 1, builder => Repeat(1, Count, leaf => builder.AddPermanentEdge(0, leaf)));

    [Fact]
    public void APathIsSolved() => Check(Count, Count / 2, builder => Repeat(1, Count, vertex => builder.AddPermanentEdge(vertex - 1, vertex)));

    [Fact]
    public void AFanIsSolved() => Check(Count + 1, Count / 2, builder =>
    {
        Repeat(1, Count, vertex => builder.AddPermanentEdge(vertex - 1, vertex));
        Repeat(0, Count, vertex => builder.AddRemovableEdge(vertex, Count, 0.5m));
    });

    [Fact]
    public void ACliqueIsSolved() => Check(500, 1, builder => Repeat(0, 500, vertex => Repeat(0, vertex, other => builder.AddPermanentEdge(vertex, other))));

    [Theory]
    [InlineData(SolveMethod.Auto)]
    [InlineData(SolveMethod.Heuristic)]
    [InlineData(SolveMethod.Scip)]
    public void ThousandsOfTinyComponentsAreSolved(SolveMethod method) => Check(
        Count,
        Count / 5 * 2,
        builder => Repeat(0, Count, vertex => builder.AddPermanentEdge(vertex, vertex % 5 == 4 ? vertex - 4 : vertex + 1)),
        new SolveOptions { Method = method, Reduce = false });

    [Fact]
    public void ADeepDiveHeedsItsAllowance()
    {
        var incumbent = new Incumbent(RandomGraphs.Benchmark(1, 2000, 0.006, 0.5).ToGraph());
        var budget = new Budget();
        using (budget.Allow(3_000_000))
            new BranchAndBound(incumbent).Run(budget);
        Assert.InRange(budget.Spent, 3_000_000, 6_000_000);
    }

    private static void Repeat(int first, int end, Action<int> action)
    {
        for (int index = first; index < end; index++)
            action(index);
    }

    private static void Check(int vertices, int optimum, Action<InstanceBuilder> addEdges, SolveOptions? options = null)
    {
        var builder = new InstanceBuilder();
        Repeat(0, vertices, _ => builder.AddVertex(1));
        addEdges(builder);
        var result = Solver.Solve(builder.Build(), options);
        Assert.Equal((optimum, optimum), (result.Value, result.Bound));
    }
}
