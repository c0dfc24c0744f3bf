namespace HybridGis.Cli;

/// <summary>How a given solution stands to our runs. The names are those of the JSON, in lower case.</summary>
internal enum Verdict
{
    /// <summary>It reaches our bound.</summary>
    Optimal,

    /// <summary>It beats our best set, or we found none.</summary>
    Better,

    /// <summary>It is worth as much as our best set, which is not proved optimal.</summary>
    Equal,

    Worse,
    Infeasible,
    Unreadable,
    Missing,

    /// <summary>Several files have the instance's name, or several instances have the file's.</summary>
    Ambiguous,

    /// <summary>A feasible set exceeds our bound, so that bound is wrong.</summary>
    Conflict,
}
