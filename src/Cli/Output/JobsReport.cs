using System.Text.Json;
using HybridGis.Hybrid;
using HybridGis.Hybrid.Splitting;

namespace HybridGis.Cli;

/// <summary>What merge adds to an answer: which jobs are open, and why.</summary>
internal sealed class JobsReport(JobState[] jobs) : IAnswerAppendix
{
    public const string HowToRun = $"'parallel < {SplitFolder.CommandsName}' or 'sbatch {SplitFolder.BatchName}'";

    private readonly JobState[] open = Array.FindAll(jobs, job => !job.IsClosed);

    public string OpenText => $"{Display.Count(open.Length, "job is", "jobs are")} open";

    private double SearchSeconds => jobs.Sum(job => job.SearchSeconds);

    private double LongestSeconds => jobs.Select(job => job.SearchSeconds).DefaultIfEmpty().Max();

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteStartObject("jobs");
        json.WriteNumber("total", jobs.Length);
        json.WriteNumber("closed", jobs.Length - open.Length);
        json.WriteStartArray("open");
        foreach (var job in open)
        {
            json.WriteStartObject();
            json.WriteNumber("job", job.Number);
            json.WriteString("reason", Describe(job.Fault).Json);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteSeconds("searchSeconds", SearchSeconds);
        json.WriteSeconds("longestSeconds", LongestSeconds);
        json.WriteEndObject();
    }

    public void WriteText(TextWriter text)
    {
        string spent = SearchSeconds == 0 ? "" : $", {Display.Seconds(SearchSeconds)} of search, the longest {Display.Seconds(LongestSeconds)}";
        text.WriteField("jobs", $"{jobs.Length - open.Length} of {jobs.Length} closed{spent}");
        foreach (var group in open.GroupBy(job => job.Fault))
            text.WriteField("open", $"{Ranges([.. group.Select(job => job.Number)])} ({Describe(group.Key).Text})");
        if (open.Length > 0)
            text.WriteField("next", $"unless they are still running, run {HowToRun} inside the folder");
    }

    private static (string Json, string Text) Describe(AnswerFault fault) => fault switch
    {
        AnswerFault.Missing => ("missing", "no result yet"),
        AnswerFault.Damaged => ("damaged", "the result is half written or unreadable"),
        AnswerFault.Foreign => ("foreign", "the result is stale, altered or for another job"),
        _ => ("unfinished", "stopped before the end"),
    };

    // As 'sbatch --array' takes them: 3,7-9.
    private static string Ranges(int[] numbers) => string.Join(',', numbers.Index()
        .GroupBy(pair => pair.Item - pair.Index, pair => pair.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
}
