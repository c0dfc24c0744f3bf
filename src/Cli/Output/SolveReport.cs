namespace HybridGis.Cli;

/// <summary>The answer of a solve, a lift or a merge: saved, and printed as text or as JSON.</summary>
/// <param name="result">The answer.</param>
/// <param name="readTime">When, on the run's clock, the solver was called.</param>
internal sealed class SolveReport(SolveResult result, TimeSpan readTime)
{
    /// <summary>Why there is no proof, for an answer that did not come from a search.</summary>
    public string? UnprovedText { get; init; }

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
        string ending = result.Status == SolveStatus.Optimal || UnprovedText is null
            ? Display.Ending(result.StopReason)
            : UnprovedText;
        text.WriteField("vertices", savedTo is null ? Labels() : $"saved in {Display.Printable(savedTo)}");
        text.WriteField("chosen", $"{result.Vertices.Count} of {result.Instance.VertexCount}");
        text.WriteField("status", $"{Display.Status(result)} ({ending})");
        text.WriteField("value", Display.Number(result.Value));
        text.WriteField("bound", Display.Number(result.Bound));
        text.WriteField("gap", Display.Gap(result.Gap));
        text.WriteField("kernel", Display.Kernel(result.Kernel));
        text.WriteField("time", $"{Since(result.Elapsed)}, best found at {Since(result.TimeToBest)}");
        if (result.Jobs is { } jobs)
            JobsReport.WriteText(text, jobs);
        text.WriteField("input", Display.Input(result.Instance));
    }

    private string Since(TimeSpan solverTime) => Display.Seconds((readTime + solverTime).TotalSeconds);

    private string Labels()
    {
        if (result.Vertices.Count == 0)
            return "(none)";
        string separator = result.Instance.HasNames ? ", " : " ";
        return Display.Printable(string.Join(separator, result.Vertices.Select(result.Instance.Label)));
    }
}
