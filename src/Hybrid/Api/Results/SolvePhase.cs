namespace HybridGis;

/// <summary>What a run is doing.</summary>
public enum SolvePhase
{
    /// <summary>Shrinking the instance to its kernel.</summary>
    Reduce,

    /// <summary>Searching the kernel and bounding it.</summary>
    Search,

    /// <summary>Writing the proof of a certificate.</summary>
    Certify,
}
