using System.Text.Json;
using HybridGis.Core.Building;
using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>Reads JSON in NetworkX's node-link form. Its keys have the synonyms that a table's titles have.</summary>
internal sealed class NodeLinkReader
{
    private readonly InstanceAssembler assembler = new();
    private readonly List<bool> idIsText = [];
    private readonly List<NamedValue> attributes = [];
    private readonly InstanceSource source;
    private readonly JsonSections sections;
    private readonly NodeIds ids;
    private readonly ProfitAttributes profits;
    private PenaltyAttributes penalties = null!;
    private NodeLinkGraph graph = new();
    private SparseKeys sparse = null!;
    private NodeLinkMap? map;
    private bool numbered = true, isDirected, hasIdKeys = true;

    private NodeLinkReader(InstanceSource source)
    {
        this.source = source;
        sections = new JsonSections(TextChunks.Load(source.Content, source.Cancellation));
        ids = new NodeIds(assembler);
        profits = new ProfitAttributes(assembler, source.Options.ProfitField, takesVagueKeys: true);
    }

    public static bool HasSignature(FileHead head) =>
        head.StartsWith("{") && head.FirstLine![1..].TrimStart() is [] or ['"' or '/', ..] or "}";

    public static Instance Read(InstanceSource source)
    {
        var reader = new NodeLinkReader(source);
        string? place = null;
        try
        {
            reader.ReadSections();
            place = source.Name;
            return reader.Build();
        }
        catch (JsonException error)
        {
            throw new InputException($"{source.Name}:{JsonSections.Describe(error)}", error);
        }
        catch (Exception error) when (error is InputException or InvalidOperationException)
        {
            // System.Text.Json finds broken characters only when it decodes them.
            string problem = error is InputException ? error.Message : "a text is not valid Unicode; save the file as UTF-8";
            throw new InputException($"{place ?? Invariant($"{source.Name}:{reader.sections.Line}")}: {problem}", error);
        }
    }

    public static JsonElement? Member(JsonElement item, string name) =>
        item.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private static JsonElement Synonym(JsonElement item, Column column)
    {
        string[] keys = [.. item.EnumerateObject().Select(member => member.Name)];
        return (column.Find(keys) is >= 0 and int place ? Member(item, keys[place]) : null)
            ?? throw new InputException($"\"{column.Name}\" is missing; add it");
    }

    private void ReadSections()
    {
        bool hasMore = sections.Index(mayBeSequence: true);
        if (!sections.Has("nodes") && (sections.Has("features") || sections.Has("geometry")))
            throw new InputException("this is a map, not an instance; make one from it with `MapBuilder.Build`");
        if (hasMore)
        {
            throw new InputException(
                "more JSON follows the first object, so the file is malformed; keep one graph in a file");
        }

        if (!sections.Has("nodes"))
            throw new InputException("the JSON has no \"nodes\"; an instance is a graph in NetworkX's node-link form");
        if (sections.Has("adjacency") && !sections.Has("links") && !sections.Has("edges"))
        {
            throw new InputException(
                "this is NetworkX's adjacency form, which is not read; save the graph with node_link_data");
        }

        if (sections.Has("links") == sections.Has("edges"))
            throw new InputException("the JSON needs either \"edges\" or \"links\"; give exactly one, even if it is empty");
        if (sections.Has("graph") && sections.Get("graph") is { ValueKind: JsonValueKind.Object } members)
        {
            graph = new NodeLinkGraph(members, assembler.Warn);
            map = NodeLinkMap.Begin(members);
        }

        // A node without such a key has 0 of it, but a node without a profit gets 1.
        if (source.Options.ProfitField is { } key and not "profit" && graph.SparseFields.Contains(key, StringComparer.OrdinalIgnoreCase))
        {
            throw new InputException(
                $"`ReadOptions.ProfitField`: the key {Fields.Quote(key)} is among the \"sparseFields\", which cannot be "
                + "the profit; give it to every node, and take it off that list");
        }

        sparse = new SparseKeys(graph.SparseFields);
        isDirected = IsSet("directed");
        var parallel = IsSet("multigraph") ? new ParallelEdges(assembler) : null;
        penalties = new PenaltyAttributes(assembler, source.Options.EdgeValues, parallel) { ToleratesVagueKeys = true };
        ForEach("nodes", ReadNode);
        ForEach(sections.Has("links") ? "links" : "edges", ReadEdge);

        bool IsSet(string name) => sections.Has(name) && sections.Get(name).ValueKind == JsonValueKind.True;

        void ForEach(string name, Action<JsonElement> read) => sections.ForEach(name, item =>
        {
            source.Cancellation.ThrowIfCancellationRequested();
            read(item);
        });
    }

