namespace HybridGis.Exact.Clusters;

/// <summary>A feasible set of one cluster.</summary>
/// <param name="items">The cluster's items that it uses, ascending.</param>
/// <param name="fixedValue">The part of its value that no share changes: minus the penalties of the other edges.</param>
internal struct Pattern(int[] items, long fixedValue)
{
    public readonly int[] Items => items;

    public readonly long Fixed => fixedValue;

    /// <summary>Its part in the cluster's mixture of patterns.</summary>
    public double Weight { get; set; }

    /// <summary>Rounds since the pattern last had any weight.</summary>
    public int Idle { get; set; }
}
