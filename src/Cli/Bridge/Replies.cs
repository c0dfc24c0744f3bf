using System.Text.Json;

namespace HybridGis.Cli;

/// <summary>The library's results as the members of a reply to Python. Vertices go by their indices.</summary>
internal static class Replies
{
    public static void WriteTexts(this Utf8JsonWriter json, string name, IEnumerable<string> texts) =>
        json.WriteList(name, texts, json.WriteStringValue);

    public static void WriteNodes(this Utf8JsonWriter json, Instance instance, bool withLabels)
    {
        json.WriteNumber("count", instance.VertexCount);
        if (withLabels && instance.HasNames)
            json.WriteTexts("labels", Enumerable.Range(0, instance.VertexCount).Select(instance.Label));
    }

    public static void WriteFound(this Utf8JsonWriter json, FoundSet found)
    {
        json.WriteBoolean("found", true);
        json.WriteSet(found.Value == found.Bound ? SolveStatus.Optimal : SolveStatus.Feasible, found.Vertices, found.Value, found.Bound);
        json.WriteNumber("seconds", found.Seconds);
    }

    public static void WriteResult(this Utf8JsonWriter json, SolveResult result)
    {
        json.WriteBest(result.Status, result, result.Status == SolveStatus.Infeasible ? null : result.Bound);
        json.WriteStop(result.StopReason);
        json.WriteNumber("seconds", result.Elapsed.TotalSeconds);
        json.WriteBoolean("complete", result.IsComplete);
        json.WriteObjects("alternatives", result.Alternatives, other => json.WriteSet(other.Status, other.Vertices, other.Value, other.Bound));
        json.WriteTotals(result.Totals);
        json.WriteTexts("conflict", result.Conflict.Select(limit => limit.ToString()));
        json.WriteList("trace", result.Trace, standing =>
        {
            json.WriteStartArray();
            json.WriteNumberValue(standing.Seconds);
            json.WriteNumberValue(standing.Value);
            json.WriteNumberValue(standing.Bound);
            json.WriteEndArray();
        });
    }

    public static void WriteCurve(this Utf8JsonWriter json, SweepResult curve)
    {
        json.WriteStop(curve.StopReason);
        json.WriteObjects("points", curve.Points, point =>
        {
            json.WriteNumber("limit", point.Limit);
            json.WriteSet(point.Status, point.Vertices, point.Value, point.Bound);
        });
    }

    public static void WriteVerification(this Utf8JsonWriter json, Verification verification)
    {
        json.WriteNumberOrNull("value", verification.Value);
        json.WriteVertices("violations", verification.Violations.SelectMany(edge => new[] { edge.First, edge.Second }));
        json.WriteTotals(verification.Totals);
    }

    public static void WriteCertificate(this Utf8JsonWriter json, Certificate certificate, long bytes, bool wasInterrupted)
    {
        json.WriteBest(certificate.Status, certificate.Search, certificate.Status == SolveStatus.Infeasible ? null : certificate.Bound);
        json.WriteNumber("size", bytes);
        if (wasInterrupted && certificate.Status is SolveStatus.Feasible or SolveStatus.Unknown)
            json.WriteStop(StopReason.Interrupted);
    }

    public static void WriteCheck(this Utf8JsonWriter json, CertificateCheck check)
    {
        json.WriteBoolean("valid", check.IsValid);
        json.WriteNumberOrNull("value", check.Value);
        json.WriteNumberOrNull("bound", check.Bound);
        json.WriteBoolean("infeasible", check.ProvesInfeasible);
        json.WriteString("fault", check.Fault);
    }

    private static void WriteStop(this Utf8JsonWriter json, StopReason reason) =>
        json.WriteString("stop_reason", JsonNamingPolicy.SnakeCaseLower.ConvertName(reason.ToString()));

    private static void WriteBest(this Utf8JsonWriter json, SolveStatus status, SolveResult search, decimal? bound) =>
        json.WriteSet(status, search.HasSet ? search.Vertices : null, search.HasSet ? search.Value : null, bound);

    private static void WriteSet(this Utf8JsonWriter json, SolveStatus status, IReadOnlyList<int>? vertices, decimal? value, decimal? bound)
    {
        json.WriteString("status", Display.Status(status));
        json.WriteNumberOrNull("value", value);
        json.WriteNumberOrNull("bound", bound);
        if (vertices is null)
            return;
        json.WriteVertices("vertices", vertices);
        json.WriteNumber("gap", SolveResult.GapBetween(value!.Value, bound!.Value));
    }

    private static void WriteTotals(this Utf8JsonWriter json, IEnumerable<RequirementTotal> totals) => json.WriteObjects("totals", totals, total =>
    {
        json.WriteString("requirement", total.Limit.ToString());
        json.WriteNumber("total", total.Total);
        json.WriteBoolean("met", total.IsMet);
        json.WriteBoolean("binds", total.Binds);
        json.WriteNumberOrNull("price", total.Price);
    });

    private static void WriteVertices(this Utf8JsonWriter json, string name, IEnumerable<int> vertices)
    {
        json.WriteStartArray(name);
        foreach (int vertex in vertices)
            json.WriteNumberValue(vertex);
        json.WriteEndArray();
    }

    private static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers) =>
        json.WriteList(name, items, item =>
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        });

    private static void WriteList<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
            write(item);
        json.WriteEndArray();
    }
}
