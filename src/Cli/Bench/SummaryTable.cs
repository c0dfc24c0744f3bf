using System.Globalization;

namespace HybridGis.Cli;

/// <summary>The summary for a person: a line for each row, then the proofs of each method.</summary>
internal sealed class SummaryTable(SummaryRow[] rows)
{
    private const string Absent = "-";
    private const int TextColumns = 2;
    private const int MostRequirementsShown = 3;

    private readonly ILookup<string, BenchRun> namesakes = rows.Select(row => row.First)
        .DistinctBy(run => run.Problem).ToLookup(run => run.Instance);

    // A setting that all rows share tells none apart.
    private readonly string[] sharedFlags =
        [.. rows.Select(row => row.First.Settings.Flags().AsEnumerable()).Aggregate(Enumerable.Intersect)];

    public void Write(TextWriter text)
    {
        string[] titles =
        [
            "instance", "method", "proved", "best", "mean", "deviation", "bound", "gap", "distance",
            "to best", "to proof", "seconds", "kernel", "",
        ];
        string[][] lines = [titles, .. rows.Select(Cells)];
        foreach (string line in Display.Table(lines, TextColumns))
            text.WriteLine(line);

        text.WriteLine();
        foreach (var method in rows.GroupBy(Method))
        {
            string runs = Display.Count(method.Sum(row => row.Count), "run", "runs");
            text.WriteLine($"{method.Key}: proved {method.Sum(row => row.Proved)} of {runs}");
        }
    }

    /// <summary>What the table calls a run's problem.</summary>
    public string ProblemName(BenchRun run) => Name(run) + Variant(run);

    private static string Figure(double? figure, string format) =>
        figure?.ToString(format, CultureInfo.InvariantCulture) ?? Absent;

    private static string Best(SummaryRow row) => row.Best is { } best
        ? Display.Number(best)
        : Display.Status(row.Bound is null ? SolveStatus.Infeasible : SolveStatus.Unknown);

    private static string Remark(SummaryRow row)
    {
        string conflict = row.Conflicts > 0 ? "CONFLICT" : "";
        return row is { Best: not null, WithoutSet: > 0 } ? $"{row.WithoutSet} without a set {conflict}".TrimEnd() : conflict;
    }

    private static IEnumerable<string> Requirements(BenchRun run) => run.Requirements
        .Split(RequirementList.Separator, StringSplitOptions.RemoveEmptyEntries)
        .Concat(run.OwnRequirements > 0 ? [$"{run.OwnRequirements} of its own"] : []);

    private string[] Cells(SummaryRow row)
    {
        // Two digits more than the values have, so that small fractional values do not show as 0.
        string fine = "0." + new string('#', (row.Best?.Scale ?? 0) + 2);
        return
        [
            Display.Printable(ProblemName(row.First)), Method(row), $"{row.Proved}/{row.Count}",
            Best(row), Figure(row.Mean, fine), Figure(row.Deviation, fine),
            row.Bound is { } bound ? Display.Number(bound) : Absent,
            row.Gap is { } gap ? Display.Gap(gap) : Absent, Figure(row.Distance, fine),
            Figure(row.SecondsToBest, "0.000"), Figure(row.SecondsToProof, "0.000"), Figure(row.Seconds, "0.000"),
            Figure(row.KernelVertices, "0"), Remark(row),
        ];
    }

    /// <summary>The shortest name that tells the run's instance from the others.</summary>
    private string Name(BenchRun run)
    {
        var sameName = namesakes[run.Instance].DistinctBy(other => (other.File, other.Checksum));
        if (sameName.Count() == 1)
            return run.Instance;
        return sameName.Count(other => other.File == run.File) == 1 ? run.File : $"{run.File} ({run.Checksum})";
    }

    /// <summary>The requirements that tell the run's problem from the others on the same file.</summary>
    private string Variant(BenchRun run)
    {
        var sameFile = namesakes[run.Instance].Where(other => other.File == run.File && other.Checksum == run.Checksum);
        string[] telling = [.. Requirements(run).Except(sameFile.Select(Requirements).Aggregate(Enumerable.Intersect))];
        if (telling.Length > MostRequirementsShown)
            telling = [.. telling[..MostRequirementsShown], $"{telling.Length - MostRequirementsShown} more"];
        return telling.Length == 0 ? "" : $" [{string.Join(RequirementList.Separator, telling)}]";
    }

    private string Method(SummaryRow row)
    {
        var settings = row.First.Settings;
        var ownFlags = settings.Flags().Except([.. sharedFlags, ""]);
        return Display.Printable(string.Join(' ', ownFlags.Prepend(settings.Method)));
    }
}
