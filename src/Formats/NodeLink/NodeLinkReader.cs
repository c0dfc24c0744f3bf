using System.Text;
using System.Text.Json;
using HybridGis.Core.Building;
using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>Reads JSON in NetworkX's node-link form.</summary>
internal sealed class NodeLinkReader
{
    private readonly InstanceAssembler assembler = new();
    private readonly JsonSections sections = new();
    private readonly List<bool> idIsText = [];
    private readonly EdgeValues? weights;
    private NodeLinkMap? map;
    private bool numbered = true;
    private int withoutProfit;

    private NodeLinkReader(EdgeValues? weights) => this.weights = weights;

    /// <summary>Reads a graph. An edge's "weight" is refused unless <paramref name="weights"/> says what it is.</summary>
    public static Instance Read(Stream content, string name, EdgeValues? weights, CancellationToken cancellation)
    {
        using var lines = new LineScanner(content, cancellation);
        var reader = new NodeLinkReader(weights);
        string? place = null;
        try
        {
            reader.sections.Load(lines);
            reader.ReadSections(cancellation);
            place = name;
            return reader.Build(cancellation);
        }
        catch (JsonException error)
        {
            throw new InputException(
                Invariant($"{name}:{error.LineNumber + 1}: the JSON is malformed or cut short at byte {error.BytePositionInLine + 1} of the line; ")
                + "save it again, without NaN or Infinity",
                error);
        }
        catch (Exception error) when (error is InputException or InvalidOperationException)
        {
            // System.Text.Json finds broken characters only when it decodes them.
            string problem = error is InputException ? error.Message : "a text is not valid Unicode; save the file as UTF-8";
            throw new InputException($"{place ?? Invariant($"{name}:{reader.sections.Line}")}: {problem}", error);
        }
    }

    private static JsonElement? Member(JsonElement item, string name) =>
        item.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private static JsonElement Required(JsonElement item, string name) =>
        Member(item, name) ?? throw new InputException($"\"{name}\" is missing; add it");

    /// <summary>A value as it was typed. NetworkX writes a tuple, such as a node of a grid, as a list.</summary>
    private static string Text(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Array => $"[{string.Join(',', value.EnumerateArray().Select(part => part.GetRawText()))}]",
        _ => value.GetRawText(),
    };

    private static Number ParseNumber(JsonElement value, string what) => Fields.ParseNumber(Encoding.UTF8.GetBytes(Text(value)), what);

    private void ReadSections(CancellationToken cancellation)
    {
        if (!sections.Has("nodes") && sections.Has("features"))
            throw new InputException("this is a map, not an instance; make one from it with 'hgis build'");
        if (!sections.Has("nodes"))
            throw new InputException("the JSON has no \"nodes\"; an instance is a graph in NetworkX's node-link form");
        if (sections.Has("links") == sections.Has("edges"))
            throw new InputException("the JSON needs either \"edges\" or \"links\"; give exactly one, even if it is empty");
        if (sections.Has("graph") && sections.Get("graph") is { ValueKind: JsonValueKind.Object } graph)
        {
            if (Member(graph, NodeLinkWriter.VersionField) is { } version && Text(version) != NodeLinkWriter.Version)
                throw new InputException($"the format is {Fields.Quote(Text(version))}, and this version reads format {NodeLinkWriter.Version}; use a newer hgis");
            map = NodeLinkMap.Begin(graph);
        }

        ForEach("nodes", ReadNode);
        ForEach(sections.Has("links") ? "links" : "edges", ReadEdge);

        void ForEach(string name, Action<JsonElement> read) => sections.ForEach(name, item =>
        {
            cancellation.ThrowIfCancellationRequested();
            read(item);
        });
    }

    private void ReadNode(JsonElement node)
    {
        var id = Required(node, "id");
        string label = Text(id);
        if (string.IsNullOrWhiteSpace(label))
            throw new InputException("the id is blank; give the node a name");
        var profit = Member(node, "profit") ?? Member(node, "weight");
        withoutProfit += profit is null ? 1 : 0;
        int vertex = assembler.AddVertex(label, profit is { } given ? ParseNumber(given, "profit") : new Number(1));
        bool isText = id.ValueKind == JsonValueKind.String;
        if (vertex == idIsText.Count)
        {
            idIsText.Add(isText);
            map?.Add(node);
        }

        if (idIsText[vertex] != isText)
            throw new InputException($"the id {Fields.Quote(label)} is used both with and without quotes; rename one of the nodes");
        numbered &= !isText && label == Invariant($"{vertex + 1}");
    }

    private void ReadEdge(JsonElement edge)
    {
        int first = Find(Required(edge, "source")), second = Find(Required(edge, "target"));
        if (!edge.TryGetProperty("penalty", out var penalty) && Member(edge, "weight") is { } weight && weights != EdgeValues.Ignore)
        {
            penalty = weights is not null ? weight : throw new InputException(
                "the edge has a \"weight\"; add --edge-values penalty if it is a penalty, or --edge-values ignore to make the edge permanent");
        }

        if (penalty.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null || Text(penalty).ToLowerInvariant() is "" or "permanent")
            assembler.AddPermanentEdge(first, second);
        else
            assembler.AddRemovableEdge(first, second, ParseNumber(penalty, "penalty"));
    }

    private int Find(JsonElement id) => assembler.TryFindVertex(Text(id), out int vertex)
        ? vertex
        : throw new InputException($"no node has the id {Fields.Quote(Text(id))}; add it to \"nodes\"");

    private Instance Build(CancellationToken cancellation)
    {
        if (withoutProfit > 0 && withoutProfit < assembler.VertexCount)
            assembler.Warn(Invariant($"gave profit 1 to the nodes without a \"profit\" or \"weight\": {withoutProfit} of {assembler.VertexCount}"));
        var instance = assembler.Build(keepEdges: false, cancellation);
        return (numbered ? new Instance(instance.Graph, instance.Scale.Decimals, null, instance.Warnings) : instance).OnMap(map?.Build());
    }
}
