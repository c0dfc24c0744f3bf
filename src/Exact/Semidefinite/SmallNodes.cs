using HybridGis.Core;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Knapsack;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// Gives a node to a bitset search for the work of one round. That is quicker on a tiny node, and it counts exactly, so
/// it can close the last unit of a gap.
/// </summary>
/// <param name="incumbent">The whole problem.</param>
/// <param name="mostVertices">The largest node that counts as tiny. With 0, no node is tried.</param>
/// <param name="proof">Takes the proofs, if they are wanted. The search under rows writes none, so it is then left out.</param>
internal sealed class SmallNodes(Incumbent incumbent, int mostVertices, SemidefiniteProof? proof)
{
    /// <summary>Single precision cannot close a gap below this part of the total size of the weights.</summary>
    private const double Resolution = 1e-6;

    private readonly DenseExplorer explorer = new();
    private KnapsackExplorer? rowExplorer;

    /// <summary>Returns true if no set of use is left in the node.</summary>
    public bool TrySolve(Subproblem node, long bound, Budget budget)
    {
        var graph = node.Graph;
        if (!Suits(graph, bound))
            return false;
        using var allowance = budget.Allow(NodeSolver.IterationsPerRound * Relaxation.IterationSteps(graph.VertexCount));
        if (incumbent.AllowsDominance)
            return SolvePlain(node, budget) && (proof?.TryCloseByCliques(node, budget) ?? true);
        if (proof is not null)
            return false;
        rowExplorer ??= new KnapsackExplorer(incumbent, new KnapsackModel(incumbent));
        return rowExplorer.Explore(node.Node, budget).Count == 0;
    }

    private bool Suits(Graph graph, long bound)
    {
        if (graph.VertexCount <= mostVertices)
            return true;
        bool fits = mostVertices > 0 && graph.VertexCount <= BranchAndBound.MaxVertices;
        return fits && bound - incumbent.ToBeat < Resolution * graph.Magnitude();
    }

    private bool SolvePlain(Subproblem node, Budget budget)
    {
        var graph = node.Graph;
        var own = new Incumbent(graph);
        var search = new Exploration(own, OpenNode.Root(graph.VertexCount, long.MaxValue), budget) { Floor = node.ToBeat };
        bool finished = explorer.Load(graph, budget).Explore(search).Count == 0;
        var best = new bool[graph.VertexCount];
        long value = own.CopyTo(best);
        node.Offer(best, value);
        return finished;
    }
}
