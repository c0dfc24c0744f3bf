using System.CommandLine;
using HybridGis.Formats;
using HybridGis.Hybrid.Splitting;
using static HybridGis.Cli.OptionValues;

namespace HybridGis.Cli;

/// <summary><c>hgis split</c>: turns one proof into a folder of independent jobs.</summary>
internal sealed class SplitCommand : Command
{
    private const int DefaultJobs = 64, MostJobs = 100_000, MostThreads = 1024;
    private const double DefaultSeconds = 10;
    private readonly Host host;
    private readonly InstanceArgument file = new();
    private readonly SharedOptions shared = new();
    private readonly SearchOptions search = new();
    private readonly Option<string> jobs = Define("--jobs", "N", $"About how many jobs to make. Default: {DefaultJobs}.");
    private readonly Option<string> output = Define("--output", "DIR", "The folder to write, which must be new or empty.");
    private readonly Option<string> jobThreads = Define("--job-threads", "N", "The threads of each job, which are also asked of Slurm. Default: 1.");
    private readonly Option<string> maxArraySize = Define(
        "--max-array-size", "N", $"Your Slurm site's MaxArraySize. Default: {JobScripts.DefaultMaxArraySize}.");
    private readonly Option<string> start = Define("--start", "SOLUTION", "Begin from this solution. The merged answer is never worse.");

    public SplitCommand(Host host)
        : base("split", "Divide a hard proof into independent jobs for Slurm or GNU parallel.")
    {
        this.host = host;
        shared.TimeLimit.Description = $"Seconds for reducing, finding a good set and estimating the jobs' effort. Default: {DefaultSeconds}.";
        Add(file);
        Array.ForEach<Option>([jobs, output, jobThreads, maxArraySize, shared.TimeLimit, .. search.Effort, start, shared.Json, shared.Quiet, shared.DisableRules], Add);
        SetAction(Run);
    }

    // Under 'dotnet hgis.dll' the process is not the program.
    private static string Program => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "hgis"
        ? Environment.ProcessPath!
        : Path.Join(AppContext.BaseDirectory, "hgis");

    private int Run(ParseResult parsed)
    {
        int count = parsed.GetNumber(jobs, 1, MostJobs, $"a whole number from 1 to {MostJobs}") ?? DefaultJobs;
        double timeLimit = parsed.GetValue(shared.TimeLimit) is null ? DefaultSeconds : shared.GetTimeLimit(parsed);
        var options = search.Get(parsed) with { DisabledRules = parsed.GetList(shared.DisableRules) };
        if (double.IsInfinity(timeLimit) && options.WorkLimit is null)
            throw new InputException("With --time-limit none, split would do the whole proof itself. Give it some seconds, or a --work-limit.");
        var scripts = new JobScripts(Program)
        {
            Threads = parsed.GetNumber(jobThreads, 1, MostThreads, $"a whole number from 1 to {MostThreads}") ?? 1,
            MaxArraySize = parsed.GetNumber(maxArraySize, 2, int.MaxValue, "a whole number, 2 or more") ?? JobScripts.DefaultMaxArraySize,
        };
        var folder = new SplitFolder(parsed.GetValue(output) is [not '-', ..] path ? path : throw new InputException("--output needs the name of the folder to write."));

        // A split that was cut short has a weak incumbent and uneven jobs, which would waste a cluster's time.
        return host.WholeOrInterrupted($"Interrupted before the split was complete. Nothing is kept in '{folder.Root}'.", () =>
        {
            using var writer = new SplitWriter(folder);
            var (instance, division) = Divide(parsed, writer, options, timeLimit, count);
            Print(parsed, folder, writer.Finish(instance, division, scripts, host.Cancellation));
        });
    }

    private void Print(ParseResult parsed, SplitFolder folder, StoredSplit split)
    {
        var (result, states) = new Merger(folder, split).Merge();
        var report = new SplitReport(split.Instance, folder, result, states.Length, host.Clock.Seconds);
        if (parsed.GetValue(shared.Json))
            report.WriteJson(host.Output);
        else
            report.WriteText(host.Output);
    }

    private (Instance Instance, Division Division) Divide(ParseResult parsed, SplitWriter writer, SolveOptions options, double timeLimit, int count)
    {
        using var progress = new ProgressDisplay(host, parsed.GetValue(shared.Quiet));
        var instance = file.Read(parsed, host);
        progress.Warn(instance.Warnings);
        instance = writer.Adopt(instance, host.Cancellation);
        options = options with
        {
            Start = parsed.GetValue(start) is { } path ? SolutionFile.Read(path, instance) : null,
            TimeLimit = host.Clock.Remaining(timeLimit),
        };
        var division = new Splitter(instance, options, progress, host.Cancellation).Split(count);
        progress.Warn(division.Warnings);
        return (instance, division);
    }
}
