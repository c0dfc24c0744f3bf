namespace HybridGis.Maps;

/// <summary>What the penalty of a pair is multiplied by.</summary>
public enum PenaltyScale
{
    /// <summary>Nothing: every pair pays the same.</summary>
    Constant,

    /// <summary>The length of the shared boundary.</summary>
    Boundary,

    /// <summary>1 for features that touch, falling to 0 at the greatest distance.</summary>
    Closeness,
}
