using HybridGis.Formats;
using HybridGis.Hybrid;

namespace HybridGis.Cli;

/// <summary>The answer of a solve, as text, as JSON or as a solution file.</summary>
/// <param name="instance">Gives the labels.</param>
/// <param name="result">The answer.</param>
/// <param name="readSeconds">When, on the run's clock, the solver was called.</param>
/// <param name="seconds">When it returned.</param>
internal sealed class SolveReport(Instance instance, SolveResult result, double readSeconds, double seconds)
{
    /// <summary>Why there is no proof, for an answer that did not come from a search.</summary>
    public string? UnprovedText { get; init; }

    /// <summary>The problem's fingerprint, for an answer whose bound a later run will rely on.</summary>
    public string? Fingerprint { get; init; }

    public IAnswerAppendix? Appendix { get; init; }

    private string Status => StatusOf(result);

    private double SecondsToBest => readSeconds + result.TimeToBest.TotalSeconds;

    private (string Json, string Text) Reason => Describe(result.StopReason);

    public static string StatusOf(SolveResult result) => result.Status == SolveStatus.Optimal ? "optimal" : "feasible";

    // Spelled out, so that renaming a member cannot change what scripts read.
    public static (string Json, string Text) Describe(StopReason reason) => reason switch
    {
        StopReason.Proved => ("proved", "proved"),
        StopReason.TimeLimit => ("timeLimit", "stopped at the time limit"),
        StopReason.WorkLimit => ("workLimit", "stopped at the work limit"),
        StopReason.Gap => ("gap", "stopped at the requested gap"),
        StopReason.Target => ("target", "stopped at the target"),
        StopReason.Interrupted => ("interrupted", "interrupted"),
        StopReason.Cutoff => ("cutoff", "proved that nothing beats the cutoff"),
        _ => throw new InvalidOperationException($"The stop reason {reason} has no name."),
    };

    /// <summary>Refuses a file that cannot hold this instance's answer, before any time goes into the search.</summary>
    public static void CheckFits(OutputFile? file, Instance instance)
    {
        if (file is not null && SolutionFeatures.IsAskedBy(file.Name))
            SolutionFeatures.MapOf(instance, file.Name);
    }

    public void Save(OutputFile file)
    {
        if (file.Name.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            file.Write(WriteJson);
        else if (SolutionFeatures.IsAskedBy(file.Name))
            file.Write(stream => SolutionFeatures.Write(instance, SolutionFeatures.MapOf(instance, file.Name), result.Vertices, stream));
        else if (file.Name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
            file.Write(stream => ChoiceTable.Write(instance, result.Vertices, stream));
        else
            file.Write(stream => SolutionFile.WriteLabels(instance, result.Vertices, stream));
    }

    /// <summary>Saves and prints. Saving comes first, since a closed standard output must not cost the file, nor the reverse.</summary>
    public void Deliver(OutputFile? file, Stream output, bool asJson)
    {
        string? savedTo = null;
        try
        {
            if (file is not null)
                Save(file);
            savedTo = file?.Name;
        }
        finally
        {
            if (asJson)
                WriteJson(output);
            else
                WriteText(output, savedTo);
        }
    }

    public void WriteJson(Stream stream) => JsonOutput.WriteObject(stream, json =>
    {
        json.WriteString("status", Status);
        json.WriteString("stopReason", Reason.Json);
        json.WriteNumber("value", result.Value);
        json.WriteNumber("bound", result.Bound);
        json.WriteNumber("gap", result.Gap);
        json.WriteVertices(instance, result.Vertices);
        json.WriteSeconds("seconds", seconds);
        json.WriteSeconds("secondsToBest", SecondsToBest);
        json.WriteStartObject("phases");
        json.WriteSeconds("read", readSeconds);
        json.WriteSeconds("reduce", result.ReduceTime.TotalSeconds);
        json.WriteSeconds("search", (result.Elapsed - result.ReduceTime).TotalSeconds);
        json.WriteEndObject();
        json.WriteKernel(result.Kernel);
        json.WriteInput(instance);
        if (Fingerprint is not null)
            json.WriteString(SealedAnswer.SealField, SealedAnswer.Seal(Fingerprint, result.Bound));
        Appendix?.WriteJson(json);
    });

    /// <summary>The vertices come first, so that a long list does not push the summary off the screen.</summary>
    public void WriteText(Stream stream, string? savedTo)
    {
        using var text = Host.TextOn(stream);
        text.WriteField("vertices", savedTo is null ? Labels() : $"saved in {Display.Printable(savedTo)}");
        text.WriteField("chosen", $"{result.Vertices.Count} of {instance.VertexCount}");
        text.WriteField("status", $"{Status} ({(result.Status == SolveStatus.Optimal ? null : UnprovedText) ?? Reason.Text})");
        text.WriteField("value", Display.Number(result.Value));
        text.WriteField("bound", Display.Number(result.Bound));
        text.WriteField("gap", Display.Gap(result.Gap));
        text.WriteField("kernel", Display.Kernel(result.Kernel));
        text.WriteField("time", $"{Display.Seconds(seconds)}, best found at {Display.Seconds(SecondsToBest)}");
        Appendix?.WriteText(text);
        text.WriteField("input", Display.Input(instance));
    }

    private string Labels() => result.Vertices.Count == 0
        ? "(none)"
        : Display.Printable(string.Join(instance.HasNames ? ", " : " ", result.Vertices.Select(instance.Label)));
}
