using System.Text.Json;
using HybridGis.Core;

namespace HybridGis.Cli;

/// <summary>The judgement of a solution, as text or as JSON.</summary>
internal sealed class VerifyReport
{
    private readonly Instance instance;
    private readonly bool[] chosen;

    public VerifyReport(Instance instance, bool[] chosen)
    {
        (this.instance, this.chosen) = (instance, chosen);
        if (instance.Graph.Evaluate(chosen) is long value)
            (Value, Move) = (instance.Scale.ToUser(value), SetReview.ImprovingMove(instance.Graph, chosen));
    }

    /// <summary>The net benefit, or null when the set is infeasible.</summary>
    public decimal? Value { get; }

    public SingleMove? Move { get; }

    /// <summary>The answer of a search from the solution, if there was one.</summary>
    public SolveResult? Best { get; set; }

    public void WriteJson(Stream stream) => JsonOutput.WriteObject(stream, json =>
    {
        json.WriteBoolean("feasible", Value is not null);
        if (Value is decimal value)
            json.WriteNumber("value", value);
        else
            json.WriteNull("value");
        json.WriteStartArray("violations");
        foreach (var (first, second) in SetReview.Violations(instance.Graph, chosen))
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
            json.WriteBoolean("optimal", Value == Best.Bound);
        }

        json.WriteInput(instance);
    });

    /// <summary>The violated edges come first, so that a long list does not push the summary off the screen.</summary>
    public void WriteText(Stream stream)
    {
        using var text = Host.TextOn(stream);
        long violations = 0;
        foreach (var (first, second) in SetReview.Violations(instance.Graph, chosen))
        {
            text.WriteField("violated", $"permanent edge between {Name(first)} and {Name(second)}");
            violations++;
        }

        text.WriteField("chosen", $"{chosen.AsSpan().Count(true)} of {instance.VertexCount}");
        text.WriteField("status", Value is null ? $"infeasible ({Display.Count(violations, "violated edge", "violated edges")})" : Verdict());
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
        _ when Value == Best.Bound => "optimal",
        _ when Value < Best.Value => "feasible (a better solution exists)",
        _ => $"feasible (no better solution found, and no proof: {SolveReport.Describe(Best.StopReason).Text})",
    };

    private string Compared(decimal number, string relation) =>
        Value is decimal value && number > value ? $"{Display.Number(number)} ({Display.Number(number - value)} {relation})" : Display.Number(number);

    private string Describe(SingleMove move)
    {
        string change = (move.Added, move.Removed) switch
        {
            (int added, int removed) => $"replacing {Name(removed)} with {Name(added)}",
            (int added, null) => $"adding {Name(added)}",
            _ => $"removing {Name(move.Removed!.Value)}",
        };
        return $"{change} gains {Display.Number(instance.Scale.ToUser(move.Gain))}";
    }

    private string Name(int vertex) => instance.HasNames ? $"'{Display.Printable(instance.Label(vertex))}'" : instance.Label(vertex);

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

        json.WriteNumber("gain", instance.Scale.ToUser(Move.Gain));
        json.WriteEndObject();
    }
}
