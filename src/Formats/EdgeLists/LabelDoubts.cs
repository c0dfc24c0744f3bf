namespace HybridGis.Formats;

/// <summary>What the labels can show against any list of edges that comes without a list of its vertices.</summary>
internal static class LabelDoubts
{
    /// <summary>Whether the "edges" are the first two columns of a matrix of 0s and 1s.</summary>
    public static bool AreBits(IEnumerable<string> labels, long edges, long selfLoops) =>
        edges > 1 && (selfLoops > 0 || edges > 2)
        && labels.All(label => Fields.AsNumber(label) is { Exponent: 0, Mantissa: 0 or 1 });

    /// <summary>
    /// A number that is written both as 2 and as 2.0, as pandas does when one column had a gap. Null if there is none.
    /// </summary>
    public static string? OfSpelling(IEnumerable<string> labels)
    {
        static string? Plain(string label)
        {
            bool isPadded = label.AsSpan().ContainsAny('.', '+');
            return isPadded && Fields.AsNumber(label) is { Exponent: 0 } whole ? whole.ToString() : null;
        }

        string[] padded = [.. labels.Where(label => Plain(label) is not null)];
        var all = padded.Length == 0 ? [] : labels.ToHashSet();
        return Array.Find(padded, label => all.Contains(Plain(label)!)) is { } found
            ? $"{Fields.Quote(found)} and {Fields.Quote(Plain(found)!)} would be two vertices; write each number in one way"
            : null;
    }
}
