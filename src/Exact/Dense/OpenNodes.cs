namespace HybridGis.Exact.Dense;

/// <summary>
/// The unfinished parts of one search, shared by its threads. A node counts towards the bound from when it is
/// added until its explorer hands back what is left of it, so the bound is true at every moment.
/// </summary>
internal sealed class OpenNodes
{
    /// <summary>Beyond this many nodes the search goes depth first, which stops the pool from growing.</summary>
    private const int BestFirstLimit = 2000;

    private readonly object gate = new();
    private readonly List<OpenNode> waiting = [];
    private readonly List<OpenNode> active = [];
    private volatile bool starving;

    public OpenNodes(OpenNode root) => waiting.Add(root);

    /// <summary>Whether a thread is waiting, so that the others should hand back their work for sharing.</summary>
    public bool IsStarving => starving;

    public bool IsFinished => Bound == long.MinValue;

    public long Bound
    {
        get
        {
            lock (gate)
                return Math.Max(Highest(waiting), Highest(active));
        }
    }

    /// <summary>The nodes that wait or are being explored.</summary>
    public List<OpenNode> Snapshot()
    {
        lock (gate)
            return [.. waiting, .. active];
    }

    /// <summary>A node to explore, or null when the search is over or none came free in a moment.</summary>
    public OpenNode? Take()
    {
        lock (gate)
        {
            if (waiting.Count == 0 && active.Count > 0)
            {
                starving = true;
                Monitor.Wait(gate, millisecondsTimeout: 2);
            }

            if (waiting.Count == 0)
                return null;
            int best = waiting.Count - 1;
            if (waiting.Count <= BestFirstLimit)
            {
                for (int index = best; index >= 0; index--)
                    best = waiting[index].Bound > waiting[best].Bound ? index : best;
            }

            var node = waiting[best];
            waiting.RemoveAt(best);
            active.Add(node);
            return node;
        }
    }

    /// <summary>Replaces a taken node with its unfinished parts, which come deepest first.</summary>
    public void Finish(OpenNode node, List<OpenNode> unfinished)
    {
        lock (gate)
        {
            active.Remove(node);
            waiting.AddRange(Enumerable.Reverse(unfinished));
            starving = false;
            Monitor.PulseAll(gate);
        }
    }

    /// <summary>The largest bound of some nodes, or the smallest number if there are none.</summary>
    public static long Highest(List<OpenNode> nodes)
    {
        long bound = long.MinValue;
        foreach (var node in nodes)
            bound = Math.Max(bound, node.Bound);
        return bound;
    }
}
