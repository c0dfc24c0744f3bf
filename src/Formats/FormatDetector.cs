namespace HybridGis.Formats;

/// <summary>Tells the format of a file: from its content where that is certain, then from its name, then from its shape.</summary>
internal static class FormatDetector
{
    public const int HeadBytes = 1 << 16;

    /// <summary>The format to read a file in. What is no instance in any format is refused, and named for what it is.</summary>
    public static InstanceFormat Detect(ReadOnlySpan<byte> bytes, string name, ReadOptions options)
    {
        var head = new FileHead(bytes);
        var marked = FromMarks(head);
        if ((bytes.IsEmpty ? "the file is empty; check the path, or the step that wrote it" : Impostor(head, marked)) is { } problem)
            throw new InputException($"{name}: {problem}");
        if (options.Format is { } given)
            return given;
        return marked ?? (options.EdgesPath is null ? FromName(name, head) ?? FromShape(head) : InstanceFormat.Csv);
    }

    private static string? Impostor(FileHead head, InstanceFormat? marked)
    {
        if (head.Archive is { } archive)
            return $"this is a binary file, compressed with {archive}; unpack it, or save it as text";
        if (head.StartsWith("version https://git-lfs"))
            return "this is a Git LFS pointer, not the file it stands for; fetch that with 'git lfs pull'";
        if (head.StartsWith("<!doctype html") || head.StartsWith("<html") || head.StartsWith("<head") || head.StartsWith("<body") || head.StartsWith("<!--"))
            return "this is an HTML page, perhaps from a failed download; get the raw file";
        if (head.StartsWith("<?xml"))
            return "this is an XML document or HTML page; get the raw file, or save the graph as an edge list";
        if (head.Records is [[var status, ..]] && status is "404:" or "403:" or "400:")
            return "this is a web server's error message; download the file again";

        // The comments of a DIMACS file may hold any bytes.
        return head.HasControlBytes && marked is null ? "this is a binary file; give the instance as text, plain or gzip" : null;
    }

    private static InstanceFormat? FromMarks(FileHead head)
    {
        if (head.StartsWith("%%MatrixMarket") || head.StartsWith("%MatrixMarket"))
            return InstanceFormat.MatrixMarket;
        return head.Records.Find(record => !IsDimacsComment(record)) switch
        {
            ["p" or "P", "td" or "tw" or "vc" or "ds", _, ..] => InstanceFormat.Pace,
            ["p" or "P", "edge" or "edges" or "col", ..] or ["p" or "P", _, _, _, ..] => InstanceFormat.Dimacs,
            _ => null,
        };
    }

    private static InstanceFormat? FromName(string name, FileHead head)
    {
        string upper = name.ToUpperInvariant();
        return Path.GetExtension(upper.EndsWith(".GZ", StringComparison.Ordinal) ? upper[..^3] : upper) switch
        {
            ".LP" or ".MPS" => throw new InputException(
                $"{name}: LP and MPS files are for other solvers, and cannot be read back; give the instance itself, or --format if this is one"),
            ".TSV" when head.StartsWith("#") || head.StartsWith("%") => InstanceFormat.EdgeList,
            ".CSV" or ".TSV" => InstanceFormat.Csv,
            ".JSON" => InstanceFormat.Json,
            ".GRAPH" or ".METIS" => InstanceFormat.Metis,
            ".MTX" => InstanceFormat.MatrixMarket,
            ".SPARSE" => InstanceFormat.BiqMac,
            ".GR" => InstanceFormat.Pace,
            ".CLQ" or ".COL" or ".DIMACS" or ".MWVC" => InstanceFormat.Dimacs,
            ".EDGES" or ".EDGELIST" or ".EL" => InstanceFormat.EdgeList,
            _ => null,
        };
    }

    private static InstanceFormat FromShape(FileHead head)
    {
        if (head.StartsWith("{"))
            return InstanceFormat.Json;
        if (head.Records is not [var first, ..])
            return InstanceFormat.EdgeList;
        if (first[0].Equals("id", StringComparison.OrdinalIgnoreCase) || (first[0].AsSpan().ContainsAny(',', ';') && first[0].Any(char.IsLetter)))
            return InstanceFormat.Csv;

        // DIMACS without its header must not pass for edges of vertices named c and e.
        var data = head.Records.Find(record => !IsDimacsComment(record));
        if (data is ["e" or "n" or "not_e", var vertex, _, ..] && IsWhole(vertex))
            return InstanceFormat.Dimacs;
        if (first[0] is "c" or "C" && (data is null || data.All(IsWhole)))
            return InstanceFormat.Dimacs;

        // Only METIS has lines of different lengths after the first.
        int[] lengths = [.. head.Records.Skip(1).SkipLast(1).Select(record => record.Length).Distinct()];
        bool ragged = lengths is [1] or [_, _, ..];
        return ragged && first.Length is >= 2 and <= 4 && head.Records.All(record => record.All(IsWhole))
            ? InstanceFormat.Metis
            : InstanceFormat.EdgeList;
    }

    private static bool IsDimacsComment(string[] record) => record[0][0] is 'c' or 'C';

    private static bool IsWhole(string field) => !field.AsSpan().ContainsAnyExceptInRange('0', '9');
}
