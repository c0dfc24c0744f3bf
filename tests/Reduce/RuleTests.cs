using HybridGis.Reduce;

namespace HybridGis.Tests.Reduce;

public class RuleTests
{
    public static TheoryData<string> RuleNames => [.. RuleSet.All.Entries.Select(entry => entry.Name)];

    [Theory]
    [MemberData(nameof(RuleNames))]
    public void EachRuleAloneKeepsTheOptimumAndFires(string name)
    {
        long applications = 0;
        RandomGraphs.Check(3000, 8, graph => applications += CheckReduction(graph, Only(name)).Rules.Single().Applications);
        Assert.True(applications >= 50, $"{name} fired only {applications} times");
    }

    [Fact]
    public void RandomSubsetsOfRulesKeepTheOptimum() => RandomGraphs.Check(5000, 11, graph =>
    {
        var rng = new Rng((ulong)(graph.Profits.Sum() + (31 * graph.EdgeCount)));
        CheckReduction(graph, RuleSet.All.Where(_ => rng.Next(2) == 0));
    });

    [Fact]
    public void AllRulesTogetherKeepTheOptimum() => RandomGraphs.Check(1500, 13, graph => CheckReduction(graph, RuleSet.All));

    [Fact]
    public void APartlyReducedGraphIsAKernel() => RandomGraphs.Check(2000, 11, graph =>
    {
        var budget = new Budget(new RunLimits(steps: 1 + (graph.EdgeCount * 37 % 900)));
        CheckKernel(graph, Reducer.Reduce(graph, RuleSet.All, budget));
    });

    [Fact]
    public void NoRuleAppliesToALargerKernel() => RandomGraphs.Check(400, 90, graph =>
        CheckFixedPoint(Reducer.Reduce(graph, RuleSet.All, new Budget()), RuleSet.All));

    [Fact]
    public void R11KeepsTheOptimumThatItsPrintedFirstCaseLoses()
    {
        var graph = new SmallGraph(1, 8, 9, 8).Permanent(0, 1).Permanent(0, 3).Permanent(1, 3).Removable(2, 3, 4);
        CheckR11At(graph.ToGraph(), vertex: 3, optimum: 17);
    }

    [Fact]
    public void R11KeepsTheOptimumThatItsPrintedSecondCaseLoses()
    {
        var graph = new SmallGraph(5, 4, 10, 3).Permanent(0, 1).Permanent(0, 2).Permanent(0, 3).Permanent(1, 3).Removable(1, 2, 2);
        CheckR11At(graph.ToGraph(), vertex: 1, optimum: 13);
    }

    [Fact]
    public void RoofDualitySolvesBipartiteGraphsWithTies()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var rng = new Rng((ulong)seed);
            int count = seed < 280 ? 12 : 300, span = 1 + rng.Next(9);
            var bipartite = new SmallGraph([.. Enumerable.Range(0, count).Select(_ => 1L + rng.Next(span))]);
            for (int edge = 0; edge < 3 * count; edge++)
            {
                (int even, int odd) = (2 * rng.Next(count / 2), (2 * rng.Next(count / 2)) + 1);
                _ = rng.Next(3) == 0 ? bipartite.Permanent(even, odd) : bipartite.Removable(even, odd, rng.Next(span + 1));
            }

            foreach (var rules in new[] { Only("R18"), RuleSet.All })
            {
                var graph = bipartite.ToGraph();
                var kernel = count < 20 ? CheckReduction(graph, rules) : Reducer.Reduce(graph, rules, new Budget());
                Assert.Equal(0, kernel.Graph.VertexCount);
                Assert.Equal(kernel.Offset, graph.Evaluate(kernel.Lift([])));
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10_000_000_019)]
    public void ALongNarrowBandIsOneGadget(long unit)
    {
        var (graph, optimum) = BandGraph.Draw(1, 2000, 3, 0.2, unit);

        var kernel = Reducer.Reduce(graph, Only("R20"), new Budget());

        Assert.Equal((0, optimum, optimum), (kernel.Graph.VertexCount, kernel.Offset, graph.Evaluate(kernel.Lift([]))));
    }

    [Fact]
    public void AnUnknownRuleIsNamed() =>
        Assert.Contains("'R99'", Assert.Throws<InputException>(() => RuleSet.All.Without(["r6", "R99"])).Message, StringComparison.Ordinal);

    private static RuleSet Only(string name) => RuleSet.All.Where(entry => entry.Name == name);

    private static void CheckR11At(Graph graph, int vertex, long optimum)
    {
        var edited = new EditableGraph(graph);
        Assert.Equal(1, ((ILocalRule)Only("R11").Entries[0].Create()).Apply(edited, vertex));
        var kernel = new Kernel(edited, []);
        Assert.Equal(optimum, Exhaustive.Optimum(kernel.Graph) + kernel.Offset);
        CheckKernel(graph, kernel);
    }

    private static Kernel CheckReduction(Graph graph, RuleSet rules)
    {
        var kernel = Reducer.Reduce(graph, rules, new Budget());
        CheckKernel(graph, kernel);
        CheckFixedPoint(kernel, rules);
        return kernel;
    }

    private static void CheckFixedPoint(Kernel kernel, RuleSet rules) =>
        Assert.Empty(Reducer.Reduce(kernel.Graph, rules, new Budget()).Rules.Where(rule => rule.Applications > 0).Select(rule => rule.Name));

    private static void CheckKernel(Graph graph, Kernel kernel)
    {
        Assert.Equal(Exhaustive.Optimum(graph), Exhaustive.Optimum(kernel.Graph) + kernel.Offset);
        Exhaustive.ForEachSet(kernel.Graph, (chosen, value) =>
            Assert.True(graph.Evaluate(kernel.Lift(chosen)) >= value + kernel.Offset, "a lifted set is infeasible or lost value"));
    }
}
