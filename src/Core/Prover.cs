namespace HybridGis.Core;

/// <summary>The source of a bound.</summary>
internal enum Prover
{
    /// <summary>The sum of everything that can be gained.</summary>
    ProfitSum,
    CliqueCover,
    LinearBound,
    ClusterBound,
    Elimination,
    BranchAndReduce,
    BranchAndBound,
    Semidefinite,
    LowRankBound,

    /// <summary>An exact step of the local search that took in the whole graph.</summary>
    ExactNeighbourhood,

    /// <summary>The rules, on a derived problem that they left nothing of.</summary>
    Reductions,
    Knapsack,

    /// <summary>The bitset search that keeps to the rows.</summary>
    KnapsackSearch,
    BranchAndCut,

    /// <summary>Our own plain engines, on a copy whose rows were moved into the profits.</summary>
    Prices,
    CpSat,
    Scip,
}
