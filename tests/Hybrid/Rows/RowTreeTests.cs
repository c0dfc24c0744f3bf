namespace HybridGis.Tests.Hybrid;

/// <summary>Each tree that takes rows, alone, against exhaustive search.</summary>
public sealed class RowTreeTests
{
    public static TheoryData<RowTree> Trees => [.. Enum.GetValues<RowTree>()];

    [Theory]
    [MemberData(nameof(Trees))]
    public void ItEndsWithAProofAndIsTruthfulWheneverStopped(RowTree tree)
    {
        int infeasible = 0;
        RandomGraphs.Check(700, 12, graph => infeasible += CheckProves(tree, new RandomRows(graph)).HasSet ? 0 : 1);
        Assert.InRange(infeasible, 30, 350);
    }

    [Theory]
    [MemberData(nameof(Trees))]
    public void ItProvesTheLastUnitOfHugeWeightsAndAmounts(RowTree tree) => RandomGraphs.Check(120, 9, graph =>
    {
        CheckProves(tree, new RandomRows(Weights.NearTheLimit(graph)));
        CheckProves(tree, new RandomRows(graph, unit: 1L << 44));
        CheckProves(tree, new RandomRows(Weights.OfAllMagnitudes(graph), unit: 1_000_000_007));
    });

    [Theory]
    [MemberData(nameof(Trees))]
    public void AFloorClosesItWithoutHidingABetterSet(RowTree tree) => RandomGraphs.Check(300, 11, graph =>
    {
        var drawn = new RandomRows(graph);
        long floor = (drawn.Optimum ?? 0) + drawn.Random.Next(-2, 2);

        var incumbent = drawn.RunInTurns(Create, turns: 1_000_000);

        Assert.True(incumbent.IsClosed);
        Assert.True(!(drawn.Optimum > floor) || incumbent.Value == drawn.Optimum);

        IEngine Create(Incumbent part)
        {
            part.RaiseFloor(floor);
            return tree.On(part);
        }
    });

    [Theory]
    [MemberData(nameof(Trees))]
    public void WrongPricesCostItOnlyTime(RowTree tree) => RandomGraphs.Check(200, 10, graph =>
    {
        double[] absurd = [double.NaN, double.PositiveInfinity, -1, 0, 1e-300, 1e300, 3];
        var drawn = new RandomRows(graph);

        var incumbent = drawn.RunInTurns(Create, turns: 1_000_000);

        Assert.True(incumbent.IsProved);

        IEngine Create(Incumbent part)
        {
            part.Hints.Prices = drawn.Random.GetItems(absurd, drawn.Problem.Rows.Length);
            return tree.On(part);
        }
    });

    [Theory]
    [MemberData(nameof(Trees))]
    public void ThreadsShareIt(RowTree tree) => RandomGraphs.Check(80, 14, graph =>
    {
        var drawn = new RandomRows(graph);
        var incumbent = new Incumbent(drawn.Problem);
        var engine = tree.On(incumbent);

        Parallel.For(0, 3, _ =>
        {
            for (bool isUseful = true; isUseful && !incumbent.IsProved;)
                isUseful = engine.Run(new Budget(new RunLimits(steps: 1_000_000)));
        });

        drawn.CheckClaims(incumbent);
        Assert.True(incumbent.IsProved);
    });

    [Theory]
    [MemberData(nameof(Trees))]
    public void ItListsTheBestSetsWithAndWithoutRows(RowTree tree) => RandomGraphs.Check(200, 9, graph =>
    {
        var drawn = new RandomRows(graph);
        List<long> plainValues = [];
        Exhaustive.ForEachSet(graph, (_, value) => plainValues.Add(value));
        int count = drawn.Random.Next(1, 12);

        Assert.Equal(drawn.Sets.Select(entry => entry.Value).OrderDescending().Take(count), Listed(drawn.Problem));
        Assert.Equal(plainValues.OrderDescending().Take(count), Listed(new Problem(graph)));

        IEnumerable<long> Listed(Problem problem)
        {
            var listing = Incumbent.Listing(problem, new Shortlist(count, problem.BelowEverySet));
            tree.On(listing).Run(new Budget());
            Assert.True(listing.IsProved);
            return listing.Shortlist!.Sets.Select(set => set.Value);
        }
    });

    private static Incumbent CheckProves(RowTree tree, RandomRows drawn)
    {
        var incumbent = drawn.RunInTurns(part => tree.On(part), turns: 10_000_000);
        Assert.True(incumbent.IsProved);
        Assert.Equal(drawn.Optimum, incumbent.HasSet ? incumbent.Value : null);
        return incumbent;
    }
}
