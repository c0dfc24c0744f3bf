using HybridGis.Core;

namespace HybridGis;

/// <summary>The format of a <see cref="Certificate"/>, and the limits on making it.</summary>
public sealed record CertifyOptions
{
    /// <summary>The part of the limit that finding the set may take.</summary>
    private const double SearchPart = 0.3;

    /// <summary>
    /// The engines that write hgcert proofs search too, so the first search need only find a good set. It gets this long, and
    /// some more for each vertex, edge and term.
    /// </summary>
    private const double ShortSearchSeconds = 0.15, ShortSearchSecondsPerSize = 1e-5;

    /// <summary>
    /// How to find the best set, and under which further requirements. Its time limit and work limit cover the proof too.
    /// A certificate is about the optimum, so forced vertices, alternatives and goals are refused.
    /// </summary>
    public SolveOptions Search { get; init; } = new();

    /// <summary>The default is VIPR. <see cref="Certificate.FormatOf"/> gives the format of a file's name.</summary>
    public CertificateFormat Format { get; init; }

    /// <summary>The most bytes that the certificate may have before it is compressed. The default is a billion.</summary>
    public long SizeLimit { get; init; } = 1_000_000_000;

    internal void Check()
    {
        if (!Enum.IsDefined(Format))
            throw new InputException("`CertifyOptions.Format` is none of the formats.");
        bool hasGoal = Search is { Cutoff: not null } or { Target: not null } or { Gap: > 0 } or { ResumeFrom: not null };
        if (Search.Solutions != 1 || Search.AllSolutions || Search.HasForcedVertices || hasGoal)
        {
            throw new InputException(
                "A certificate is about the optimum of the whole instance. "
                + "Leave out any alternative, forced vertex, cutoff, target, gap and saved answer.");
        }
    }

    /// <summary>The options of the solve that comes before the proof.</summary>
    internal SolveOptions FirstSearch(Problem problem)
    {
        // The proof may improve on this search, whose course would then end short of the answer.
        var part = Search with
        {
            TimeLimit = SearchPart * Search.TimeLimit,
            WorkLimit = (long?)(SearchPart * Search.WorkLimit),
            Trace = false,
            OnNewSet = null,
        };
        if (Format == CertificateFormat.Vipr)
            return part;
        double seconds = ShortSearchSeconds + (ShortSearchSecondsPerSize * problem.Size);
        return part.WorkLimit is long units
            ? part with { WorkLimit = Math.Min(units, (long)(seconds * Budget.StepsPerSecond / SolveOptions.StepsPerWorkUnit)) }
            : part with { TimeLimit = TimeSpan.FromSeconds(Math.Min(seconds, part.TimeLimit?.TotalSeconds ?? seconds)) };
    }
}
