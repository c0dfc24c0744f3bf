namespace HybridGis.Exact.Clusters;

/// <summary>A feasible set of one cluster, with the penalties that it pays there.</summary>
internal struct Pattern(int[] members, long penalty)
{
    public readonly int[] Members => members;

    public readonly long Penalty => penalty;

    public double Weight { get; set; }

    /// <summary>Rounds since the pattern last had any weight.</summary>
    public int Idle { get; set; }

    public readonly long ValueAt(long[] shares)
    {
        long value = -penalty;
        foreach (int member in members)
            value += shares[member];
        return value;
    }
}
