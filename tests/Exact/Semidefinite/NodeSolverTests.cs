using HybridGis.Exact.Dense;
using HybridGis.Exact.Semidefinite;

namespace HybridGis.Tests.Exact;

/// <summary>Rounding finds the optimum early, which would hide a wrong bound further down. So each node is checked alone.</summary>
public sealed class NodeSolverTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void EveryNodeBoundsItsSetsAndPassesTheUsefulOnesOn(int seed, bool huge)
    {
        var graph = huge ? Weights.NearTheLimit(HardForSemidefinite.Draw(seed)) : HardForSemidefinite.Draw(seed);
        var incumbent = new Incumbent(graph);
        var solver = new NodeSolver(incumbent, new SemidefiniteSettings { MostForBitsets = 0 }, new Rng(0));
        var open = new Stack<TreeNode>([new TreeNode(OpenNode.Root(graph.VertexCount, long.MaxValue), 0, long.MaxValue, null, [])]);
        int nodes = 0;
        for (; open.TryPop(out var node); nodes++)
        {
            long optimum = Optimum(graph, node.Open);
            var budget = new Budget();
            Outcome? outcome;
            solver.Begin(node);
            while ((outcome = solver.Step(budget)) is null)
                Assert.True(solver.Bound >= optimum);

            Assert.True(solver.Bound >= optimum);
            Assert.All(outcome.Children, child => Assert.Equal(graph.Evaluate(graph.Mark(child.Open.Chosen)), child.Open.Value));
            Assert.True(optimum <= incumbent.Value || outcome.Children.Max(child => Optimum(graph, child.Open)) == optimum);
            outcome.Children.ForEach(open.Push);
        }

        Assert.True(nodes > 5, $"The tree had only {nodes} nodes.");
        Assert.Equal(HardForSemidefinite.Optimum(graph), incumbent.Value);
    }

    private static long Optimum(Graph graph, OpenNode node) =>
        node.Value + HardForSemidefinite.Optimum(new Subgraphs(graph).Induce(node.Candidates, graph.Mark(node.Chosen)));
}
