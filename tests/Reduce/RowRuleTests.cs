using HybridGis.Reduce;

namespace HybridGis.Tests.Reduce;

/// <summary>Reducing under rows, against exhaustive search.</summary>
public sealed class RowRuleTests
{
    public static TheoryData<string> RuleNames => [.. RuleSet.All.Entries.Select(rule => rule.Name)];

    [Theory]
    [MemberData(nameof(RuleNames))]
    public void EachRuleAloneKeepsTheOptimum(string name) =>
        RandomGraphs.Check(1200, 8, graph => Check(new RandomRows(graph), RuleSet.All.Where(rule => rule.Name == name), new Budget()));

    [Fact]
    public void AllRulesKeepItWhereverTheyAreStopped()
    {
        HashSet<string> applied = [];
        RandomGraphs.Check(6000, 10, graph =>
        {
            var drawn = new RandomRows(graph);
            var budget = new Budget(new RunLimits(steps: (long)Math.Pow(1e6, drawn.Random.NextDouble())));
            var kernel = Check(drawn, RuleSet.All.Where(_ => drawn.Random.Next(3) > 0), budget);
            if (kernel.Problem.HasRows)
                applied.UnionWith(kernel.Rules.Where(rule => rule.Applications > 0).Select(rule => rule.Name));
        });
        Assert.InRange(applied.Count, 12, RuleSet.All.Entries.Length);
    }

    [Fact]
    public void PropagationKeepsEverySetThatAgreesWithTheFixings() => RandomGraphs.Check(3000, 9, graph =>
    {
        var drawn = new RandomRows(graph);
        var fixings = new Fixings();
        foreach (int vertex in Graph.Sequence(graph.VertexCount).Where(_ => drawn.Random.Next(5) == 0))
            fixings.Add(vertex, drawn.Random.Next(2) == 0);

        var part = RestrictedProblem.Of(drawn.Problem, fixings);

        List<long> left = [];
        if (part is not null)
            Exhaustive.ForEachSet(part.Problem.Graph, (set, value) => left.AddRange(part.Problem.MeetsRows(set) ? [value + part.Offset] : []));
        Assert.Equal(drawn.Sets.Where(entry => fixings.Allows(entry.Set)).Select(entry => entry.Value).Order(), left.Order());
    });

    private static Kernel Check(RandomRows drawn, RuleSet rules, Budget budget)
    {
        var kernel = ProblemReducer.Reduce(drawn.Problem, new Fixings(), rules, budget);
        long? best = null;
        Exhaustive.ForEachSet(kernel.Graph, (set, value) =>
        {
            if (!kernel.Problem.MeetsRows(set))
                return;
            bool[] lifted = kernel.Lift(set);
            Assert.True(drawn.Meets(lifted) && drawn.Problem.Graph.Evaluate(lifted) >= value + kernel.Offset);
            best = Math.Max(best ?? long.MinValue, value + kernel.Offset);
        });
        Assert.Equal(drawn.Optimum, best);
        return kernel;
    }
}
