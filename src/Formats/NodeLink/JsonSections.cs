using System.Text.Json;
using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>
/// The members of one JSON object, to be read in any order and an item at a time. Unlike a whole
/// <see cref="JsonDocument"/>, it can tell the line of an item, and takes little more memory than the text.
/// </summary>
internal sealed class JsonSections
{
    private readonly Dictionary<string, int> starts = [];
    private ReadOnlyMemory<byte> text;
    private int position;

    /// <summary>The line of the section or item last read.</summary>
    public int Line => text.Span[..position].Count((byte)'\n') + 1;

    private static JsonReaderOptions Lenient => new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <exception cref="JsonException">The text is malformed, anywhere.</exception>
    public void Load(LineScanner lines)
    {
        using var bytes = new MemoryStream();
        while (lines.TryReadLine(out var line))
        {
            if (lines.LineNumber > 1)
                bytes.WriteByte((byte)'\n');
            bytes.Write(line);
        }

        text = bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
        var json = new Utf8JsonReader(text.Span, Lenient);
        if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
            throw new InputException("the JSON is not an object; a graph has the form {\"nodes\": [...], \"edges\": [...]}");
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            position = (int)json.TokenStartIndex;
            string name = json.GetString()!;
            json.Read();
            if (!starts.TryAdd(name, (int)json.TokenStartIndex))
                throw new InputException($"{Fields.Quote(name)} appears twice; keep one");
            json.Skip();
        }

        // Fails on anything after the object.
        json.Read();
        position = 0;
    }

    public bool Has(string name) => starts.ContainsKey(name);

    public JsonElement Get(string name)
    {
        var json = Open(name);
        return JsonElement.ParseValue(ref json);
    }

    /// <summary>Visits the objects of a list. Errors say which one it was, since a whole file may be one line.</summary>
    public void ForEach(string name, Action<JsonElement> visit)
    {
        var json = Open(name);
        int start = position;
        if (json.TokenType != JsonTokenType.StartArray)
            throw new InputException($"\"{name}\" is not a list; write it as [{{...}}, {{...}}]");
        for (int number = 1; json.Read() && json.TokenType != JsonTokenType.EndArray; number++)
        {
            position = start + (int)json.TokenStartIndex;
            using var item = JsonDocument.ParseValue(ref json);
            try
            {
                visit(item.RootElement.ValueKind == JsonValueKind.Object ? item.RootElement : throw new InputException("it is not an object; write it as {...}"));
            }
            catch (InputException error)
            {
                throw new InputException(Invariant($"item {number} of \"{name}\": {error.Message}"), error);
            }
        }
    }

    private Utf8JsonReader Open(string name)
    {
        position = starts[name];

        var json = new Utf8JsonReader(text.Span[position..], Lenient);
        json.Read();
        return json;
    }
}
