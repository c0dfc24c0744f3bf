using System.Collections.Concurrent;
using HybridGis.Core;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Dense;

/// <summary>The exact engine for dense graphs. Any number of threads may take turns in it at once.</summary>
/// <param name="incumbent">The problem.</param>
/// <param name="mostInFrame">Tests lower it, so that small graphs reach the wide search.</param>
internal sealed class BranchAndBound(Incumbent incumbent, int mostInFrame = BranchAndBound.MaxVertices) : IProvingEngine
{
    /// <summary>
    /// A frame keeps a matrix of all pairs, in sets of a fixed width. Above this, <see cref="WideSearch"/> branches first.
    /// </summary>
    public const int MaxVertices = 2048;

    /// <summary>The charge for waiting in vain for a node, which takes 2 ms. It lets an idle thread's turn end.</summary>
    private const long StepsPerWait = Budget.StepsPerSecond / 500;

    private readonly ConcurrentStack<DenseExplorer> idleExplorers = new();
    private readonly ConcurrentStack<CliqueProver> idleProvers = new();
    private readonly EffortForecast forecast = new(incumbent);
    private readonly Lock gate = new();
    private volatile OpenNodes? nodes;
    private int explorers;
    private volatile bool lacksExplorers, hasRetired;

    /// <summary>Takes its proof, if one is wanted. The graph must then fit a frame.</summary>
    public ProofTree? Proof { get; init; }

    public Progress Progress => nodes?.Bound is long bound and < long.MaxValue
        ? new Progress(Math.Max(bound, incumbent.ToBeat), forecast.StepsLeft) { MostThreads = lacksExplorers ? explorers : null }
        : default;

    public bool Run(Budget budget)
    {
        var open = Nodes();
        long before = budget.Spent;
        if ((idleExplorers.TryPop(out var idle) ? idle : NewExplorer(budget)) is not { } explorer)
            return true;
        var prover = Proof is null ? null : idleProvers.TryPop(out var waiting) ? waiting : new CliqueProver();
        while (!hasRetired && !incumbent.IsProved && !budget.IsExhausted)
        {
            if (open.Take() is { } claim)
            {
                var unfinished = prover?.Explore(incumbent, claim.Node.Open, open, budget)
                    ?? explorer.Explore(new Exploration(incumbent, claim.Node.Open, budget) { Pool = open, Floor = incumbent.Floor });

                // The node stays open, so that no bound of the engine is below what its tree proves.
                if (prover is { HasPassedLimits: true })
                    hasRetired = true;
                else
                    open.Finish(claim, unfinished);
            }
            else if (open.IsFinished || budget.Spend(StepsPerWait))
            {
                break;
            }
        }

        forecast.Update(budget.Spent - before, open, explorer, budget);
        idleExplorers.Push(explorer);
        if (prover is not null)
            idleProvers.Push(prover);

        // The nodes are read first: a set found in a node that has since closed is then in the value,
        // and the floor that closed one is no higher than the floor now.
        long bound = open.Bound;
        incumbent.Tighten(Math.Max(bound, incumbent.ToBeat), Prover.BranchAndBound);
        return !hasRetired;
    }

    private OpenNodes Nodes()
    {
        lock (gate)
            return nodes ??= new OpenNodes(OpenNode.Root(incumbent.Graph.VertexCount, long.MaxValue) with { Proof = Proof?.Root });
    }

    // The first explorer must be had. Without memory for a further one, its thread goes to other work.
    private DenseExplorer? NewExplorer(Budget budget)
    {
        var (graph, memory) = (incumbent.Graph, budget.Limits.Memory);
        long bytes = DenseExplorer.ExpectedBytes(graph) * (Proof is null ? 1 : 2);
        lock (gate)
        {
            if (explorers == 0)
                memory.Take(bytes + (graph.VertexCount > MaxVertices ? WideSearch.SharedBytes(graph) : 0));
            else
                lacksExplorers = !memory.TryTake(bytes);
            if (lacksExplorers)
                return null;
            explorers++;
        }

        return new DenseExplorer(mostInFrame).Load(graph, budget);
    }
}
