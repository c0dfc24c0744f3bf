namespace HybridGis;

/// <summary>The limits on making a <see cref="Certificate"/>.</summary>
public sealed record CertifyOptions
{
    /// <summary>
    /// How to find the best set. Its time limit and work limit cover the proof too. A certificate is about the whole
    /// instance, so forced vertices, requirements, alternatives and goals are refused.
    /// </summary>
    public SolveOptions Search { get; init; } = new();

    /// <summary>The most bytes that the certificate may have before it is compressed. The default is a billion.</summary>
    public long SizeLimit { get; init; } = 1_000_000_000;

    internal void Check()
    {
        bool hasGoal = Search is { Cutoff: not null } or { Target: not null } or { Gap: > 0 } or { ResumeFrom: not null };
        if (Search.Requirements.Count > 0 || Search.Solutions != 1 || Search.AllSolutions || Search.HasForcedVertices || hasGoal)
        {
            throw new InputException(
                "A certificate is about the optimum of the whole instance. "
                + "Leave out any requirement, alternative, forced vertex, cutoff, target, gap and saved answer.");
        }
    }
}
