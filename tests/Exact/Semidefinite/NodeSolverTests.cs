using HybridGis.Exact.Dense;
using HybridGis.Exact.Semidefinite;

namespace HybridGis.Tests.Exact;

/// <summary>Rounding finds the optimum early, which would hide a wrong bound further down. So each node is checked alone.</summary>
public sealed class NodeSolverTests
{
    private const int LeastNodes = 6, MostDraws = 5;

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void EveryNodeBoundsItsSetsAndPassesTheUsefulOnesOn(int seed, bool huge)
    {
        // Processors round differently, and that shapes the tree. So graphs are checked until one has had a real tree.
        int nodes = 0;
        for (int draw = 0; draw < MostDraws && nodes < LeastNodes; draw++)
        {
            var graph = HardForSemidefinite.Draw(seed + (100 * draw));
            nodes = CheckEveryNode(huge ? Weights.NearTheLimit(graph) : graph);
        }

        Assert.True(nodes >= LeastNodes, $"No tree had {LeastNodes} nodes.");
    }

    // Returns the size of the tree.
    private static int CheckEveryNode(Graph graph)
    {
        var incumbent = new Incumbent(graph);
        var solver = new NodeSolver(incumbent, [], new SemidefiniteSettings { MostForBitsets = 0 }, new Rng(0));
        var root = new TreeNode(OpenNode.Root(graph.VertexCount, long.MaxValue), 0, long.MaxValue, null, []);
        long best = HardForSemidefinite.Optimum(graph);
        var open = new Stack<(TreeNode Node, long Optimum)>([(root, best)]);
        int nodes = 0;
        for (; open.TryPop(out var next); nodes++)
        {
            var (node, optimum) = next;
            var budget = new Budget();
            solver.Begin(node);
            for (solver.Step(budget); solver.Children is null; solver.Step(budget))
                Assert.True(solver.Bound >= optimum);

            Assert.True(solver.Bound >= optimum);
            Assert.All(solver.Children, child => Assert.Equal(graph.Evaluate(graph.Mark(child.Open.Chosen)), child.Open.Value));
            var children = solver.Children.ConvertAll(child => (Node: child, Optimum: Optimum(graph, child.Open)));
            Assert.True(optimum <= incumbent.Value || children.Max(child => child.Optimum) == optimum);
            children.ForEach(open.Push);
        }

        Assert.Equal(best, incumbent.Value);
        return nodes;
    }

    private static long Optimum(Graph graph, OpenNode node) =>
        node.Value + HardForSemidefinite.Optimum(new Subgraphs(graph).Induce(node.Candidates, graph.Mark(node.Chosen)));
}
