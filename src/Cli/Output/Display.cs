using System.Globalization;
using System.Text;

namespace HybridGis.Cli;

/// <summary>How values look to a person, whatever the machine's culture.</summary>
internal static class Display
{
    public static string Number(decimal value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Seconds(double seconds) => seconds.ToString("0.00 s", CultureInfo.InvariantCulture);

    /// <summary>A gap as a percentage. Only a proof shows as 0%.</summary>
    public static string Gap(double gap) =>
        gap is > 0 and < 1e-6 ? "<0.0001%" : gap.ToString("0.####%", CultureInfo.InvariantCulture);

    public static string Status(SolveResult result) => Status(result.Status);

    public static string Status(SolveStatus status) => status switch
    {
        SolveStatus.Optimal => "optimal",
        SolveStatus.Feasible => "feasible",
        SolveStatus.Infeasible => "infeasible",
        _ => "unknown",
    };

    public static string Labels(Instance instance, IEnumerable<string> labels) =>
        labels.Any() ? Printable(string.Join(instance.HasNames ? ", " : " ", labels)) : "(none)";

    public static string Chosen(Instance instance, IReadOnlyList<int> vertices)
    {
        if (PeriodSchedule.Of(instance, vertices) is not { } schedule)
            return $"{vertices.Count} of {instance.VertexCount}";

        // A broken schedule may have a feature in several periods.
        int features = Enumerable.Range(1, schedule.PeriodCount).SelectMany(schedule.FeaturesIn).Distinct().Count();
        return $"{features} of {Count(schedule.FeatureCount, "feature", "features")}";
    }

    public static string Ending(StopReason reason) => reason switch
    {
        StopReason.Proved => "proved",
        StopReason.TimeLimit => "stopped at the time limit",
        StopReason.WorkLimit => "stopped at the work limit",
        StopReason.MemoryLimit => "stopped at the memory limit",
        StopReason.Gap => "stopped at the requested gap",
        StopReason.Target => "stopped at the target",
        StopReason.Interrupted => "interrupted",
        StopReason.Cutoff => "proved that nothing beats the cutoff",
        StopReason.ProofDiscarded => "stopped on a back end's proof that turned out to be wrong",
        _ => throw new InvalidOperationException($"The stop reason {reason} has no name."),
    };

    public static string Bytes(long bytes) =>
        bytes < 100_000 ? Count(bytes, "byte", "bytes") : (bytes / 1e6).ToString("0.0 MB", CultureInfo.InvariantCulture);

    public static string Count(long count, string one, string many) => $"{Number(count)} {(count == 1 ? one : many)}";

    public static string Kernel(KernelSize kernel) => kernel.Vertices == 0
        ? "empty"
        : $"{Size(kernel.Vertices, kernel.Edges)}, {Count(kernel.Components, "component", "components")}";

    /// <summary>What was read, so that a user sees at once if it is not what they meant.</summary>
    public static string Input(Instance instance)
    {
        var origin = instance.Origin;
        string? format = origin.IsComplement ? $"{origin.Format}, complemented" : origin.Format;
        string vertices = Count(instance.VertexCount, "vertex", "vertices");
        string permanent = Number(instance.PermanentEdgeCount);
        string removable = Number(instance.RemovableEdgeCount);
        string edges = $"{permanent} permanent and {removable} removable edges";
        string limits = instance.Requirements.Count == 0
            ? ""
            : $", {Count(instance.Requirements.Count, "requirement", "requirements")}";
        string constant = instance.Constant == 0 ? "" : $"; the constant {Number(instance.Constant)}";
        return Printable($"{format}: {vertices}, {edges}{limits}; {origin.Profits}{constant}");
    }

    public static string Size(int vertices, long edges) =>
        $"{Count(vertices, "vertex", "vertices")}, {Count(edges, "edge", "edges")}";

    public static void WriteField(this TextWriter writer, string name, string value) =>
        writer.WriteLine($"{name,-9} {value}");

    /// <summary>Lines of cells in columns. The first few columns may hold text, and the others are aligned as numbers.</summary>
    public static IEnumerable<string> Table(string[][] lines, int textColumns = 0)
    {
        int[] widths = [.. lines[0].Select((_, column) => lines.Max(line => line[column].Length))];
        return lines.Select(line => string.Join("  ", line.Select(Padded)).TrimEnd());

        string Padded(string cell, int column) => column < textColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]);
    }

    /// <summary>The objective of a set in the model's own sense, such as "-12 (minimising), bound -14".</summary>
    public static string Objective(ModelObjective objective)
    {
        string sense = objective.Sense == ObjectiveSense.Minimise ? "minimising" : "maximising";
        string value = $"{Number(objective.Value.GetValueOrDefault())} ({sense})";
        return objective.Bound is decimal bound ? $"{value}, bound {Number(bound)}" : value;
    }

    /// <summary>A reserve's score with its parts, such as "70 = cost 50 + 2 x boundary length 10".</summary>
    public static string Score(ReserveScore reserve) =>
        $"{Number(reserve.Score)} = cost {Number(reserve.Cost)} "
        + $"+ {Number(reserve.BoundaryModifier)} x boundary length {Number(reserve.BoundaryLength)}";

    /// <summary>Spells out the characters that a terminal would obey instead of showing.</summary>
    public static string Printable(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;
        var printable = new StringBuilder();
        foreach (char character in text)
        {
            bool movesText = character is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
            if (char.IsControl(character) || movesText)
                printable.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}");
            else
                printable.Append(character);
        }

        return printable.ToString();
    }
}
