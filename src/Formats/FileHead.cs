using System.Text;

namespace HybridGis.Formats;

/// <summary>The first lines of a file, as far as they show what it is.</summary>
internal sealed class FileHead
{
    private const int MaxRecords = 200;

    public FileHead(ReadOnlySpan<byte> bytes)
    {
        Archive = bytes switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => "zip (as an Excel workbook is)",
            [(byte)'B', (byte)'Z', (byte)'h', _, (byte)'1', (byte)'A', (byte)'Y', ..] => "bzip2",
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => "xz",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "zstd",
            [0x1F, 0x8B, ..] => "gzip twice",
            _ => null,
        };

        using var lines = new LineScanner(new MemoryStream(bytes.ToArray()), CancellationToken.None);
        while (Records.Count < MaxRecords && lines.TryReadLine(out var line))
        {
            var fields = new Fields(line);
            var word = fields.Next();
            if (word.IsEmpty)
                continue;
            FirstLine ??= Encoding.UTF8.GetString(line).Trim();
            if (word[0] is (byte)'#' or (byte)'%')
                continue;
            List<string> record = [];
            for (; !word.IsEmpty; word = fields.Next())
                record.Add(Encoding.UTF8.GetString(word));
            Records.Add([.. record]);
            HasControlBytes |= line.ContainsAnyInRange((byte)0, (byte)8);

            // A DIMACS header settles the matter.
            if (record is ["p", "edge" or "edges" or "col", ..] && Records[0][0][0] is 'c' or 'p')
                break;
        }
    }

    /// <summary>The first line that is not blank.</summary>
    public string? FirstLine { get; }

    /// <summary>The fields of the lines that are not blank and start with neither # nor %. The last may be cut.</summary>
    public List<string[]> Records { get; } = [];

    public bool HasControlBytes { get; }

    /// <summary>The way the file is packed, if that is one we cannot unpack.</summary>
    public string? Archive { get; }

    public bool StartsWith(string text) => FirstLine?.StartsWith(text, StringComparison.OrdinalIgnoreCase) ?? false;
}
