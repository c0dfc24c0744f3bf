using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>What other solvers put around a list of vertices: comments, and the 's' and 'v' lines of DIMACS.</summary>
internal static class SolutionLines
{
    /// <summary>
    /// The text with one label or flag on each line, and its comments blank.
    /// Without an 's' or 'v' line, lines keep their numbers.
    /// </summary>
    public static string Plain(string text, string path, Instance instance)
    {
        if (!text.AsSpan().ContainsAny("#%csv"))
            return text;
        string[] lines = text.ReplaceLineEndings("\n").Split('\n');
        bool IsLabel(string line) => instance.TryFindVertex(line, out _) || instance.TryFindVertex(line.Trim(), out _);
        string[][] records = Array.ConvertAll(lines, line => IsLabel(line) ? [] : Cells.Split(line, Cells.Blanks));
        bool isDimacs = Array.Exists(records, record => record is ["v" or "s", _, ..]);

        // A label that is mistyped must not pass for a comment.
        bool BeginsALabel(char mark) => instance.HasNames
            && Enumerable.Range(0, instance.VertexCount).Any(vertex => instance.Label(vertex).StartsWith(mark));
        bool takesHash = !BeginsALabel('#'), takesPercent = !BeginsALabel('%'), takesC = isDimacs || !instance.HasNames;
        string[]? summary = null;
        for (int line = 0; line < lines.Length; line++)
        {
            summary = records[line] is ["s", _, ..] ? records[line] : summary;
            lines[line] = records[line] switch
            {
                ["#" or "%", _, ..] or ["s", _, ..] => "",
                [['#', ..], ..] when takesHash => "",
                [['%', ..], ..] when takesPercent => "",
                ["c", ..] when takesC => "",
                ["v", _, ..] and var record => string.Join('\n', record[1..]),
                _ => lines[line],
            };
        }

        string plain = string.Join('\n', lines);
        if (summary is not null)
            Check(summary, plain, path, instance);
        return plain;
    }

    // The number on the 's' line is the set's size or its weight.
    private static void Check(string[] summary, string plain, string path, Instance instance)
    {
        if (summary[1] is "vc" or "col" or "ds" or "td")
        {
            throw new InputException(
                $"{path}: 's {summary[1]}' begins the solution of another problem, such as a vertex cover. "
                + "List the chosen vertices instead.");
        }

        int count = plain.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Length;
        bool isUnweighted = instance.RemovableEdgeCount == 0
            && instance.Graph.Profits.All(profit => instance.Scale.ToUser(profit) == 1);
        if (isUnweighted && summary is [_, _, var stated] && Fields.AsCount(stated) > count)
        {
            throw new InputException(
                Invariant($"{path}: the 's' line declares {stated} vertices, but {count} are listed. ")
                + "The file may be cut short.");
        }
    }
}
