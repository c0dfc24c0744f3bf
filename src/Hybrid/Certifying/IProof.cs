using HybridGis.Exact.Proofs;

namespace HybridGis.Hybrid.Certifying;

/// <summary>A finished proof in one of the formats. Until it is disposed, it keeps its steps in a temporary file.</summary>
internal interface IProof : IDisposable
{
    /// <summary>The best set, or null if none is known.</summary>
    bool[]? Chosen { get; }

    /// <summary>The bound that it proves, in whole weights. Null if it proves that there is no set.</summary>
    long? Bound { get; }

    /// <summary>Why its steps could not all be stored, if they could not.</summary>
    string? Trouble { get; }

    /// <summary>Writes the whole certificate.</summary>
    void Write(ProofText text);
}
