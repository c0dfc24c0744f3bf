namespace HybridGis.Core;

/// <summary>How an instance was read, so that its user can see that it is the one they meant.</summary>
/// <param name="Format">The name of the file's format, or null for an instance that came from no file.</param>
/// <param name="Profits">Where the profits came from, as a phrase.</param>
/// <param name="IsComplement">Whether the edges are the pairs that the file does not join.</param>
internal sealed record InstanceOrigin(string? Format = null, string Profits = "profits as given", bool IsComplement = false);
