namespace HybridGis;

/// <summary>What is known about an answer.</summary>
public enum SolveStatus
{
    /// <summary>The set is feasible, and the bound lies above its value.</summary>
    Feasible,

    /// <summary>The bound equals the value: no set is better.</summary>
    Optimal,

    /// <summary>It is proved that no set meets the requirements. There is no set, value or bound.</summary>
    Infeasible,

    /// <summary>No set that meets the requirements was found, but one may exist. There is a bound, and no set or value.</summary>
    Unknown,
}
