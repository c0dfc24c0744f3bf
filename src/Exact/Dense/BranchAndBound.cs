using System.Collections.Concurrent;
using HybridGis.Core;

namespace HybridGis.Exact.Dense;

/// <summary>The exact engine for dense graphs. Any number of threads may take turns in it at once.</summary>
internal sealed class BranchAndBound(Incumbent incumbent) : IEngine
{
    /// <summary>The search keeps a matrix of all pairs, in sets of a fixed width.</summary>
    public const int MaxVertices = 2048;

    private readonly Lazy<OpenNodes> nodes = new(() => new OpenNodes(OpenNode.Root(incumbent.Graph.VertexCount, long.MaxValue)));
    private readonly ConcurrentStack<DenseExplorer> idleExplorers = new();

    public bool Run(Budget budget)
    {
        var open = nodes.Value;
        var explorer = idleExplorers.TryPop(out var idle) ? idle : new DenseExplorer().Load(incumbent.Graph, budget);
        while (!incumbent.IsProved && !budget.IsExhausted)
        {
            if (open.Take() is { } node)
                open.Finish(node, explorer.Explore(new Exploration(incumbent, node, budget) { Pool = open, Floor = incumbent.Floor }));
            else if (open.IsFinished || budget.Spend(Budget.StepsPerSecond / 500))
                break;
        }

        idleExplorers.Push(explorer);
        // The nodes are read first: a set found in a node that has since closed is then in the value,
        // and the floor that closed one is no higher than the floor now.
        long bound = open.Bound;
        incumbent.Tighten(Math.Max(bound, Math.Max(incumbent.Value, incumbent.Floor)), Prover.BranchAndBound);
        return true;
    }
}
