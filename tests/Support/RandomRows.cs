namespace HybridGis.Tests.Support;

/// <summary>
/// A small graph with seeded rows, and its optimum by exhaustive search. The rows have negative amounts, equations and
/// limits that no set meets.
/// </summary>
internal sealed class RandomRows
{
    /// <param name="graph">The graph.</param>
    /// <param name="unit">Multiplies the amounts. Their last digits then decide what fits, and the engines round those away.</param>
    public RandomRows(Graph graph, long unit = 1)
    {
        Random = new Random((int)((graph.Profits.Sum() + (17 * graph.EdgeCount) + graph.VertexCount) % 1_000_003));
        Problem = new Problem(graph, [.. Enumerable.Range(0, Random.Next(1, 4)).SelectMany(_ => Draw(graph.VertexCount, unit))]);
        Exhaustive.ForEachSet(graph, (set, value) =>
        {
            if (Meets(set))
                Sets.Add(([.. set], value));
        });
        Optimum = Sets.Max(entry => (long?)entry.Value);
    }

    public Random Random { get; }

    public Problem Problem { get; }

    /// <summary>Every set that meets the rows.</summary>
    public List<(bool[] Set, long Value)> Sets { get; } = [];

    /// <summary>Null if there is no set.</summary>
    public long? Optimum { get; }

    public bool Meets(bool[] set) =>
        Problem.Rows.All(row => row.Vertices.Zip(row.Amounts).Sum(term => set[term.First] ? term.Second : 0) <= row.Limit);

    /// <summary>Gives an engine turns of one random length until it proves or retires, and checks its claims after each.</summary>
    public Incumbent RunInTurns(Func<Incumbent, IEngine> create, int turns, long shortestTurn = 1)
    {
        var incumbent = new Incumbent(Problem, warn: Assert.Fail);
        var engine = create(incumbent);
        var budget = new Budget(new RunLimits(steps: long.MaxValue / 2));
        long turn = shortestTurn + (long)Math.Pow(100_000, Random.NextDouble());
        Assert.True(engine.TakesRows, "The engine does not say that it takes rows.");
        for (bool useful = true; useful && turns > 0 && !incumbent.IsProved; turns--)
        {
            using (budget.Allow(turn))
                useful = engine.Run(budget);
            CheckClaims(incumbent);
        }

        return incumbent;
    }

    public void CheckClaims(Incumbent incumbent)
    {
        if (incumbent.HasSet)
            Assert.Equal(incumbent.Value, Sets.Single(entry => entry.Set.SequenceEqual(incumbent.BestSet())).Value);
        if (Optimum is long optimum)
            Assert.InRange(optimum, incumbent.Value, incumbent.Bound);
    }

    // The limit is the sum of some vertices, so that equations can be met and ties are common.
    private Row[] Draw(int vertexCount, long unit)
    {
        int skipped = Random.Next(3), lowest = Random.Next(3) == 0 ? -6 : 1, span = Random.Next(3) == 0 ? 1 : 12;
        int[] vertices = [.. Enumerable.Range(0, vertexCount).Where(vertex => vertex == 0 || Random.Next(3) >= skipped)];
        long[] amounts = Array.ConvertAll(vertices, _ => lowest + Random.Next(span) is var amount and not 0 ? amount : 7L);
        if (unit > 1)
            amounts = Array.ConvertAll(amounts, amount => (amount * unit) + Random.Next(3));
        long limit = amounts.Where(_ => Random.Next(3) == 0).Sum();
        Row atMost = new(vertices, amounts, limit), atLeast = new(vertices, Array.ConvertAll(amounts, amount => -amount), -limit);
        return Random.Next(5) switch { 0 => [atMost, atLeast], 1 => [atLeast], _ => [atMost] };
    }
}
