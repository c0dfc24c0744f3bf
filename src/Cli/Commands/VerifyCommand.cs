using System.CommandLine;
using HybridGis.Core;
using HybridGis.Formats;
using HybridGis.Reduce;

namespace HybridGis.Cli;

/// <summary><c>hgis verify</c>: judges a solution from anywhere, and on request searches for a better one.</summary>
internal sealed class VerifyCommand : Command
{
    private readonly Host host;
    private readonly InstanceArgument file = new();
    private readonly SharedOptions shared = new();
    private readonly SearchOptions search = new();
    private readonly ReportOption page = new();
    private readonly Argument<string> solution = new("SOLUTION")
    {
        Description = "The JSON, CSV or GeoJSON of an answer, one label a line, or a 0 or 1 for each vertex.",
    };

    public VerifyCommand(Host host)
        : base("verify", "Check a solution: is it feasible, what is it worth, and can it be improved?")
    {
        this.host = host;
        shared.TimeLimit.Description = "Also search from the solution, for up to S seconds or with 'none' until proved, to learn how far from optimal it is.";
        Add(file);
        Add(solution);
        Array.ForEach<Option>([shared.TimeLimit, .. search.Repeated, page, shared.Json, shared.Quiet], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        using var pageFile = parsed.PrepareOutput(page, host, [.. file.GetInputs(parsed), parsed.GetRequiredValue(solution)]);
        var subject = Verify(parsed);
        var report = subject.Review!;
        Action<Stream> print = parsed.GetValue(shared.Json) ? report.WriteJson : report.WriteText;
        ReportOption.SaveAfter(() => print(host.Output), pageFile, host, stream => ReportPage.Write(stream, file.GetPath(parsed), subject));
        return report.Value is null ? ExitCode.Infeasible : ExitCode.Answer;
    }

    private ReportSubject Verify(ParseResult parsed)
    {
        double? timeLimit = parsed.GetValue(shared.TimeLimit) is null ? null : shared.GetTimeLimit(parsed);
        if (timeLimit is null && search.Repeated.FirstOrDefault(option => parsed.GetResult(option) is not null) is { } idle)
            throw new InputException($"{idle.Name} steers the search, which runs only with --time-limit.");
        var options = search.Get(parsed);

        using var progress = new ProgressDisplay(host, parsed.GetValue(shared.Quiet));
        var instance = file.Read(parsed, host);
        progress.Warn(instance.Warnings);
        bool[] chosen = instance.Mark(host.Interruptibly(() => SolutionFile.Read(parsed.GetRequiredValue(solution), instance)));
        var report = new VerifyReport(instance, chosen);
        if (timeLimit is not double seconds)
            return new ReportSubject(instance, chosen, Search: null, report);

        // Projecting drops an end of each violated edge, and leaves a feasible set as it is.
        bool[] start = new Kernel(instance.Graph).Project(chosen);
        report.Move?.ApplyTo(start);
        options = options with { Start = Graph.Members(start), TimeLimit = host.Clock.Remaining(seconds) };
        double readSeconds = host.Clock.Seconds;
        report.Best = Solver.Solve(instance, options, progress, host.Cancellation);
        progress.Warn(report.Best.Warnings);
        return new ReportSubject(instance, chosen, new SearchRun(report.Best, options, readSeconds, host.Clock.Seconds), report);
    }
}
