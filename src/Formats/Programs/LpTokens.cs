namespace HybridGis.Formats;

internal enum LpKind
{
    EndOfFile,
    Section,

    /// <summary>A name with a colon after it.</summary>
    Label,
    Name,
    Number,
    Sign,
    Relation,

    /// <summary>A bracket or an operator of a quadratic term.</summary>
    Symbol,
}

/// <summary>The tokens of a CPLEX LP file. Line ends do not count, except that a section's keyword begins a line.</summary>
internal sealed class LpTokens(LineScanner lines, Action<string> readComment)
{
    // The first letters of the keywords, so that most lines are passed over at once.
    private const string KeywordInitials = "mslubgipe";

    // "Subject To" with a colon and up to two blanks. A longer line has more on it than the keyword.
    private const int LongestRowsHeading = 13;

    private static readonly string[] Keywords =
    [
        "maximize", "maximise", "maximum", "max", "minimize", "minimise", "minimum", "min",
        "subject to", "such that", "s.t.", "st.", "st", "lazy constraints", "user cuts", "general constraints",
        "bounds", "bound", "binaries", "binary", "bin", "generals", "general", "gen", "integers", "integer",
        "semi-continuous", "semis", "semi", "sos", "pwlobj", "end",
    ];

    private string line = "";
    private int place;

    public LpKind Kind { get; private set; }

    /// <summary>The token. A keyword is in small letters, and a label is without its colon.</summary>
    public string Text { get; private set; } = "";

    public long Line => lines.LineNumber;

    public bool IsAtSectionEnd => Kind is LpKind.Section or LpKind.EndOfFile;

    /// <summary>The keyword that a line begins with, or null. A row or a column may have the same name.</summary>
    public static string? KeywordOf(string line)
    {
        foreach (string keyword in Keywords)
        {
            if (!line.StartsWith(keyword, StringComparison.OrdinalIgnoreCase))
                continue;
            var rest = line.AsSpan(keyword.Length);
            if (rest.IsEmpty || (keyword == "subject to" && rest.Trim() is ":"))
                return keyword;
            if (char.IsWhiteSpace(rest[0]) && rest.TrimStart() is not [':' or '<' or '>' or '=', ..])
                return keyword;
        }

        return null;
    }

    /// <summary>Gives the token's text, and moves on.</summary>
    public string Take()
    {
        string taken = Text;
        while (SkipBlanks() == line.Length)
        {
            if (!lines.TryReadLine(out var bytes))
            {
                (Kind, Text) = (LpKind.EndOfFile, "");
                return taken;
            }

            if (BeginLine(Fields.Decode(bytes)) is { } keyword)
            {
                (Kind, Text) = (LpKind.Section, keyword);
                return taken;
            }
        }

        Scan();
        return taken;
    }

    public bool TryTake(string symbol)
    {
        bool isThere = Kind == LpKind.Symbol && Text == symbol;
        if (isThere)
            Take();
        return isThere;
    }

    private string? BeginLine(string text)
    {
        int comment = text.IndexOf('\\');
        if (comment == 0)
            readComment(text[1..]);
        line = (comment < 0 ? text : text[..comment]).Replace('\u001A', ' ').Trim();
        bool mayHaveKeyword = line.Length > 0 && KeywordInitials.Contains(char.ToLowerInvariant(line[0]));
        string? keyword = mayHaveKeyword ? KeywordOf(line) : null;
        bool isHeadingWithColon = keyword == "subject to" && line.EndsWith(':') && line.Length <= LongestRowsHeading;
        place = isHeadingWithColon ? line.Length : keyword?.Length ?? 0;
        return keyword;
    }

    private int SkipBlanks()
    {
        while (place < line.Length && char.IsWhiteSpace(line[place]))
            place++;
        return place;
    }

    private void Scan()
    {
        int start = place;
        Kind = line[place++] switch
        {
            '+' or '-' => LpKind.Sign,
            '<' or '>' or '=' => LpKind.Relation,
            '[' or ']' or '*' or '^' or '/' or ':' => LpKind.Symbol,
            (>= '0' and <= '9') or '.' => LpKind.Number,
            _ => LpKind.Name,
        };
        if (Kind == LpKind.Relation && At(place) is '<' or '>' or '=')
            place++;
        else if (Kind == LpKind.Number)
            ScanNumber();
        else if (Kind == LpKind.Name)
            ScanName(depth: line[start] == '(' ? 1 : 0);
        Text = line[start..place];
        if (Kind is LpKind.Name or LpKind.Number && At(SkipBlanks()) == ':')
            (Kind, place) = (LpKind.Label, place + 1);
    }

    // A name may follow without a blank, as in 100x0.
    private void ScanNumber()
    {
        while (char.IsAsciiDigit(At(place)) || At(place) == '.')
            place++;
        int digits = At(place + 1) is '+' or '-' ? place + 2 : place + 1;
        if (At(place) is not ('e' or 'E') || !char.IsAsciiDigit(At(digits)))
            return;
        for (place = digits; char.IsAsciiDigit(At(place));)
            place++;
    }

    // Inside its brackets, as in x[-1,2], a name may hold signs.
    private void ScanName(int depth)
    {
        for (; place < line.Length && !char.IsWhiteSpace(line[place]); place++)
        {
            if (depth <= 0 && line[place] is '+' or '-' or '<' or '>' or '=' or ':' or '*' or '^' or ']')
                return;
            depth += line[place] switch { '[' or '(' => 1, ']' or ')' => -1, _ => 0 };
        }
    }

    private char At(int index) => index < line.Length ? line[index] : default;
}
