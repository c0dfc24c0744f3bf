namespace HybridGis.Cli;

/// <summary>The solutions of --solutions-from: a line for each instance, and a summary over the suite.</summary>
internal sealed class JudgementReport(List<Judgement> judgements)
{
    private const string Absent = "-";
    private const int TextColumns = 3;

    private readonly double[] belowBest = [.. judgements.Select(entry => entry.PercentBelowBest).OfType<double>()];
    private readonly double[] belowOptimum = [.. judgements.Select(entry => entry.PercentBelowOptimumAtMost).OfType<double>()];

    public Field[] SummaryFields() =>
    [
        new("instances", judgements.Count),
        .. Enum.GetValues<Verdict>().Select(verdict => new Field(Judgement.NameOf(verdict), Count(verdict))),
        .. Statistics("PercentBelowBest", belowBest),
        .. Statistics("PercentBelowOptimumAtMost", belowOptimum),
    ];

    public void WriteText(TextWriter text, Func<BenchRun, string> nameOf)
    {
        string[] titles = ["instance", "solution", "verdict", "value", "our best", "bound", "below best", "below optimum, at most"];
        text.WriteLine();
        foreach (string line in Display.Table([titles, .. judgements.Select(entry => Cells(entry, nameOf(entry.Run)))], TextColumns))
            text.WriteLine(line);
        text.WriteLine();
        foreach (var entry in judgements.Where(entry => entry.Message is not null))
            text.WriteLine(Display.Printable($"{nameOf(entry.Run)}: {Word(entry.Verdict)}: {entry.Message}"));
        if (judgements.Exists(entry => entry.IsMinimum))
            text.WriteLine("The values of a minimum are negated, so \"below\" means worse there too.");

        var counts = Enum.GetValues<Verdict>().Where(verdict => Count(verdict) > 0).Select(verdict => $"{Count(verdict)} {Word(verdict)}");
        text.WriteLine($"Solutions for {Instances(judgements.Count)}: {string.Join(", ", counts)}");
        WriteStatistics(text, "Below our best set", belowBest);
        WriteStatistics(text, "Below the optimum, at most", belowOptimum);
    }

    private static Field[] Statistics(string name, double[] percents) =>
    [
        new($"with{name}", percents.Length),
        new($"mean{name}", percents.Length > 0 ? percents.Average() : null),
        new($"worst{name}", percents.Length > 0 ? percents.Max() : null),
    ];

    private static string[] Cells(Judgement entry, string name) =>
    [
        Display.Printable(name), Display.Printable(Path.GetFileName(entry.Given.File) ?? Absent), Word(entry.Verdict),
        Number(entry.Given.Value), Number(entry.Best), Number(entry.Bound),
        Percent(entry.PercentBelowBest), Percent(entry.PercentBelowOptimumAtMost),
    ];

    private static string Word(Verdict verdict) => verdict == Verdict.Conflict ? "CONFLICT" : Judgement.NameOf(verdict);

    private static string Instances(int count) => Display.Count(count, "instance", "instances");

    private static string Number(decimal? number) => number is decimal known ? Display.Number(known) : Absent;

    private static string Percent(double? percent) =>
        percent is double known ? (known < 0 ? "-" : "") + Display.Gap(Math.Abs(known) / 100) : Absent;

    // The count is always named, since an instance without a percentage may be the worst of all.
    private void WriteStatistics(TextWriter text, string title, double[] percents)
    {
        if (percents.Length == 0)
            return;
        string scope = $"over {percents.Length} of {Instances(judgements.Count)}";
        text.WriteLine($"{title}: mean {Percent(percents.Average())}, worst {Percent(percents.Max())}, {scope}");
    }

    private int Count(Verdict verdict) => judgements.Count(entry => entry.Verdict == verdict);
}
