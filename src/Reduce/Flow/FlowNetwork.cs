using HybridGis.Core;

namespace HybridGis.Reduce.Flow;

/// <summary>
/// A residual network in flat arrays, with Dinic's maximum flow. The source and the sink are implicit: a node has
/// a supply, or a demand if that is negative. Nothing here recurses.
/// </summary>
internal sealed class FlowNetwork
{
    private readonly int[] reverses;
    private readonly int[] cursors;

    /// <summary>Makes room. A node's row holds its own arcs and the reverses of those that enter it.</summary>
    public FlowNetwork(int[] starts)
    {
        Starts = starts;
        cursors = starts[..^1];
        Supplies = new long[NodeCount];
        Heads = new int[starts[^1]];
        reverses = new int[starts[^1]];
        Residuals = new long[starts[^1]];
    }

    public int NodeCount => Starts.Length - 1;

    public int[] Starts { get; }

    public int[] Heads { get; }

    public long[] Residuals { get; }

    public long[] Supplies { get; }

    public void AddArc(int tail, int head, long capacity)
    {
        int arc = cursors[tail]++;
        int reverse = cursors[head]++;
        Heads[arc] = head;
        Heads[reverse] = tail;
        reverses[arc] = reverse;
        reverses[reverse] = arc;
        Residuals[arc] = capacity;
    }

    /// <summary>Sends flow until no supply can reach a demand. Returns false if the budget ended first.</summary>
    public bool Saturate(Budget budget)
    {
        var levels = new int[NodeCount];
        var scratch = new int[NodeCount];
        while (Level(levels, scratch, budget))
        {
            Starts.AsSpan(0, NodeCount).CopyTo(cursors);
            for (int node = 0; node < NodeCount; node++)
            {
                if (Supplies[node] > 0 && !Drain(node, levels, scratch, budget))
                    return false;
            }
        }

        return !budget.IsExhausted;
    }

    /// <summary>Gives each node its distance from a supply, or -1. Returns whether a demand is in reach.</summary>
    public bool Level(int[] levels, int[] queue, Budget budget)
    {
        int count = 0;
        bool reached = false;
        for (int node = 0; node < NodeCount; node++)
        {
            levels[node] = Supplies[node] > 0 ? 0 : -1;
            if (levels[node] == 0)
                queue[count++] = node;
        }

        for (int next = 0; next < count; next++)
        {
            int node = queue[next];
            reached |= Supplies[node] < 0;
            if (budget.Spend(4 + Starts[node + 1] - Starts[node]))
                return false;
            for (int arc = Starts[node]; arc < Starts[node + 1]; arc++)
            {
                if (Residuals[arc] > 0 && levels[Heads[arc]] < 0)
                {
                    levels[Heads[arc]] = levels[node] + 1;
                    queue[count++] = Heads[arc];
                }
            }
        }

        return reached;
    }

    // Serves demands at any level, not only the nearest, which takes far fewer phases.
    private bool Drain(int source, int[] levels, int[] path, Budget budget)
    {
        int node = source;
        int length = 0;
        while (Supplies[source] > 0)
        {
            if (budget.Spend(4))
                return false;
            if (Supplies[node] < 0)
            {
                length = Augment(source, node, path.AsSpan(0, length), budget);
            }
            else if (Advance(node, levels))
            {
                path[length++] = cursors[node];
            }
            else
            {
                // A dead end: step back, and never come here again in this phase.
                levels[node] = -1;
                if (length == 0)
                    break;
                length--;
            }

            node = length == 0 ? source : Heads[path[length - 1]];
        }

        return true;
    }

    // Moves a node's cursor to its next usable arc into the next level. Returns whether there is one.
    private bool Advance(int node, int[] levels)
    {
        int arc = cursors[node];
        int end = Starts[node + 1];
        int wanted = levels[node] + 1;
        while (arc < end && (Residuals[arc] == 0 || levels[Heads[arc]] != wanted))
            arc++;
        cursors[node] = arc;
        return arc < end;
    }

    // Returns how much of the path is still usable.
    private int Augment(int source, int sink, ReadOnlySpan<int> path, Budget budget)
    {
        budget.Spend(2L * path.Length);
        long amount = Math.Min(Supplies[source], -Supplies[sink]);
        foreach (int arc in path)
            amount = Math.Min(amount, Residuals[arc]);
        Supplies[source] -= amount;
        Supplies[sink] += amount;
        int usable = path.Length;
        for (int index = path.Length - 1; index >= 0; index--)
        {
            int arc = path[index];
            Residuals[reverses[arc]] += amount;
            Residuals[arc] -= amount;
            if (Residuals[arc] == 0)
                usable = index;
        }

        return usable;
    }
}
