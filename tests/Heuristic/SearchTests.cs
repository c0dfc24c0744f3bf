using HybridGis.Heuristic;
using HybridGis.Heuristic.Rls;
using HybridGis.Reduce;

namespace HybridGis.Tests.Heuristic;

public class SearchTests
{
    private static readonly Dictionary<string, Func<Incumbent, IEngine>> Searches = new()
    {
        ["rls"] = incumbent => new RlsEngine(incumbent, RuleSet.All.InPaper(), 0.2, 10, new Rng(1)),
        ["rls without rules"] = incumbent => new RlsEngine(incumbent, RuleSet.None, 0.2, 10, new Rng(1)),
        ["tabu"] = incumbent => new TabuSearch(incumbent, new Rng(1)),
        ["localised"] = incumbent => new LocalisedSearch(incumbent, new Rng(1)),
    };

    public static TheoryData<string> Names => [.. Searches.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ReportsTrueValuesAndNearlyAlwaysFindsTheOptimum(string name)
    {
        int missed = 0;
        RandomGraphs.Check(400, 12, graph =>
        {
            long optimum = Exhaustive.Optimum(graph);
            missed += EngineChecks.RunInTurns(graph, optimum, Searches[name], turn: 10_000, turns: 12).Value < optimum ? 1 : 0;
        });
        Assert.InRange(missed, 0, 8);
    }

    [Fact]
    public void GreedyReportsTrueValues() => RandomGraphs.Check(1000, 12, graph =>
    {
        var incumbent = new Incumbent(graph);
        Greedy.Improve(incumbent);
        EngineChecks.CheckClaims(incumbent, Exhaustive.Optimum(graph));
        Assert.Equal(graph.Profits.Any(profit => profit > 0), incumbent.Value > 0);
    });
}
