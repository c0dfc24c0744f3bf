using System.Text;
using System.Text.Unicode;

namespace HybridGis.Formats;

/// <summary>The lines of a file as text, whatever its encoding, with a look ahead for finding a header.</summary>
/// <param name="lines">The file.</param>
/// <param name="declared">The encoding that the file names for what is not UTF-8.</param>
internal sealed class DecodedText(LineScanner lines, Encoding? declared = null) : TextReader
{
    private readonly List<string> ahead = [];
    private string current = "";
    private int place;

    public long LinesRead => lines.LineNumber;

    /// <summary>The first line that was not UTF-8, or 0.</summary>
    public long FirstLegacyLine { get; private set; }

    /// <summary>The line that is this far ahead, with its end, or null beyond the last.</summary>
    public string? LineAhead(int distance)
    {
        while (ahead.Count <= distance && Decode() is { } line)
            ahead.Add(line);
        return distance < ahead.Count ? ahead[distance] : null;
    }

    public void SkipLines(int count) => ahead.RemoveRange(0, count);

    public override int Read(char[] buffer, int index, int count)
    {
        int filled = 0;
        while (filled < count && (place < current.Length || Advance()))
        {
            int length = Math.Min(count - filled, current.Length - place);
            current.CopyTo(place, buffer, index + filled, length);
            place += length;
            filled += length;
        }

        return filled;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            lines.Dispose();
        base.Dispose(disposing);
    }

    private bool Advance()
    {
        if (LineAhead(0) is not { } line)
            return false;
        SkipLines(1);
        (current, place) = (line, 0);
        return true;
    }

    private string? Decode()
    {
        if (!lines.TryReadLine(out var line))
            return null;
        if (line.Contains((byte)0))
            throw new InputException("this is binary data, not text; save the file again, as text");

        // DOS programs end a file with this mark.
        line = line.TrimEnd((byte)0x1A);
        if (Utf8.IsValid(line))
            return Encoding.UTF8.GetString(line) + "\n";
        if (FirstLegacyLine == 0)
            FirstLegacyLine = lines.LineNumber;
        return (declared ?? LegacyText.Western).GetString(line) + "\n";
    }
}
