namespace HybridGis.Cli;

/// <summary>The course of a run as a short table.</summary>
internal static class TraceReport
{
    private const int MostRows = 12;

    public static void Write(TextWriter text, IReadOnlyList<Standing> trace, TimeSpan readTime)
    {
        // Evenly spaced entries, with the first and the last among them.
        int count = Math.Min(trace.Count, MostRows);
        var shown = Enumerable.Range(0, count).Select(row => trace[row * (trace.Count - 1) / Math.Max(1, count - 1)]);
        string entries = Display.Count(trace.Count, "entry", "entries");
        text.WriteField("trace", count == trace.Count ? entries : $"{count} of {entries}; --json lists them all");
        string[][] lines = [["seconds", "value", "bound", "gap"], .. shown.Select(Cells)];
        foreach (string line in Display.Table(lines))
            text.WriteField("", line);

        string[] Cells(Standing standing) =>
        [
            FormattableString.Invariant($"{readTime.TotalSeconds + standing.Seconds:0.000}"),
            Display.Number(standing.Value),
            Display.Number(standing.Bound),
            Display.Gap(SolveResult.GapBetween(standing.Value, standing.Bound)),
        ];
    }
}
