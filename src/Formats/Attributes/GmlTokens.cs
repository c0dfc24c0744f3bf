using System.Net;
using System.Text;

namespace HybridGis.Formats;

/// <summary>The words, brackets and quoted texts of a GML file.</summary>
internal sealed class GmlTokens(LineScanner lines)
{
    private string line = "";
    private int place;

    /// <summary>Whether the last token was a text in quotes, which is no bracket whatever it holds.</summary>
    public bool IsQuoted { get; private set; }

    /// <summary>The next token, or null at the end of the file.</summary>
    public string? Next()
    {
        while (place == line.Length || char.IsWhiteSpace(line[place]) || line[place] is '#' or '\u001A')
        {
            if (place < line.Length && line[place] != '#')
                place++;
            else if (!NextLine())
                return null;
        }

        IsQuoted = line[place] == '"';
        if (IsQuoted)
            return ReadQuoted();
        int start = place++;
        if (line[start] is '[' or ']')
            return line[start..place];
        while (place < line.Length && !char.IsWhiteSpace(line[place]) && line[place] is not ('[' or ']' or '"'))
            place++;
        return line[start..place];
    }

    private string ReadQuoted()
    {
        var text = new StringBuilder();
        place++;
        int end;
        while ((end = line.IndexOf('"', place)) < 0)
        {
            text.Append(line.AsSpan(place)).Append(' ');
            if (!NextLine())
                throw new InputException("a text has no closing quote, so the file looks cut short; get the whole file");
        }

        text.Append(line.AsSpan(place..end));
        place = end + 1;
        return WebUtility.HtmlDecode(text.ToString());
    }

    private bool NextLine()
    {
        bool isRead = lines.TryReadLine(out var bytes);
        (line, place) = (Fields.Decode(bytes), 0);
        return isRead;
    }
}
