namespace HybridGis;

/// <summary>One vertex into a set, one out of it, or one of each.</summary>
public sealed class Move
{
    internal Move(int? added, int? removed, decimal gain) => (Added, Removed, Gain) = (added, removed, gain);

    /// <summary>The index of the vertex that enters, if one does.</summary>
    public int? Added { get; }

    /// <summary>The index of the vertex that leaves, if one does.</summary>
    public int? Removed { get; }

    /// <summary>What the move adds to the value.</summary>
    public decimal Gain { get; }
}
