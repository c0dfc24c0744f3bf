namespace HybridGis;

/// <summary>How the kernel is searched.</summary>
public enum SolveMethod
{
    /// <summary>Searches and proves, with the engines that suit each component.</summary>
    Auto,

    /// <summary>The reduction-driven local search of Liu, Zhou, Xu, Xiao and Hao.</summary>
    Rls,

    /// <summary>The strongest search, with no attempt at a proof.</summary>
    Heuristic,

    /// <summary>The integer program, solved by CP-SAT from a warm start.</summary>
    CpSat,

    /// <summary>The integer program, solved by SCIP from a warm start.</summary>
    Scip,

    /// <summary>All the built-in engines, from a warm start: <see cref="Auto"/> without CP-SAT and SCIP.</summary>
    BranchAndBound,

    /// <summary>
    /// The semidefinite engine alone, from a warm start. It is meant for experiments: <see cref="Auto"/> includes it.
    /// </summary>
    Semidefinite,
}
