using HybridGis.Formats;
using HybridGis.Hybrid;

namespace HybridGis.Cli;

/// <summary><c>--resume</c>: a run takes over the set and the bound that its output file already holds.</summary>
/// <param name="Options">The options for this run.</param>
/// <param name="IsFinished">Whether the saved answer leaves nothing to search, so that its file stays as it is.</param>
internal sealed record Resumption(SolveOptions Options, bool IsFinished)
{
    public static void Check(OutputFile? output)
    {
        if (output?.Name.EndsWith(".json", StringComparison.OrdinalIgnoreCase) != true)
            throw new InputException("--resume carries on from the answer in --output, so it needs an --output whose name ends in .json.");
    }

    public static Resumption From(string path, Instance instance, string fingerprint, SolveOptions options, Action<string> warn)
    {
        var saved = SealedAnswer.Read(path, fingerprint, out var fault);
        if (saved?.VerticesIn(instance) is not { } vertices)
        {
            if (fault != AnswerFault.Missing)
                warn($"{path} {(fault == AnswerFault.Damaged ? "is damaged" : "holds no sealed answer to this problem")}, so the run starts afresh and replaces it");
            return new Resumption(options, IsFinished: false);
        }

        // An infeasible --start stays, to be refused as in any run.
        bool keepsStart = options.Start is { } start && !(instance.Evaluate(start) <= saved.Value);
        options = options with { Start = keepsStart ? options.Start : vertices, KnownBound = saved.Bound };
        bool finished = !keepsStart && (saved.Bound == saved.Value || saved.Bound <= options.Cutoff);
        return new Resumption(finished ? options with { TimeLimit = TimeSpan.Zero } : options, finished);
    }
}
