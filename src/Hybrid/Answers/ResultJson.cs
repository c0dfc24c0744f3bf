using System.Text.Json;
using HybridGis.Formats;

namespace HybridGis.Hybrid.Answers;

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
            json.WriteString("status", NameOf(result.Status));
            json.WriteString("stopReason", NameOf(result.StopReason));
            if (result.HasSet)
                WriteSet(json, result);
            else
                WriteNoSet(json, result);
            if (result.Instance.Ids is not null)
                json.WriteString(NamesOrIds.Key, NamesOrIds.Names);
            if (result.Objective is { } objective)
                WriteObjective(json, objective);
            if (result.HasSet)
                ReserveScore.Of(result.Instance, result.Vertices)?.WriteTo(json);
            if (result.HasRequirements || result.Options.WantsList)
                WritePlan(json, result);
            if (result.Options.Spread)
                WriteFrequencies(json, result);
            if (result.Options.Importance)
                WriteImportance(json, result);
            if (result.Changes is { } changes)
                WriteChanges(json, result.Instance, changes);
            if (result.Options.Trace)
                WriteTrace(json, result, readTime);
            WriteTimes(json, result, readTime);
            WriteSizes(json, result.Kernel, result.Instance);
            decimal? bound = result.Status == SolveStatus.Infeasible ? null : result.Bound;
            if (result.Fingerprint is { } fingerprint)
                json.WriteString(SealedAnswer.SealField, SealedAnswer.Seal(fingerprint, bound));
            if (result.Jobs is { } jobs)
                WriteJobs(json, jobs);
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
        stream.Flush();
    }

    public static string NameOf(SolveStatus status) => status switch
    {
        SolveStatus.Optimal => "optimal",
        SolveStatus.Feasible => "feasible",
        SolveStatus.Infeasible => "infeasible",
        _ => "unknown",
    };

    public static string NameOf(StopReason reason) => reason switch
    {
        StopReason.Proved => "proved",
        StopReason.TimeLimit => "timeLimit",
        StopReason.WorkLimit => "workLimit",
        StopReason.Gap => "gap",
        StopReason.Target => "target",
        StopReason.Interrupted => "interrupted",
        StopReason.Cutoff => "cutoff",
        StopReason.ProofDiscarded => "proofDiscarded",
        StopReason.MemoryLimit => "memoryLimit",
        _ => throw new InvalidOperationException($"The stop reason {reason} has no name."),
    };

    private static string NameOf(JobState state) => state switch
    {
        JobState.Missing => "missing",
        JobState.Damaged => "damaged",
        JobState.Foreign => "foreign",
        _ => "unfinished",
    };

    private static void WriteSet(Utf8JsonWriter json, SolveResult result)
    {
        json.WriteNumber("value", result.Value);
        json.WriteNumber("bound", result.Bound);
        json.WriteNumber("gap", result.Gap);
        WriteVertices(json, result.Instance, result.Vertices);
    }

    private static void WriteNoSet(Utf8JsonWriter json, SolveResult result)
    {
        json.WriteNull("value");
        if (result.Status == SolveStatus.Unknown)
            json.WriteNumber("bound", result.Bound);
        else
            json.WriteNull("bound");
        json.WriteNull("gap");
        json.WriteNull("vertices");
    }

    public static void WriteObjective(Utf8JsonWriter json, ModelObjective objective)
    {
        json.WriteStartObject("objective");
        json.WriteString("sense", objective.Sense == ObjectiveSense.Minimise ? "min" : "max");
        WriteNumberOrNull(json, "value", objective.Value);
        WriteNumberOrNull(json, "bound", objective.Bound);
        json.WriteEndObject();
    }

    public static void WriteNumberOrNull(Utf8JsonWriter json, string name, decimal? number)
    {
        if (number is decimal known)
            json.WriteNumber(name, known);
        else
            json.WriteNull(name);
    }

    private static void WritePlan(Utf8JsonWriter json, SolveResult result)
    {
        if (result.HasRequirements && result.HasSet)
        {
            WriteList(json, "requirements", result.Totals, total =>
            {
                WriteLimit(json, total.Limit);
                json.WriteNumber("total", total.Total);
                json.WriteBoolean("met", total.IsMet);
                json.WriteBoolean("binds", total.Binds);
                WriteNumberOrNull(json, "price", total.Price);
            });
        }

        if (result.Status == SolveStatus.Infeasible)
            WriteList(json, "conflict", result.Conflict, limit => WriteLimit(json, limit));
        if (result.Options.WantsList)
        {
            json.WriteBoolean("complete", result.IsComplete);
            WriteList(json, "alternatives", result.Alternatives, alternative =>
            {
                json.WriteString("status", NameOf(alternative.Status));
                json.WriteNumber("value", alternative.Value);
                json.WriteNumber("bound", alternative.Bound);
                WriteVertices(json, result.Instance, alternative.Vertices);
            });
        }
    }

    private static void WriteFrequencies(Utf8JsonWriter json, SolveResult result) =>
        WriteList(json, "frequency", result.Frequencies.Index(), entry =>
        {
            json.WritePropertyName("vertex");
            WriteVertex(json, result.Instance, entry.Index);
            json.WriteNumber("frequency", entry.Item);
        });

    private static void WriteImportance(Utf8JsonWriter json, SolveResult result) =>
        WriteList(json, "importance", result.Importance, entry =>
        {
            json.WritePropertyName("vertex");
            WriteVertex(json, result.Instance, entry.Vertex);
            json.WriteBoolean("chosen", entry.IsChosen);
            json.WriteNumber("lossAtLeast", entry.LossAtLeast);
            WriteNumberOrNull(json, "lossAtMost", entry.LossAtMost);
            json.WriteBoolean("forced", entry.IsForced);
        });

    private static void WriteTrace(Utf8JsonWriter json, SolveResult result, TimeSpan readTime) =>
        WriteList(json, "trace", result.Trace, standing =>
        {
            WriteSeconds(json, "seconds", readTime.TotalSeconds + standing.Seconds);
            json.WriteNumber("value", standing.Value);
            json.WriteNumber("bound", standing.Bound);
        });

    private static void WriteLimit(Utf8JsonWriter json, RequirementGroup limit)
    {
        json.WriteString("requirement", limit.Requirement.ToString());
        json.WriteString("group", limit.Group);
    }

    private static void WriteList<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteChanges(Utf8JsonWriter json, Instance instance, SetChanges changes)
    {
        json.WriteStartObject("changes");
        foreach (var (name, labels) in new[] { ("entered", changes.Entered), ("left", changes.Left) })
        {
            json.WriteStartArray(name);
            foreach (string label in labels)
            {
                if (!instance.HasNames && Fields.AsCount(label) is long number)
                    json.WriteNumberValue(number);
                else
                    json.WriteStringValue(label);
            }

            json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    public static void WriteVertices(Utf8JsonWriter json, Instance instance, IEnumerable<int> vertices)
    {
        json.WriteStartArray("vertices");
        foreach (int vertex in vertices)
            WriteVertex(json, instance, vertex);
        json.WriteEndArray();
    }

    private static void WriteVertex(Utf8JsonWriter json, Instance instance, int vertex)
    {
        if (instance.HasNames)
            json.WriteStringValue(instance.Label(vertex));
        else
            json.WriteNumberValue(vertex + 1);
        if (json.BytesPending > FlushBytes)
            json.Flush();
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
        if (instance.Requirements.Count > 0)
            json.WriteNumber("requirements", instance.Requirements.Count);
        if (instance.Constant != 0)
            json.WriteNumber("constant", instance.Constant);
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

    public static void WriteSeconds(Utf8JsonWriter json, string name, double seconds) =>
        json.WriteNumber(name, Math.Round((decimal)seconds, 4));
}
