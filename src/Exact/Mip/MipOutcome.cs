namespace HybridGis.Exact.Mip;

/// <summary>How a solve ended. The default is a solve that was stopped before it searched.</summary>
/// <param name="IsFinal">The back end finished or gave up, so more time would change nothing.</param>
/// <param name="Steps">The back end's own count of its work, which does not depend on the clock.</param>
internal readonly record struct MipOutcome(bool IsFinal, double Steps);
