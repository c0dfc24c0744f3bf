namespace HybridGis;

/// <summary>Two vertices that pay a penalty when both are chosen.</summary>
/// <param name="First">The lower index.</param>
/// <param name="Second">The higher index.</param>
/// <param name="Penalty">What they pay. A negative penalty is a bonus.</param>
public readonly record struct RemovableEdge(int First, int Second, decimal Penalty);
