using System.CommandLine;
using HybridGis.Formats;
using HybridGis.Hybrid;
using static HybridGis.Cli.OptionValues;

namespace HybridGis.Cli;

/// <summary><c>hgis solve</c>: reads an instance, solves it, then saves and prints the answer.</summary>
internal sealed class SolveCommand : Command
{
    private readonly Host host;
    private readonly InstanceArgument file = new();
    private readonly SharedOptions shared = new();
    private readonly SearchOptions search = new();
    private readonly ReportOption page = new();
    private readonly Option<string> start = Define("--start", "SOLUTION", "Begin from this solution. The result is never worse.");
    private readonly Option<string[]> include = DefineList("--include", "V,...", "Vertices that must be chosen.");
    private readonly Option<string[]> exclude = DefineList("--exclude", "V,...", "Vertices that must not be chosen.");
    private readonly Option<string> output = Define("--output", "FILE", "Save the answer: as JSON if the name ends in .json, as a table if in .csv, as a map if in .geojson, otherwise one label a line.");
    private readonly Option<bool> resume = DefineFlag("--resume", "Carry on from the set and the bound in the --output file, if it exists. A finished answer stays as it is.");

    public SolveCommand(Host host)
        : base("solve", "Find the best set, with a bound on how far from optimal it can be.")
    {
        this.host = host;
        Add(file);
        Option[] options =
        [
            shared.TimeLimit, .. search.Everyday, start, include, exclude,
            output, resume, page, shared.Json, shared.Quiet, shared.DisableRules, .. search.Experimental,
        ];
        Array.ForEach(options, Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        double timeLimit = shared.GetTimeLimit(parsed);
        var options = search.Get(parsed) with { DisabledRules = parsed.GetList(shared.DisableRules) };
        using var outputFile = parsed.PrepareOutput(output, host, file.GetInputs(parsed));
        using var pageFile = parsed.PrepareOutput(page, host, parsed.GetValue(start) is { } path ? [.. file.GetInputs(parsed), path] : file.GetInputs(parsed));
        if (outputFile is not null && pageFile?.IsSameFileAs(outputFile) == true)
            throw new InputException("--report and --output name the same file. Give each its own.");
        if (outputFile?.Name.EndsWith(".html", StringComparison.OrdinalIgnoreCase) == true)
            host.Report("warning", $"'{outputFile.Name}' gets a list of labels; --report writes a page");
        if (parsed.GetValue(resume))
            Resumption.Check(outputFile);

        var (instance, run, fingerprint, wasFinished) = Solve(parsed, options, timeLimit, outputFile);
        var report = new SolveReport(instance, run.Result, run.ReadSeconds, run.Seconds) { Fingerprint = fingerprint };
        ReportOption.SaveAfter(
            () => report.Deliver(wasFinished ? null : outputFile, host.Output, parsed.GetValue(shared.Json)),
            pageFile,
            host,
            stream => ReportPage.Write(stream, file.GetPath(parsed), new ReportSubject(instance, instance.Mark(run.Result.Vertices), run)));
        return ExitCode.Answer;
    }

    private Outcome Solve(ParseResult parsed, SolveOptions options, double timeLimit, OutputFile? outputFile)
    {
        using var progress = new ProgressDisplay(host, parsed.GetValue(shared.Quiet));
        var instance = file.Read(parsed, host);
        progress.Warn(instance.Warnings);
        SolveReport.CheckFits(outputFile, instance);
        options = options with
        {
            Start = parsed.GetValue(start) is { } path ? SolutionFile.Read(path, instance) : null,
            Include = parsed.GetVertices(include, instance),
            Exclude = parsed.GetVertices(exclude, instance),
            TimeLimit = host.Clock.Remaining(timeLimit),
        };

        // Hashing would slow every small run, so only an answer that may be built on gets a seal.
        string? fingerprint = options.Cutoff is not null || parsed.GetValue(resume) ? SealedAnswer.Fingerprint(instance, options) : null;
        bool wasFinished = false;
        if (parsed.GetValue(resume))
            (options, wasFinished) = Resumption.From(outputFile!.Name, instance, fingerprint!, options, warning => progress.Warn([warning]));

        double readSeconds = host.Clock.Seconds;
        var result = Solver.Solve(instance, options, progress, host.Cancellation);
        progress.Warn(result.Warnings);
        return new Outcome(instance, new SearchRun(result, options, readSeconds, host.Clock.Seconds), fingerprint, wasFinished);
    }

    private sealed record Outcome(Instance Instance, SearchRun Run, string? Fingerprint, bool WasFinished);
}
