using System.Text.Json;
using HybridGis.Core;

namespace HybridGis.Formats;

/// <summary>
/// The map in node-link JSON: "coordinates" and "crs" on the graph, "geometry" and "properties" on each node.
/// </summary>
internal sealed class NodeLinkMap(bool isLonLat, string? crs)
{
    private const string LonLat = "lonlat", Planar = "planar";
    private readonly List<MapFeature> features = [];

    /// <summary>
    /// Null unless the graph says that it lies on a map. Other programs use the same names for other things.
    /// </summary>
    public static NodeLinkMap? Begin(JsonElement graph) => TextOf(graph, "coordinates") is (LonLat or Planar) and var kind
        ? new NodeLinkMap(kind == LonLat, TextOf(graph, "crs"))
        : null;

    public static string GraphFields(MapLayer? map)
    {
        if (map is null)
            return "";
        string? quotedCrs = map.Crs is null ? null : $"\"{JsonEncodedText.Encode(map.Crs)}\"";
        return $", \"coordinates\": \"{(map.IsLonLat ? LonLat : Planar)}\"" + Field("crs", quotedCrs);
    }

    public static string NodeFields(MapLayer? map, int vertex) => map is null
        ? ""
        : Field("properties", map.Features[vertex].Properties) + Field("geometry", map.Features[vertex].Geometry);

    public void Add(JsonElement node) =>
        features.Add(new MapFeature(ObjectOf(node, "geometry"), ObjectOf(node, "properties")));

    public MapLayer Build() => new([.. features], isLonLat, crs);

    private static string Field(string name, string? json) => json is null ? "" : $", \"{name}\": {json}";

    private static string? TextOf(JsonElement item, string name) =>
        item.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.String ? value.GetString() : null;

    private static string? ObjectOf(JsonElement node, string name) =>
        node.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.Object ? CompactJson.Of(value) : null;
}
