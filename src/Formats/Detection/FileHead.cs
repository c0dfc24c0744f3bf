using System.Text;

namespace HybridGis.Formats;

/// <summary>The first lines of a file, as far as they show what it is.</summary>
internal sealed class FileHead
{
    /// <summary>The bytes that are looked at.</summary>
    public const int Length = 1 << 16;

    private const int MaxRecords = 400;

    public FileHead(ReadOnlySpan<byte> bytes)
    {
        using var lines = new LineScanner(new MemoryStream(bytes.ToArray()), CancellationToken.None);
        bool hasEnded = false;
        while (Records.Count < MaxRecords && !IsSettled && !hasEnded)
        {
            hasEnded = !lines.TryReadLine(out var line);
            Add(line);
        }

        IsWhole = hasEnded && bytes.Length < Length;
        if (hasEnded && !IsWhole && Records.Count > 1)
        {
            Records.RemoveAt(Records.Count - 1);
            Lines.RemoveAt(Lines.Count - 1);
        }
    }

    /// <summary>The first line that is not blank, without its padding.</summary>
    public string? FirstLine { get; private set; }

    /// <summary>
    /// The lines that are not blank and start with neither # nor %. Only a first and only line may be cut.
    /// </summary>
    public List<string> Lines { get; } = [];

    /// <summary>The fields between the blanks of each of <see cref="Lines"/>.</summary>
    public List<string[]> Records { get; } = [];

    /// <summary>The lines above those that start with # or %.</summary>
    public List<string> Comments { get; } = [];

    /// <summary>Whether this is all of the file.</summary>
    public bool IsWhole { get; }

    public bool HasControlBytes { get; private set; }

    /// <summary>The records that are no DIMACS comments.</summary>
    public List<string[]> DimacsRecords { get; } = [];

    /// <summary>The 'p' line that opens DIMACS and its many relatives, or null.</summary>
    public string[]? ProblemLine => DimacsRecords is [["p" or "P", ..] first, ..] ? first : null;

    public bool IsGraphMl => StartsWith("<") && !StartsWith("<!doctype html") && Contains("<graphml");

    /// <summary>Whether some line has the form "7 7 VALUE", as the linear terms of a QUBO do.</summary>
    public bool HasDiagonalEntry =>
        Records.Exists(record => record is [var row, var column, var value] && row == column && Fields.IsNumber(value));

    // A DIMACS header and the line after it settle the matter.
    private bool IsSettled => DimacsRecords is [["p", "edge" or "edges" or "col", ..], _];

    public bool StartsWith(string text) => FirstLine?.StartsWith(text, StringComparison.OrdinalIgnoreCase) ?? false;

    public bool Contains(string text) => Lines.Exists(line => line.Contains(text, StringComparison.Ordinal));

    private void Add(ReadOnlySpan<byte> line)
    {
        var fields = new Fields(line);
        var word = fields.Next();
        if (word.IsEmpty)
            return;
        string text = Encoding.UTF8.GetString(line);
        FirstLine ??= text.Trim();
        if (word[0] is (byte)'#' or (byte)'%')
        {
            if (Records.Count == 0)
                Comments.Add(text.Trim());
            return;
        }

        bool isDimacsComment = word[0] is (byte)'c' or (byte)'C';
        List<string> record = [];
        for (; !word.IsEmpty; word = fields.Next())
            record.Add(Encoding.UTF8.GetString(word));
        Lines.Add(text);
        Records.Add([.. record]);
        if (!isDimacsComment)
            DimacsRecords.Add(Records[^1]);
        HasControlBytes |= line.ContainsAnyInRange((byte)0, (byte)8);
    }
}