    private void ReadNode(JsonElement node)
    {
        var own = Member(node, "id");
        hasIdKeys &= own is not null;
        var id = own ?? Synonym(node, Column.Id);
        string label = NodeIds.Text(id);
        if (string.IsNullOrWhiteSpace(label))
            throw new InputException("the id is blank; give the node a name");
        int vertex = ids.Find(id, label) ?? ids.Add(id, label);
        bool isText = id.ValueKind == JsonValueKind.String;
        if (vertex == idIsText.Count)
        {
            idIsText.Add(isText);
            map?.Add(node);
        }

        if (idIsText[vertex] != isText)
        {
            throw new InputException(
                $"the id {Fields.Quote(label)} is used both with and without quotes; rename one of the nodes");
        }

        numbered &= !isText && label == Invariant($"{vertex + 1}");
        ReadFields(vertex, node);
    }

    private void ReadFields(int vertex, JsonElement node)
    {
        var outer = AttributesOf(node);
        if (graph.SparseFields.Length > 0)
            outer.RemoveAll(attribute => attribute.Key != "profit" && sparse.TryAdd(vertex, attribute));
        profits.Add(vertex, outer);
        if (Member(node, NodeLinkCells.InnerKey) is not { ValueKind: JsonValueKind.Object } inner)
            return;
        foreach (var attribute in inner.EnumerateObject().Select(member => Attribute(member.Name, member.Value)))
        {
            if (!sparse.TryAdd(vertex, attribute))
                profits.KeepAsField(vertex, attribute);
        }
    }

    private void ReadEdge(JsonElement edge)
    {
        int first = Find(Member(edge, "source") ?? Synonym(edge, Column.Source));
        int second = Find(Member(edge, "target") ?? Synonym(edge, Column.Target));
        if (edge.GetPropertyCount() == 2)
            assembler.AddPermanentEdge(first, second);
        else
            penalties.Add(new AttributedEdge(first, second, isDirected), AttributesOf(edge));
    }

    // The members of an inner object are never used unasked. They are listed as "data.weight", for the warning.
    private List<NamedValue> AttributesOf(JsonElement item)
    {
        attributes.Clear();
        foreach (var member in item.EnumerateObject())
        {
            var value = member.Value;
            bool isStructural = member.NameEquals("source"u8) || member.NameEquals("target"u8)
                || member.NameEquals("id"u8) || member.NameEquals("geometry"u8) || member.NameEquals(NodeLinkCells.InnerKey);
            if (isStructural)
                continue;
            if (value.ValueKind == JsonValueKind.Object && (map is null || source.Options.ProfitField is not null))
            {
                foreach (var inner in value.EnumerateObject())
                    attributes.Add(Attribute($"{member.Name}.{inner.Name}", inner.Value));
            }

            if (!member.NameEquals("properties"u8))
                attributes.Add(Attribute(member.NameEquals("penalty"u8) ? "penalty" : member.Name, value));
        }

        return attributes;
    }

    private static NamedValue Attribute(string key, JsonElement value) => new(key, value.ValueKind switch
    {
        JsonValueKind.Null => null,
        JsonValueKind.String => TextOf(value),
        JsonValueKind.Array => "[...]",
        JsonValueKind.Object => "{...}",
        _ => value.GetRawText(),
    });

    // Most texts are never used, so one with broken characters is kept as it was written.
    private static string TextOf(JsonElement value)
    {
        try
        {
            return value.GetString()!;
        }
        catch (InvalidOperationException)
        {
            return Fields.Decode(System.Runtime.InteropServices.JsonMarshal.GetRawUtf8Value(value)[1..^1]);
        }
    }

    private int Find(JsonElement id)
    {
        if (numbered && id.ValueKind == JsonValueKind.Number && id.TryGetInt32(out int number)
            && number >= 1 && number <= assembler.VertexCount)
        {
            return number - 1;
        }

        string label = NodeIds.Text(id);

        // Where nodes have only names, a number is a place in the list to some programs, and must not pass for a name.
        return ids.Find(id, label) is int vertex && (hasIdKeys || idIsText[vertex] == (id.ValueKind == JsonValueKind.String))
            ? vertex
            : throw new InputException($"no node has the id {Fields.Quote(label)}; add it to \"nodes\"");
    }

    private Instance Build()
    {
        profits.Finish(isOwnFile: graph.IsOwn);
        penalties.Finish();
        assembler.VertexFields.AddRange(sparse.Build(assembler.Describe));
        var instance = assembler.Build(keepEdges: false, source.Cancellation)
            .WithRequirements(graph.Requirements)
            .WithConstant(graph.Constant);
        return (numbered ? instance.WithNames(null) : instance).OnMap(map?.Build());
    }
}
