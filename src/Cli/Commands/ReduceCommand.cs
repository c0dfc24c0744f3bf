using System.CommandLine;
using HybridGis.Core;
using HybridGis.Reduce;

namespace HybridGis.Cli;

/// <summary><c>hgis reduce</c>: reduces an instance and reports what each rule did.</summary>
internal sealed class ReduceCommand : Command
{
    private readonly Host host;
    private readonly InstanceArgument file = new();
    private readonly SharedOptions shared = new();

    public ReduceCommand(Host host)
        : base("reduce", "Shrink an instance to its kernel, and report what each rule did.")
    {
        this.host = host;
        Add(file);
        Array.ForEach<Option>([shared.TimeLimit, shared.DisableRules, shared.Json, shared.Quiet], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var report = Reduce(parsed);
        if (parsed.GetValue(shared.Json))
            report.WriteJson(host.Output);
        else
            report.WriteText(host.Output);
        return ExitCode.Answer;
    }

    private ReduceReport Reduce(ParseResult parsed)
    {
        double timeLimit = shared.GetTimeLimit(parsed);
        var rules = RuleSet.All.Without(parsed.GetList(shared.DisableRules));
        using var progress = new ProgressDisplay(host, parsed.GetValue(shared.Quiet));
        var instance = file.Read(parsed, host);
        progress.Warn(instance.Warnings);
        progress.Report(new SolveProgress { Phase = SolvePhase.Reduce });

        double readSeconds = host.Clock.Seconds;
        var limits = new RunLimits(host.Clock.Until(timeLimit), cancellation: host.Cancellation);
        var kernel = Reducer.Reduce(instance.Graph, rules, new Budget(limits));
        if (limits.Reason is not null)
            progress.Warn(["The reductions were stopped early. The kernel is valid, but may not be the smallest they reach."]);
        return new ReduceReport(instance, kernel, readSeconds, limits.ElapsedSeconds);
    }
}
