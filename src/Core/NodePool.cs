namespace HybridGis.Core;

/// <summary>The open nodes of a search tree. Whatever is not in one of them is known to be of no use.</summary>
/// <remarks>
/// The highest bound goes first, which narrows the gap fastest, and of equals the deepest, which finds sets. When memory
/// is short the newest goes first, which closes subtrees. A node counts towards the bound until its children replace it,
/// so the bound holds at every moment. Not safe for several threads: a tree holds its own lock.
/// </remarks>
/// <param name="bestFirstBytes">The memory of the waiting nodes from which the newest goes first.</param>
internal sealed class NodePool<TNode>(long bestFirstBytes = long.MaxValue)
    where TNode : ITreeNode
{
    private readonly PriorityQueue<TNode, (long, int)> highestFirst = new();
    private readonly List<TNode> newestFirst = [];
    private readonly List<Claim> claims = [];

    /// <summary>The nodes that no one has taken.</summary>
    public int WaitingCount => highestFirst.Count + newestFirst.Count;

    /// <summary>The nodes that wait or are being worked on.</summary>
    public int Count => WaitingCount + claims.Count;

    public IEnumerable<TNode> Waiting => highestFirst.UnorderedItems.Select(item => item.Element).Concat(newestFirst);

    /// <summary>The memory of the waiting nodes.</summary>
    public long Bytes { get; private set; }

    /// <summary>The highest bound of any open node, or the smallest number if there is none.</summary>
    public long Bound
    {
        get
        {
            long bound = highestFirst.TryPeek(out var highest, out _) ? highest.Bound : long.MinValue;
            foreach (var node in newestFirst)
                bound = Math.Max(bound, node.Bound);
            foreach (var claim in claims)
                bound = Math.Max(bound, claim.Bound);
            return bound;
        }
    }

    public void Add(TNode node)
    {
        Bytes += node.Bytes;
        if (Bytes > bestFirstBytes)
            newestFirst.Add(node);
        else
            highestFirst.Enqueue(node, (-node.Bound, -node.Depth));
    }

    /// <summary>The next node, which stays open until it is replaced. Null if none waits.</summary>
    public Claim? Take()
    {
        if (WaitingCount == 0)
            return null;
        var node = newestFirst.Count > 0 ? newestFirst[^1] : highestFirst.Dequeue();
        if (newestFirst.Count > 0)
            newestFirst.RemoveAt(newestFirst.Count - 1);
        Bytes -= node.Bytes;
        claims.Add(new Claim(node));
        return claims[^1];
    }

    /// <summary>Ends the work on a node. Without children it is closed.</summary>
    public void Replace(Claim claim, IEnumerable<TNode> children)
    {
        claims.Remove(claim);
        foreach (var child in children)
            Add(child);
    }

    /// <summary>A node that is being worked on.</summary>
    internal sealed class Claim(TNode node)
    {
        public TNode Node => node;

        /// <summary>Its bound, which may fall while the work goes on.</summary>
        public long Bound { get; set; } = node.Bound;
    }
}
