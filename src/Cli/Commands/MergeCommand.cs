using System.CommandLine;

namespace HybridGis.Cli;

/// <summary><c>hgis merge</c>: the answer of a split so far. It changes nothing in the folder.</summary>
internal sealed class MergeCommand : Command
{
    private readonly Host host;
    private readonly SharedOptions shared = new();
    private readonly Argument<string> directory = new("DIR") { Description = "The folder that 'hgis split' wrote." };
    private readonly Option<string> output = OptionValues.Define(
        "--output", "FILE", "Save the answer, as 'hgis solve' does.");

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
        using var outputFile = parsed.PrepareOutput(output, host, parsed.GetValue(output) is null ? [] : [.. folder.Files]);
        var result = host.Interruptibly(() => folder.Merge(host.Cancellation));
        if (outputFile is not null)
            SolutionFile.CheckFits(result.Instance, outputFile.Name);

        var report = new SolveReport(result, host.Clock.Elapsed) { UnprovedText = JobsReport.CountOpen(result.Jobs!) };
        report.Deliver(report.MaySave(outputFile, host) ? outputFile : null, host.Output, parsed.GetValue(shared.Json));
        return result.HasSet ? ExitCode.Answer : ExitCode.Infeasible;
    }
}
