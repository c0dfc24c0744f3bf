namespace HybridGis.Cli;

/// <summary>What merge adds to the text of an answer: which jobs are open, and why.</summary>
internal static class JobsReport
{
    public const string HowToRun = "'parallel < commands.txt' or 'sbatch jobs.sbatch'";

    public static string CountOpen(IEnumerable<SplitJob> jobs) =>
        $"{Display.Count(Open(jobs).Length, "job is", "jobs are")} open";

    public static void WriteText(TextWriter text, IReadOnlyList<SplitJob> jobs)
    {
        var open = Open(jobs);
        double seconds = jobs.Sum(job => job.SearchSeconds);
        double longest = jobs.Select(job => job.SearchSeconds).DefaultIfEmpty().Max();
        string spent = seconds == 0 ? "" : $", {Display.Seconds(seconds)} of search, the longest {Display.Seconds(longest)}";
        text.WriteField("jobs", $"{jobs.Count - open.Length} of {jobs.Count} closed{spent}");
        foreach (var group in open.GroupBy(job => job.State))
            text.WriteField("open", $"{Ranges([.. group.Select(job => job.Number)])} ({Describe(group.Key)})");
        if (open.Length > 0)
            text.WriteField("next", $"unless they are still running, run {HowToRun} inside the folder");
    }

    private static SplitJob[] Open(IEnumerable<SplitJob> jobs) => [.. jobs.Where(job => job.State != JobState.Closed)];

    private static string Describe(JobState state) => state switch
    {
        JobState.Missing => "no result yet",
        JobState.Damaged => "the result is half written or unreadable",
        JobState.Foreign => "the result is stale, altered or for another job",
        _ => "stopped before the end",
    };

    // As 'sbatch --array' takes them: 3,7-9.
    private static string Ranges(int[] numbers) => string.Join(',', numbers.Index()
        .GroupBy(pair => pair.Item - pair.Index, pair => pair.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
}
