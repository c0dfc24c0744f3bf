namespace HybridGis.Core;

/// <summary>Something that a node leaves to all of its children, such as a warm start.</summary>
internal interface ISharedState
{
    /// <summary>Roughly its memory, which does not change.</summary>
    long Bytes { get; }
}
