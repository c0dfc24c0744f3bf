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
    });

    public void WriteText(Stream stream)
    {
        using var text = Host.TextOn(stream);
        if (rows.Length == 0)
            text.WriteLine("No run finished.");
        else
            new SummaryTable(rows).Write(text);
        if (campaign.Skipped > 0)
            text.WriteLine($"Skipped {Display.Count(campaign.Skipped, "run", "runs")} that the output already held.");
        foreach (var (file, _) in campaign.Unreadable)
            text.WriteLine($"Not read: {Display.Printable(file)}");
        foreach (var run in campaign.Runs.Where(run => run.Conflict is not null))
            text.WriteLine($"CONFLICT: {Display.Printable(DescribeConflict(run))}");
    }

    private static Field[] FieldsOf((string File, string Message) failure) =>
        [new("file", failure.File), new("message", failure.Message)];

    private static void WriteObjects(Utf8JsonWriter json, string name, IEnumerable<Field[]> objects)
    {
        json.WriteStartArray(name);
        foreach (var fields in objects)
        {
            json.WriteStartObject();
            Array.ForEach(fields, field => field.WriteTo(json));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
