namespace HybridGis.Checker;

/// <summary>What a valid certificate proves, in the user's units.</summary>
/// <param name="Value">The net benefit of its set, or null if it has none.</param>
/// <param name="Bound">No set is worth more. Null if it proves that there is no set.</param>
internal sealed record Verdict(decimal? Value, decimal? Bound);
