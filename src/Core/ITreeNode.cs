namespace HybridGis.Core;

/// <summary>What a <see cref="NodePool{TNode}"/> needs to know of a node.</summary>
internal interface ITreeNode
{
    /// <summary>None of its sets is worth more, unless it is of no use.</summary>
    long Bound { get; }

    /// <summary>The number of branchings above it.</summary>
    int Depth { get; }

    /// <summary>Roughly the memory that it holds while it waits.</summary>
    long Bytes { get; }

    /// <summary>What it holds together with other nodes, beyond its own <see cref="Bytes"/>.</summary>
    ISharedState? Shared => null;
}
