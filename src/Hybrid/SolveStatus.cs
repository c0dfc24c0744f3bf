namespace HybridGis;

/// <summary>What is known about an answer.</summary>
public enum SolveStatus
{
    /// <summary>The set is feasible, and the bound lies above its value.</summary>
    Feasible,

    /// <summary>The bound equals the value: no set is better.</summary>
    Optimal,
}
