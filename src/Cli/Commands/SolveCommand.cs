using System.CommandLine;
using HybridGis.Maps;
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
    private readonly MapOption map = new();
    private readonly Option<string> start = Define(
        "--start", "SOLUTION", "Begin from this solution, or with - from standard input. The result is never worse.");
    private readonly Option<bool> repair = DefineFlag(
        "--repair", "Take a --start of an earlier version of the instance, mend it, and say what entered and left.");
    private readonly RequireOption require = new();
    private readonly ListOptions list = new();
    private readonly Option<bool> importance = DefineFlag(
        "--importance", "For each vertex, find how much is lost by deciding it the other way, at least and at most.");
    private readonly Option<bool> trace = DefineFlag(
        "--trace", "Give the seconds, the value and the bound at each improvement.");
    private readonly Option<string[]> include = DefineList("--include", "V,...", "Vertices that must be chosen.");
    private readonly Option<string[]> exclude = DefineList("--exclude", "V,...", "Vertices that must not be chosen.");
    private readonly Option<string> output = Define(
        "--output",
        "FILE",
        "Save the answer: as JSON if the name ends in .json, as a table if in .csv, as a map if in .geojson, "
        + "otherwise one label a line.");
    private readonly Option<bool> resume = DefineFlag(
        "--resume",
        "Carry on from the set and the bound in the --output file, if it exists. A finished answer stays as it is.");

    public SolveCommand(Host host)
        : base("solve", "Find the best set, with a bound on how far from optimal it can be.")
    {
        this.host = host;
        Add(file);
        Option[] options =
        [
            shared.TimeLimit, .. search.Everyday, start, repair, include, exclude, require, .. list.All, importance, trace,
            output, resume, page, .. map.All, shared.Json, shared.Quiet, shared.DisableRules, .. search.Experimental,
        ];
        Array.ForEach(options, Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        double timeLimit = shared.GetTimeLimit(parsed);
        var options = GetOptions(parsed);
        string[] inputs = [.. file.GetInputs(parsed), .. map.GetInputs(parsed)];
        using var outputFile = parsed.PrepareOutput(output, host, inputs);
        string[] inputsAndStart = SolutionInput.Of(start, file, parsed) is { } given ? [.. inputs, given.Path] : inputs;
        using var pageFile = parsed.PrepareOutput(page, host, inputsAndStart);
        ReportOption.RefuseSameFile(pageFile, outputFile);
        if (outputFile?.Name.EndsWith(".html", StringComparison.OrdinalIgnoreCase) == true)
            host.Report("warning", $"'{outputFile.Name}' gets a list of labels; --report writes a page");
        if (outputFile is not null)
            RefuseLabelsThatLose(options, outputFile.Name);
        if (parsed.GetValue(resume))
            options = options with { ResumeFrom = SavedAnswer(outputFile) };

        var (result, readTime) = Solve(parsed, options, timeLimit, outputFile);
        bool hasForcedVertices = parsed.GetValue(include) is [_, ..] || parsed.GetValue(exclude) is [_, ..];
        var report = new SolveReport(result, readTime) { HasForcedVertices = hasForcedVertices, IsList = ListOptions.AsksForList(options) };
        var saveTo = result.WasAlreadyFinished || !report.MaySave(outputFile, host, parsed.GetValue(start)) ? null : outputFile;
        ReportOption.SaveAfter(
            () => report.Deliver(saveTo, host.Output, parsed.GetValue(shared.Json)),
            pageFile,
            host,
            stream => HtmlReport.Write(result, stream, ReportOption.For(file.GetPath(parsed), readTime)));

        // A cutoff asks whether a better set exists, and "no" is an answer.
        bool isSettled = result.Status == SolveStatus.Infeasible || result.StopReason == StopReason.Cutoff;
        return result.HasSet || (options.Cutoff is not null && isSettled) ? ExitCode.Answer : ExitCode.Infeasible;
    }

    private static void RefuseLabelsThatLose(SolveOptions options, string fileName)
    {
        const string Remedy = "end --output in .json, .csv or .geojson.";
        if (Path.GetExtension(fileName).ToLowerInvariant() is ".json" or ".csv" or ".geojson")
            return;
        if (ListOptions.AsksForList(options))
            throw new InputException($"A list of labels holds only one set. With --solutions, {Remedy}");
        if (options.Importance)
            throw new InputException($"A list of labels holds no losses. With --importance, {Remedy}");
    }

    private SolveOptions GetOptions(ParseResult parsed)
    {
        if (parsed.GetValue(repair) && parsed.GetValue(start) is null)
            throw new InputException("--repair mends the solution in --start, so it needs one.");
        if (parsed.GetValue(repair) && parsed.GetValue(start) == InstanceArgument.StandardInput)
        {
            throw new InputException(
                "--repair does not read standard input. Save the solution, and give --start that file.");
        }

        return list.Get(parsed, search.Get(parsed)) with
        {
            DisabledRules = parsed.GetList(shared.DisableRules),
            Importance = parsed.GetValue(importance),
            Trace = parsed.GetValue(trace),
            Requirements = require.Get(parsed),
            RepairFrom = parsed.GetValue(repair) ? parsed.GetValue(start) : null,
        };
    }

    private static string SavedAnswer(OutputFile? output)
    {
        if (output is not null && output.Name.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            return output.Name;
        throw new InputException(
            "--resume carries on from the answer in --output, so it needs an --output whose name ends in .json.");
    }

    private (SolveResult Result, TimeSpan ReadTime) Solve(
        ParseResult parsed, SolveOptions options, double timeLimit, OutputFile? outputFile)
    {
        using var progress = new ProgressDisplay(host, parsed.GetValue(shared.Quiet));
        var instance = map.Attach(file.Read(parsed, host), parsed, host, parsed.GetValue(shared.Quiet));
        progress.Warn(instance.WarningsUnder(options.Requirements));
        if (outputFile is not null)
            SolutionFile.CheckFits(instance, outputFile.Name);
        options = options with
        {
            Start = options.RepairFrom is null ? SolutionInput.Of(start, file, parsed)?.Read(instance, host) : null,
            Include = parsed.GetVertices(include, instance),
            Exclude = parsed.GetVertices(exclude, instance),
            TimeLimit = host.Clock.Remaining(timeLimit),
            MemoryLimit = file.MemoryLimit,
        };

        var result = Solver.Solve(instance, options, progress, host.Cancellation);
        var readTime = host.Clock.Elapsed - result.Elapsed;
        progress.Warn(result.Warnings);
        return (result, readTime);
    }
}
