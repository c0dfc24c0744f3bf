using System.Text.Json;
using HybridGis.Formats;

namespace HybridGis.Hybrid;

/// <summary>
/// An answer as one line of JSON. Names are spelled out, so that renaming a member cannot change what scripts read.
/// </summary>
internal static class ResultJson
{
    private const int FlushBytes = 1 << 16;

    public static void Write(SolveResult result, Stream stream, TimeSpan readTime)
    {
        using (var json = new Utf8JsonWriter(stream))
        {
            json.WriteStartObject();
            json.WriteNumber("schema", SolutionReader.Schema);
            json.WriteString("status", result.Status == SolveStatus.Optimal ? "optimal" : "feasible");
            json.WriteString("stopReason", NameOf(result.StopReason));
            json.WriteNumber("value", result.Value);
            json.WriteNumber("bound", result.Bound);
            json.WriteNumber("gap", result.Gap);
            WriteVertices(json, result.Instance, result.Vertices);
            WriteTimes(json, result, readTime);
            WriteSizes(json, result.Kernel, result.Instance);
            if (result.Fingerprint is { } fingerprint)
                json.WriteString(SealedAnswer.SealField, SealedAnswer.Seal(fingerprint, result.Bound));
            if (result.Jobs is { } jobs)
                WriteJobs(json, jobs);
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
        stream.Flush();
    }

    private static string NameOf(StopReason reason) => reason switch
    {
        StopReason.Proved => "proved",
        StopReason.TimeLimit => "timeLimit",
        StopReason.WorkLimit => "workLimit",
        StopReason.Gap => "gap",
        StopReason.Target => "target",
        StopReason.Interrupted => "interrupted",
        StopReason.Cutoff => "cutoff",
        StopReason.ProofDiscarded => "proofDiscarded",
        _ => throw new InvalidOperationException($"The stop reason {reason} has no name."),
    };

    private static string NameOf(JobState state) => state switch
    {
        JobState.Missing => "missing",
        JobState.Damaged => "damaged",
        JobState.Foreign => "foreign",
        _ => "unfinished",
    };

    private static void WriteVertices(Utf8JsonWriter json, Instance instance, IEnumerable<int> vertices)
    {
        json.WriteStartArray("vertices");
        foreach (int vertex in vertices)
        {
            if (instance.HasNames)
                json.WriteStringValue(instance.Label(vertex));
            else
                json.WriteNumberValue(vertex + 1);
            if (json.BytesPending > FlushBytes)
                json.Flush();
        }

        json.WriteEndArray();
    }

    private static void WriteTimes(Utf8JsonWriter json, SolveResult result, TimeSpan readTime)
    {
        WriteSeconds(json, "seconds", (readTime + result.Elapsed).TotalSeconds);
        WriteSeconds(json, "secondsToBest", (readTime + result.TimeToBest).TotalSeconds);
        json.WriteStartObject("phases");
        WriteSeconds(json, "read", readTime.TotalSeconds);
        WriteSeconds(json, "reduce", result.ReduceTime.TotalSeconds);
        WriteSeconds(json, "search", (result.Elapsed - result.ReduceTime).TotalSeconds);
        json.WriteEndObject();
    }

    private static void WriteSizes(Utf8JsonWriter json, KernelSize kernel, Instance instance)
    {
        json.WriteStartObject("kernel");
        json.WriteNumber("vertices", kernel.Vertices);
        json.WriteNumber("edges", kernel.Edges);
        json.WriteNumber("components", kernel.Components);
        json.WriteEndObject();
        json.WriteStartObject("input");
        json.WriteString("format", instance.Origin.Format);
        json.WriteNumber("vertices", instance.VertexCount);
        json.WriteNumber("permanentEdges", instance.PermanentEdgeCount);
        json.WriteNumber("removableEdges", instance.RemovableEdgeCount);
        json.WriteString("profits", instance.Origin.Profits);
        json.WriteEndObject();
    }

    private static void WriteJobs(Utf8JsonWriter json, IReadOnlyList<SplitJob> jobs)
    {
        json.WriteStartObject("jobs");
        json.WriteNumber("total", jobs.Count);
        json.WriteNumber("closed", jobs.Count(job => job.State == JobState.Closed));
        json.WriteStartArray("open");
        foreach (var job in jobs.Where(job => job.State != JobState.Closed))
        {
            json.WriteStartObject();
            json.WriteNumber("job", job.Number);
            json.WriteString("reason", NameOf(job.State));
            json.WriteEndObject();
        }

        json.WriteEndArray();
        WriteSeconds(json, "searchSeconds", jobs.Sum(job => job.SearchSeconds));
        WriteSeconds(json, "longestSeconds", jobs.Select(job => job.SearchSeconds).DefaultIfEmpty().Max());
        json.WriteEndObject();
    }

    private static void WriteSeconds(Utf8JsonWriter json, string name, double seconds) =>
        json.WriteNumber(name, Math.Round((decimal)seconds, 4));
}
