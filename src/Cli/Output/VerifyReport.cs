using System.Text.Json;

namespace HybridGis.Cli;

/// <summary>The judgement of a solution, as text or as JSON.</summary>
internal sealed class VerifyReport(Verification verification)
{
    private readonly Instance instance = verification.Instance;

    private decimal? Value => verification.Value;

    private Move? Move => verification.ImprovingMove;

    private SolveResult? Best => verification.Search;

    public void WriteJson(Stream stream) => JsonOutput.WriteObject(stream, json =>
    {
        json.WriteBoolean("feasible", Value is not null);
        if (Value is decimal value)
            json.WriteNumber("value", value);
        else
            json.WriteNull("value");
        json.WriteStartArray("violations");
        foreach (var (first, second) in verification.Violations)
        {
            json.WriteStartArray();
            json.WriteLabel(instance, first);
            json.WriteLabel(instance, second);
            json.WriteEndArray();
        }

        json.WriteEndArray();
        WriteMove(json);
        if (Best is not null)
        {
            json.WriteNumber("bestValue", Best.Value);
            json.WriteNumber("bound", Best.Bound);
            json.WriteBoolean("optimal", verification.IsOptimal);
        }

        json.WriteInput(instance);
    });

    /// <summary>The violated edges come first, so that a long list does not push the summary off the screen.</summary>
    public void WriteText(Stream stream)
    {
        using var text = Host.TextOn(stream);
        long violations = 0;
        foreach (var (first, second) in verification.Violations)
        {
            text.WriteField("violated", $"permanent edge between {Name(first)} and {Name(second)}");
            violations++;
        }

        text.WriteField("chosen", $"{verification.Vertices.Count} of {instance.VertexCount}");
        string violated = Display.Count(violations, "violated edge", "violated edges");
        text.WriteField("status", Value is null ? $"infeasible ({violated})" : Verdict());
        if (Value is decimal value)
        {
            text.WriteField("value", Display.Number(value));
            text.WriteField("move", Move is null ? "no single addition, removal or swap improves it" : Describe(Move));
        }

        if (Best is not null)
        {
            text.WriteField("best", Compared(Best.Value, "better"));
            text.WriteField("bound", Compared(Best.Bound, "above this solution"));
        }

        text.WriteField("input", Display.Input(instance));
    }

    private string Verdict() => Best switch
    {
        null => "feasible",
        _ when verification.IsOptimal => "optimal",
        _ when Value < Best.Value => "feasible (a better solution exists)",
        _ => $"feasible (no better solution found, and no proof: {Display.Ending(Best.StopReason)})",
    };

    private string Compared(decimal number, string relation) => Value is decimal value && number > value
        ? $"{Display.Number(number)} ({Display.Number(number - value)} {relation})"
        : Display.Number(number);

    private string Describe(Move move)
    {
        string change = (move.Added, move.Removed) switch
        {
            (int added, int removed) => $"replacing {Name(removed)} with {Name(added)}",
            (int added, null) => $"adding {Name(added)}",
            _ => $"removing {Name(move.Removed!.Value)}",
        };
        return $"{change} gains {Display.Number(move.Gain)}";
    }

    private string Name(int vertex) =>
        instance.HasNames ? $"'{Display.Printable(instance.Label(vertex))}'" : instance.Label(vertex);

    private void WriteMove(Utf8JsonWriter json)
    {
        json.WritePropertyName("improvingMove");
        if (Move is null)
        {
            json.WriteNullValue();
            return;
        }

        json.WriteStartObject();
        foreach (var (name, vertex) in new[] { ("add", Move.Added), ("remove", Move.Removed) })
        {
            json.WritePropertyName(name);
            if (vertex is null)
                json.WriteNullValue();
            else
                json.WriteLabel(instance, vertex.Value);
        }

        json.WriteNumber("gain", Move.Gain);
        json.WriteEndObject();
    }
}
