using System.Runtime.InteropServices;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// The nodes that wait for a solver. The highest bound goes first, which narrows the gap fastest. When memory is
/// short the newest goes first, which closes subtrees. Not safe for several threads.
/// </summary>
internal sealed class SemidefiniteTree(long bestFirstBytes)
{
    private readonly PriorityQueue<TreeNode, long> highestFirst = new();
    private readonly List<TreeNode> newestFirst = [];

    // How many nodes hold each start.
    private readonly Dictionary<WarmStart, int> holders = [];
    private long bytes;

    public int Count => highestFirst.Count + newestFirst.Count;

    public IEnumerable<TreeNode> Nodes => highestFirst.UnorderedItems.Select(item => item.Element).Concat(newestFirst);

    public long Bound
    {
        get
        {
            long bound = highestFirst.TryPeek(out var highest, out _) ? highest.Open.Bound : long.MinValue;
            foreach (var node in newestFirst)
                bound = Math.Max(bound, node.Open.Bound);
            return bound;
        }
    }

    public void Add(TreeNode node)
    {
        // A deep dive into a large graph could still fill the memory. Its nodes then start cold.
        if (bytes > 2 * bestFirstBytes)
            node = node with { Start = null };
        bytes += node.Bytes;
        if (node.Start is { } start)
            Hold(start);
        if (bytes > bestFirstBytes)
            newestFirst.Add(node);
        else
            highestFirst.Enqueue(node, -node.Open.Bound);
    }

    public TreeNode Take()
    {
        var node = newestFirst.Count > 0 ? newestFirst[^1] : highestFirst.Dequeue();
        if (newestFirst.Count > 0)
            newestFirst.RemoveAt(newestFirst.Count - 1);
        bytes -= node.Bytes;
        if (node.Start is { } start)
            Release(start);
        return node;
    }

    // A start's memory counts once, for as long as any node holds it.
    private void Hold(WarmStart start)
    {
        ref int count = ref CollectionsMarshal.GetValueRefOrAddDefault(holders, start, out _);
        if (count == 0)
            bytes += start.Bytes;
        count++;
    }

    private void Release(WarmStart start)
    {
        holders[start]--;
        if (holders[start] > 0)
            return;
        holders.Remove(start);
        bytes -= start.Bytes;
    }
}
