namespace HybridGis;

/// <summary>The meanings of a value that a graph file puts on an edge without naming it.</summary>
public enum EdgeValues
{
    /// <summary>The edge is removable, at this penalty.</summary>
    Penalty,

    /// <summary>The edge is permanent, whatever the value.</summary>
    Ignore,
}
