using HybridGis.Core;

namespace HybridGis;

/// <summary>A component of the kernel as the run left it. It is closed when its bound equals its value.</summary>
public sealed class ComponentStatistics
{
    internal ComponentStatistics(int vertices, long edges, decimal value, decimal bound, Prover prover) =>
        (Vertices, Edges, Value, Bound, Prover) = (vertices, edges, value, bound, prover);

    /// <summary>The number of vertices.</summary>
    public int Vertices { get; }

    /// <summary>The number of edges, permanent and removable.</summary>
    public long Edges { get; }

    /// <summary>The value of its best set.</summary>
    public decimal Value { get; }

    /// <summary>None of its sets is worth more.</summary>
    public decimal Bound { get; }

    /// <summary>What gave the bound, in words for a reader: "branch and bound".</summary>
    public string BoundSource => Prover switch
    {
        Prover.ProfitSum => "the sum of its profits",
        Prover.CliqueCover => "a clique cover",
        Prover.LinearBound => "the linear relaxation",
        Prover.ClusterBound => "small clusters solved exactly",
        Prover.BranchAndBound => "branch and bound",
        Prover.Semidefinite => "the semidefinite engine",
        Prover.Elimination => "variable elimination",
        Prover.BranchAndReduce => "branch and reduce",
        Prover.LowRankBound => "the low-rank semidefinite relaxation",
        Prover.ExactNeighbourhood => "an exact step of the local search",
        Prover.Reductions => "the reduction rules",
        Prover.Knapsack => "the requirements as knapsacks",
        Prover.KnapsackSearch => "branch and bound on cliques and a knapsack",
        Prover.BranchAndCut => "branch and cut on the linear relaxation",
        Prover.Prices => "prices on the requirements",
        Prover.CpSat => "CP-SAT",
        Prover.Scip => "SCIP",
        _ => Prover.ToString(),
    };

    internal Prover Prover { get; }
}
