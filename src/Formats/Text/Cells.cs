namespace HybridGis.Formats;

/// <summary>
/// The cells of a line that holds labels. Blanks or one separator divide them, but not inside quotes, a tuple such
/// as (0, 1), or a dictionary in braces. A cell comes as typed, with its quotes.
/// </summary>
internal ref struct Cells(ReadOnlySpan<byte> line, char separator)
{
    /// <summary>The separator that stands for any run of blanks.</summary>
    public const char Blanks = ' ';

    private ReadOnlySpan<byte> rest = line;
    private bool hasEnded;

    public static string[] Split(string line, char separator)
    {
        List<string> found = [];
        for (var cells = new Cells(System.Text.Encoding.UTF8.GetBytes(line), separator); cells.TryNext(out var cell);)
            found.Add(Fields.Decode(cell));
        return [.. found];
    }

    public static string Unquote(string cell) => cell is ['"', .. var inside, '"'] ? inside.Replace("\"\"", "\"") : cell;

    /// <summary>The next cell, which is empty at the end of the line.</summary>
    public ReadOnlySpan<byte> Next() => TryNext(out var cell) ? cell : [];

    /// <summary>Gives the next cell. Between two separators it is empty.</summary>
    public bool TryNext(out ReadOnlySpan<byte> cell)
    {
        cell = separator == Blanks ? NextWord() : hasEnded ? [] : NextSeparated();
        bool isFound = separator == Blanks ? !cell.IsEmpty : !hasEnded;
        hasEnded |= separator != Blanks && rest.IsEmpty;
        if (separator != Blanks && !rest.IsEmpty)
            rest = rest[1..];
        return isFound;
    }

    /// <summary>The length of the quoted or bracketed group at the start, or 0 if none is closed.</summary>
    private static int GroupLength(ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'"' or (byte)'(' or (byte)'[' or (byte)'{', ..])
            return 0;
        int depth = 0;
        byte quote = 0;
        for (int place = 0; place < text.Length; place++)
        {
            byte letter = text[place];
            if (quote != 0)
                quote = letter == quote && !(depth > 0 && text[place - 1] == '\\') ? (byte)0 : quote;
            else if (letter == '"' || (letter == '\'' && !char.IsAsciiLetter((char)text[place - 1])))
                quote = letter;
            else if (letter is (byte)'(' or (byte)'[' or (byte)'{')
                depth++;
            else if (letter is (byte)')' or (byte)']' or (byte)'}')
                depth--;

            // Inside quotes, a quote is written twice.
            if (depth == 0 && quote == 0 && text[place..] is not [(byte)'"', (byte)'"', ..])
                return place + 1;
        }

        return 0;
    }

    private ReadOnlySpan<byte> NextWord()
    {
        var fields = new Fields(rest);
        var word = fields.Next();
        var text = rest[(rest.Length - fields.Rest.Length - word.Length)..];
        for (int length = GroupLength(text); word.Length < length;)
        {
            fields.Next();
            word = text[..^fields.Rest.Length];
        }

        rest = fields.Rest;
        return word;
    }

    // Leaves the rest at the separator that ends the cell.
    private ReadOnlySpan<byte> NextSeparated()
    {
        var padding = separator == '\t' ? " "u8 : " \t"u8;
        var text = rest.TrimStart(padding);
        int group = GroupLength(text);
        int end = text[group..].IndexOf((byte)separator) is >= 0 and int found ? group + found : text.Length;
        rest = text[end..];
        return text[..end].TrimEnd(" \t\u001A"u8);
    }
}
