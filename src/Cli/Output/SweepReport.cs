namespace HybridGis.Cli;

/// <summary>The answer of a sweep: saved, and printed as a table or as JSON.</summary>
/// <param name="result">The answer.</param>
/// <param name="readTime">When, on the run's clock, the solver was called.</param>
internal sealed class SweepReport(SweepResult result, TimeSpan readTime)
{
    public bool HasForcedVertices { get; init; }

    /// <summary>Saves and prints. A failure of either does not cost the other.</summary>
    public void Deliver(OutputFile? file, Stream output, bool asJson)
    {
        try
        {
            file?.Write(stream => SweepFile.Write(result, file.Name, stream, readTime));
        }
        finally
        {
            if (asJson)
                SweepFile.Write(result, ".json", output, readTime);
            else
                WriteText(output);
        }
    }

    private static string Cell(decimal? number) => number is decimal known ? Display.Number(known) : "-";

    private void WriteText(Stream stream)
    {
        using var text = Host.TextOn(stream);
        WriteTable(text);
        text.WriteLine();
        text.WriteField("vary", Display.Printable($"{result.Vary}"));
        int proved = result.Points.Count(point => point.Status is SolveStatus.Optimal or SolveStatus.Infeasible);
        string ending = result.StopReason == StopReason.Proved ? "" : $" ({Display.Ending(result.StopReason)})";
        string scope = HasForcedVertices ? ", with the vertices forced in or out" : "";
        text.WriteField("proved", $"{proved} of {Display.Count(result.Points.Count, "limit", "limits")}{scope}{ending}");
        text.WriteField("time", Display.Seconds((readTime + result.Elapsed).TotalSeconds));
        text.WriteField("input", Display.Input(result.Instance));
    }

    private void WriteTable(TextWriter text)
    {
        List<(string Title, Func<SweepPoint, string> Cell)> columns =
        [
            ("limit", point => Cell(point.Limit)),
            ("status", point => Display.Status(point.Status)),
            ("value", point => Cell(point.Value)),
            ("bound", point => Cell(point.Bound)),
            ("gap", point => point.Gap is double gap ? Display.Gap(gap) : "-"),
            ("total", point => Cell(point.Total)),
            ("chosen", point => Cell(point.Vertices?.Count)),
        ];
        if (result.Points[0].Objective is not null)
            columns.Add(("objective", point => Cell(point.Objective!.Value)));
        string[] titles = [.. columns.Select(column => column.Title)];
        var rows = result.Points.Select(point => columns.Select(column => column.Cell(point)).ToArray());
        foreach (string line in Display.Table([titles, .. rows]))
            text.WriteLine(line);
    }
}
