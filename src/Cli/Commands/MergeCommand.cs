using System.CommandLine;
using HybridGis.Hybrid.Splitting;

namespace HybridGis.Cli;

/// <summary><c>hgis merge</c>: the answer of a split so far. It changes nothing in the folder.</summary>
internal sealed class MergeCommand : Command
{
    private readonly Host host;
    private readonly SharedOptions shared = new();
    private readonly Argument<string> directory = new("DIR") { Description = "The folder that 'hgis split' wrote." };
    private readonly Option<string> output = OptionValues.Define("--output", "FILE", "Save the answer, as 'hgis solve' does.");

    public MergeCommand(Host host)
        : base("merge", "Combine the results of a split, at any moment, into one answer with a valid bound.")
    {
        this.host = host;
        Add(directory);
        Array.ForEach<Option>([output, shared.Json, shared.Quiet], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var folder = new SplitFolder(parsed.GetRequiredValue(directory));
        using var outputFile = parsed.PrepareOutput(output, host, parsed.GetValue(output) is null ? [] : folder.Files);
        var split = host.Interruptibly(() => folder.Read(host.Cancellation));
        SolveReport.CheckFits(outputFile, split.Instance);
        var (result, states) = host.Interruptibly(new Merger(folder, split).Merge);

        var jobs = new JobsReport(states);
        double seconds = host.Clock.Seconds;
        var report = new SolveReport(split.Instance, result, seconds, seconds) { UnprovedText = jobs.OpenText, Appendix = jobs };
        report.Deliver(outputFile, host.Output, parsed.GetValue(shared.Json));
        return ExitCode.Answer;
    }
}
