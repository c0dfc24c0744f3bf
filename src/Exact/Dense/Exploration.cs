using HybridGis.Core;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Dense;

/// <summary>One thread's search of one open node: its path, and where its findings go.</summary>
internal sealed class Exploration(Incumbent incumbent, OpenNode node, Budget budget)
{
    public Graph Graph => incumbent.Graph;

    public OpenNode Node => node;

    public Budget Budget => budget;

    /// <summary>The pool that the node came from, if other threads may be waiting for work.</summary>
    public OpenNodes? Pool { get; init; }

    /// <summary>Sets worth no more than this are of no interest, even if they beat the incumbent.</summary>
    public long Floor { get; init; } = long.MinValue;

    /// <summary>Whether to hand back the node's children instead of searching them.</summary>
    public bool OnlyBranches { get; init; }

    /// <summary>Takes the search as a proof, if one is wanted.</summary>
    public CliqueLog? Log { get; init; }

    /// <summary>The value that a set must exceed.</summary>
    public long ToBeat => Log?.Aim ?? Math.Max(Floor, incumbent.Value);

    /// <summary>The vertices chosen below the node, by depth.</summary>
    public int[] Path { get; } = new int[node.Candidates.Length + 1];

    public List<OpenNode> Unfinished { get; } = [];

    /// <summary>A search with a log cannot give up a node halfway. It is asked to end soon instead.</summary>
    public bool MustYield(long steps)
    {
        bool isDue = budget.Spend(steps) || (Pool is not null && Pool.IsStarving);
        if (Log is null)
            return isDue;
        if (isDue || incumbent.Value > Log.Aim || Log.IsStale())
            Log.End(budget.Spent);
        return false;
    }

    public void Improve(int depth, long value)
    {
        var chosen = new bool[Graph.VertexCount];
        foreach (int vertex in ChosenAt(depth))
            chosen[vertex] = true;
        incumbent.Offer(chosen, value);
    }

    public void Suspend(int depth, int[] candidates, long value, long bound, int branches)
    {
        Log?.LeaveGap(depth);
        if (bound > ToBeat || Log is not null)
            Unfinished.Add(new OpenNode(ChosenAt(depth), candidates, value, Math.Min(bound, node.Bound)) { Branches = branches });
    }

    private int[] ChosenAt(int depth) => [.. node.Chosen.AsSpan(), .. Path.AsSpan(0, depth)];
}
