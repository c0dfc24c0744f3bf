namespace HybridGis.Cli;

/// <summary>The answer of a solve, a lift or a merge: saved, and printed as text or as JSON.</summary>
/// <param name="result">The answer.</param>
/// <param name="readTime">When, on the run's clock, the solver was called.</param>
internal sealed class SolveReport(SolveResult result, TimeSpan readTime)
{
    /// <summary>Why there is no proof, for an answer that did not come from a search.</summary>
    public string? UnprovedText { get; init; }

    /// <summary>Whether the run had vertices forced in or out, which may be why it has no set.</summary>
    public bool HasForcedVertices { get; init; }

    /// <summary>Whether several sets were asked for.</summary>
    public bool IsList { get; init; }

    /// <summary>Only JSON can say that there is no set, and that must not replace the set that the run began from.</summary>
    public bool MaySave(OutputFile? file, Host host, string? startPath = null)
    {
        if (result.HasSet || file is null)
            return true;
        bool isStart = startPath is not null && Path.GetFullPath(startPath) == Path.GetFullPath(file.Name);
        if (file.Name.EndsWith(".json", StringComparison.OrdinalIgnoreCase) && !isStart)
            return true;
        host.Report("warning", $"there is no set to save, so '{file.Name}' was not written");
        return false;
    }

    /// <summary>
    /// Saves and prints. Saving comes first, since a closed standard output must not cost the file, nor the reverse.
    /// </summary>
    public void Deliver(OutputFile? file, Stream output, bool asJson)
    {
        string? savedTo = null;
        try
        {
            file?.Write(stream => SolutionFile.Write(result, file.Name, stream, readTime));
            savedTo = file?.Name;
        }
        finally
        {
            if (asJson)
                SolutionFile.Write(result, ".json", output, readTime);
            else
                WriteText(output, savedTo);
        }
    }

    /// <summary>The vertices come first, so that a long list does not push the summary off the screen.</summary>
    public void WriteText(Stream stream, string? savedTo)
    {
        using var text = Host.TextOn(stream);
        if (result.HasSet)
        {
            WriteSet(text, savedTo);
        }
        else
        {
            PlanReport.WriteNoSet(text, "status", result, HasForcedVertices);
            text.WriteField("time", Since(result.Elapsed));
        }

        if (result.Jobs is { } jobs)
            JobsReport.WriteText(text, jobs);
        text.WriteField("input", Display.Input(result.Instance));
    }

    private void WriteSet(TextWriter text, string? savedTo)
    {
        string ending = result.Status == SolveStatus.Optimal || UnprovedText is null
            ? Display.Ending(result.StopReason)
            : UnprovedText;
        var schedule = PeriodSchedule.Of(result.Instance, result.Vertices);
        if (schedule is null || savedTo is not null)
            text.WriteField("vertices", savedTo is null ? Labels() : $"saved in {Display.Printable(savedTo)}");
        if (schedule is not null)
            PlanReport.WritePeriods(text, result.Instance, schedule, namesFeatures: savedTo is null);
        if (result.Changes is { } changes)
            PlanReport.WriteChanges(text, result.Instance, changes);
        if (result.Trace.Count > 0)
            TraceReport.Write(text, result.Trace, readTime);
        text.WriteField("chosen", Display.Chosen(result.Instance, result.Vertices));
        text.WriteField("status", $"{Display.Status(result)} ({ending})");
        text.WriteField("value", Display.Number(result.Value));
        text.WriteField("bound", Display.Number(result.Bound));
        text.WriteField("gap", Display.Gap(result.Gap));
        if (result.Objective is { } objective)
            text.WriteField("objective", Display.Objective(objective));
        if (ReserveScore.Of(result.Instance, result.Vertices) is { } reserve)
            text.WriteField("score", Display.Score(reserve));
        if (result.Totals.Count > 0)
            PlanReport.WriteTotals(text, result.Totals, result.Objective);
        if (result.Alternatives.Count > 0)
            PlanReport.WriteAlternatives(text, result, namesVertices: savedTo is null);
        if (result.Frequencies.Count > 0)
            SpreadReport.Write(text, result);
        else if (IsList)
            text.WriteField("list", result.IsComplete ? "complete: it is proved that no set is missing" : "not proved complete");
        if (result.Importance.Count > 0)
            ImportanceReport.Write(text, result);
        text.WriteField("kernel", Display.Kernel(result.Kernel));
        text.WriteField("time", $"{Since(result.Elapsed)}, best found at {Since(result.TimeToBest)}");
    }

    private string Since(TimeSpan solverTime) => Display.Seconds((readTime + solverTime).TotalSeconds);

    private string Labels() => Display.Labels(result.Instance, result.Vertices.Select(result.Instance.Label));
}
