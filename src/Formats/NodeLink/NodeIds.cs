using System.Text.Json;
using HybridGis.Core.Building;

namespace HybridGis.Formats;

/// <summary>
/// Turns the ids of nodes into labels and vertices. A label is the id as it was typed, but ids are one node if Python
/// takes them for equal, as it does 2 and 2.0.
/// </summary>
internal sealed class NodeIds(InstanceAssembler assembler)
{
    // The ids that are not in their plainest form, by that form.
    private readonly Dictionary<string, int> byPlainForm = [];

    /// <summary>
    /// A value as it was typed, on one line. NetworkX writes a tuple, such as a node of a grid, as a list.
    /// </summary>
    public static string Text(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Array => $"[{string.Join(',', value.EnumerateArray().Select(OnOneLine))}]",
        _ => OnOneLine(value),
    };

    /// <summary>The label for one that an indented file once gave, with its line breaks. Null for any other.</summary>
    public static string? Unindented(string label)
    {
        try
        {
            return label is ['[', .., ']'] && label.Contains('\n') ? Text(JsonElement.Parse(label)) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>The vertex of an id, or null if there is none.</summary>
    public int? Find(JsonElement id, string label)
    {
        if (assembler.TryFindVertex(label, out int vertex))
            return vertex;
        if (id.ValueKind == JsonValueKind.String || (byPlainForm.Count == 0 && Fields.IsCount(label)))
            return null;
        string plain = PlainForm(id);
        return byPlainForm.TryGetValue(plain, out vertex) || assembler.TryFindVertex(plain, out vertex) ? vertex : null;
    }

    public int Add(JsonElement id, string label)
    {
        int vertex = assembler.FindOrAddVertex(label);
        if (id.ValueKind == JsonValueKind.String || Fields.IsCount(label))
            return vertex;
        string plain = PlainForm(id);
        if (plain != label)
            byPlainForm[plain] = vertex;
        return vertex;
    }

    private static string OnOneLine(JsonElement value)
    {
        string raw = value.GetRawText();
        if (!raw.AsSpan().ContainsAny('\r', '\n'))
            return raw;
        return value.ValueKind == JsonValueKind.Array
            ? $"[{string.Join(", ", value.EnumerateArray().Select(OnOneLine))}]"
            : CompactJson.Of(value);
    }

    // A number of over 18 digits is left as it is, or different ids would meet.
    private static string PlainForm(JsonElement id) => id.ValueKind switch
    {
        JsonValueKind.Number when Fields.AsNumber(id.GetRawText()) is { Truncated: false } number => number.ToString(),
        JsonValueKind.Array => $"[{string.Join(',', id.EnumerateArray().Select(PlainForm))}]",
        _ => id.GetRawText(),
    };
}
