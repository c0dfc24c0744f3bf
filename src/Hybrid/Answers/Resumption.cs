using HybridGis.Formats;

namespace HybridGis.Hybrid.Answers;

/// <summary>A run that takes over the set and the bound of a saved answer.</summary>
/// <param name="Options">The options for this run.</param>
/// <param name="IsFinished">Whether the saved answer leaves nothing to search, so that its file stays as it is.</param>
/// <param name="Warning">Why the saved bound was not taken, if there is one.</param>
internal sealed record Resumption(SolveOptions Options, bool IsFinished, string? Warning = null)
{
    public static Resumption Of(Instance instance, string fingerprint, SolveOptions options)
    {
        if (options.ResumeFrom is not { } path)
            return new Resumption(options, IsFinished: false);
        var saved = SealedAnswer.Read(path, fingerprint, out var fault);
        if (saved?.VerticesIn(instance) is not { } vertices)
        {
            if (fault == AnswerFault.Missing)
                return new Resumption(options, IsFinished: false);

            // An ordinary run leaves no seal, but its set may have taken hours, and can be checked.
            int[]? set = FeasibleSetIn(path, instance);
            string problem = fault == AnswerFault.Damaged ? "is damaged" : "holds no sealed answer to this problem";
            string outcome = set is null
                ? "starts afresh and replaces it"
                : "takes only its set, and the bound starts afresh";
            if (set is not null && !KeepsStart(instance.Evaluate(set)))
                options = options with { Start = set };
            return new Resumption(options, IsFinished: false, $"{path} {problem}, so the run {outcome}");
        }

        bool keepsStart = KeepsStart(saved.Value);
        options = options with { Start = keepsStart ? options.Start : vertices, KnownBound = saved.Bound };
        bool finished = !keepsStart && (saved.Bound == saved.Value || saved.Bound <= options.Cutoff);
        return new Resumption(finished ? options with { TimeLimit = TimeSpan.Zero } : options, finished);

        // An infeasible start stays, to be refused as in any run.
        bool KeepsStart(decimal? savedValue) => options.Start is { } start && !(instance.Evaluate(start) <= savedValue);
    }

    private static int[]? FeasibleSetIn(string path, Instance instance)
    {
        try
        {
            return SolutionReader.Read(path, instance) is [_, ..] set && instance.Evaluate(set) is not null ? set : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
