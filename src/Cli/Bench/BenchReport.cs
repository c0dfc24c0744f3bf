using System.Text.Json;

namespace HybridGis.Cli;

/// <summary>The outcome of a campaign, as text or as JSON.</summary>
internal sealed class BenchReport(Campaign campaign)
{
    private readonly SummaryRow[] rows = SummaryRow.Of(campaign.Runs);

    public static string DescribeConflict(BenchRun run) =>
        $"{run.File}, {run.Settings.Method}, seed {run.Seed}: {run.Conflict}";

    public void WriteJson(Stream stream) => JsonOutput.WriteObject(stream, json =>
    {
        json.WriteBoolean("interrupted", campaign.Interrupted);
        json.WriteNumber("skipped", campaign.Skipped);
        json.WriteNumber("conflicts", rows.Sum(row => row.Conflicts));
        WriteObjects(json, "summary", rows.Select(row => row.Fields()));
        WriteObjects(json, "runs", campaign.Runs.Select(run => run.Fields()));
        WriteObjects(json, "unreadable", campaign.Unreadable.Select(FieldsOf));
        if (campaign.Judgements is not { } judgements)
            return;
        WriteObjects(json, "solutions", judgements.Select(judgement => judgement.Fields()));
        json.WritePropertyName("solutionSummary");
        WriteObject(json, new JudgementReport(judgements).SummaryFields());
    });

    public void WriteText(Stream stream)
    {
        using var text = Host.TextOn(stream);
        var table = rows.Length == 0 ? null : new SummaryTable(rows);
        if (table is null)
            text.WriteLine("No run finished.");
        else
            table.Write(text);
        if (campaign.Skipped > 0)
            text.WriteLine($"Skipped {Display.Count(campaign.Skipped, "run", "runs")} that the output already held.");
        foreach (var (file, _) in campaign.Unreadable)
            text.WriteLine($"Not read: {Display.Printable(file)}");
        foreach (var run in campaign.Runs.Where(run => run.Conflict is not null))
            text.WriteLine($"CONFLICT: {Display.Printable(DescribeConflict(run))}");
        if (table is not null && campaign.Judgements is [_, ..] judgements)
            new JudgementReport(judgements).WriteText(text, table.ProblemName);
    }

    private static Field[] FieldsOf((string File, string Message) failure) =>
        [new("file", failure.File), new("message", failure.Message)];

    private static void WriteObjects(Utf8JsonWriter json, string name, IEnumerable<Field[]> objects)
    {
        json.WriteStartArray(name);
        foreach (var fields in objects)
            WriteObject(json, fields);
        json.WriteEndArray();
    }

    private static void WriteObject(Utf8JsonWriter json, Field[] fields)
    {
        json.WriteStartObject();
        Array.ForEach(fields, field => field.WriteTo(json));
        json.WriteEndObject();
    }
}
