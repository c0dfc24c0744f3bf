namespace HybridGis.Cli;

/// <summary>What the folder of --solutions-from holds for one instance: a value, or else a fault and its cause.</summary>
/// <param name="File">Null unless there is exactly one.</param>
/// <param name="Value">That of a feasible set.</param>
/// <param name="Fault">Why there is no value.</param>
/// <param name="Cause">The same in words.</param>
internal sealed record GivenSolution(string? File, decimal? Value, Verdict? Fault, string? Cause);
