namespace HybridGis;

/// <summary>Two vertices that may not both be chosen.</summary>
/// <param name="First">The lower index.</param>
/// <param name="Second">The higher index.</param>
public readonly record struct PermanentEdge(int First, int Second);
