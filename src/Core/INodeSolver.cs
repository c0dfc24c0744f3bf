namespace HybridGis.Core;

/// <summary>Works on one node of a tree at a time, in short steps between which it can pass to another thread.</summary>
internal interface INodeSolver<TNode>
{
    /// <summary>No set of the node is worth more, unless it is no better than the value to beat.</summary>
    long Bound { get; }

    /// <summary>The nodes that replace it, or null until it has ended. None if it is closed.</summary>
    List<TNode>? Children { get; }

    /// <summary>Whether it cannot go on until another solver of its tree does. May be read from any thread.</summary>
    bool IsWaiting => false;

    /// <summary>Where threads that have no node can help it, if they can.</summary>
    HelperPool? HelperPool => null;

    /// <summary>Takes up a node. It does no real work, as the tree is locked.</summary>
    void Begin(TNode node);

    void Step(Budget budget);
}
