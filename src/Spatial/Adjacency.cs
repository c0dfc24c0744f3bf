namespace HybridGis.Maps;

/// <summary>What makes two polygons neighbours.</summary>
public enum Adjacency
{
    /// <summary>Any common point.</summary>
    Queen,

    /// <summary>A common stretch of boundary, or a common area.</summary>
    Rook,
}
