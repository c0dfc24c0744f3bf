namespace HybridGis.Formats;

/// <summary>Reads the attributes that NetworkX writes after an edge, such as {'weight': 4, 'colour': 'red'}.</summary>
internal static class PythonDictionary
{
    public static List<NamedValue> Parse(string text)
    {
        if (text is not ['{', .. var inside, '}'])
            throw Malformed(text);
        List<NamedValue> items = [];
        for (int start = 0; !inside.AsSpan(start).IsWhiteSpace();)
        {
            int colon = Find(inside, start, ':'), end = Find(inside, colon, ',');
            if (colon == inside.Length)
                throw Malformed(text);
            string value = inside[(colon + 1)..end].Trim();
            string key = Unquote(inside[start..colon].Trim());
            items.Add(new NamedValue(key, value is "None" or "null" ? null : Unwrap(value)));
            start = Math.Min(end + 1, inside.Length);
        }

        return items;
    }

    /// <summary>The next mark outside quotes and brackets, or the end.</summary>
    private static int Find(string text, int start, char mark)
    {
        char quote = default;
        for (int place = start, depth = 0; place < text.Length; place++)
        {
            char letter = text[place];
            if (quote != default && letter == '\\')
                place++;
            else if (quote != default)
                quote = letter == quote ? default : quote;
            else if (letter is '\'' or '"')
                quote = letter;
            else if (letter == mark && depth == 0)
                return place;
            else
                depth += letter switch { '(' or '[' or '{' => 1, ')' or ']' or '}' => -1, _ => 0 };
        }

        return text.Length;
    }

    // NumPy 2 writes its numbers as np.float64(0.5).
    private static string Unwrap(string value)
    {
        bool isWrapped = value.StartsWith("np.", StringComparison.Ordinal)
            || value.StartsWith("Decimal(", StringComparison.Ordinal);
        if (isWrapped && value.IndexOf('(') is > 0 and int open && value[^1] == ')')
            return Unquote(value[(open + 1)..^1]);
        return Unquote(value);
    }

    private static string Unquote(string text) => text is ['\'' or '"', .. var inside, '\'' or '"'] ? inside : text;

    private static InputException Malformed(string text) =>
        new($"the attributes {Fields.Quote(text)} are cut short or malformed; write them like {{'weight': 4}}");
}
