namespace HybridGis.Tests.Support;

/// <summary>What every engine must keep to.</summary>
internal static class EngineChecks
{
    /// <summary>Gives an engine turns until it proves or retires, and checks its claims after each.</summary>
    public static Incumbent RunInTurns(Graph graph, long optimum, Func<Incumbent, IEngine> create, long turn, int turns = 100_000)
    {
        var incumbent = new Incumbent(graph);
        var engine = create(incumbent);
        var budget = new Budget();
        for (bool useful = true; useful && turns > 0 && !incumbent.IsProved; turns--)
        {
            using (budget.Allow(turn))
                useful = engine.Run(budget);
            CheckClaims(incumbent, optimum);
        }

        return incumbent;
    }

    public static void CheckProves(Graph graph, long optimum, Func<Incumbent, IEngine> create, long turn)
    {
        var incumbent = RunInTurns(graph, optimum, create, turn);
        Assert.Equal((optimum, optimum), (incumbent.Value, incumbent.Bound));
    }

    public static void CheckClaims(Incumbent incumbent, long optimum)
    {
        var chosen = new bool[incumbent.Graph.VertexCount];
        Assert.Equal(incumbent.CopyTo(chosen), incumbent.Graph.Evaluate(chosen));
        Assert.InRange(optimum, incumbent.Value, incumbent.Bound);
    }
}
