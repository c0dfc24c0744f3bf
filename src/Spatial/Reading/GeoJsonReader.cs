using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Unicode;
using HybridGis.Formats;
using NetTopologySuite.Geometries;

namespace HybridGis.Spatial;

/// <summary>Reads a FeatureCollection, or one feature after another. Numbers keep their text, so profits stay exact.</summary>
internal sealed class GeoJsonReader(SourceMap map)
{
    public const string Expected = "a map has the form {\"type\": \"FeatureCollection\", \"features\": [...]}";
    private const string NotUnicode = "a text is not valid Unicode; save the file as UTF-8";

    private readonly JsonText text = new();

    public static SourceMap Read(Stream content, string name, CancellationToken cancellation)
    {
        var sections = new JsonSections(TextChunks.Load(content, cancellation));
        var map = new SourceMap(name);
        var reader = new GeoJsonReader(map);
        try
        {
            bool hasMore = sections.Index(mayBeSequence: true), isCollection = sections.Has("features");
            if (!isCollection && !(sections.Has("type") && sections.Get("type").ToString() == "Feature"))
                throw new InputException(sections.Has("nodes") ? "this is an instance already; give it to 'hgis solve'" : $"\"features\" is missing; {Expected}");
            if (isCollection && hasMore)
                throw new InputException("more JSON follows the collection; keep one collection in a file, or one feature on each line");
            map.System = DeclaredSystem.OfGeoJson(sections.Has("crs") ? CrsName(sections.Get("crs")) : null);
            if (isCollection)
                sections.ForEach("features", Add);
            else
                sections.ForEachInSequence(Add);
            return map;

            void Add(JsonElement item)
            {
                cancellation.ThrowIfCancellationRequested();
                reader.Add(item);
            }
        }
        catch (JsonException error)
        {
            throw new InputException($"{name}:{JsonSections.Describe(error)}", error);
        }
        catch (Exception error) when (error is InputException or InvalidOperationException)
        {
            throw new InputException($"{name}: {(error is InputException ? error.Message : NotUnicode)}", error);
        }
    }

    private static JsonElement? Member(JsonElement? item, string name) =>
        item is { ValueKind: JsonValueKind.Object } owner && owner.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private static string? CrsName(JsonElement crs)
    {
        var properties = Member(crs, "properties");
        return crs.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.String => crs.GetString(),
            _ when Member(properties, "code") is { } code => $"EPSG:{code}",
            _ => (Member(properties, "name") ?? Member(properties, "href"))?.ToString() ?? "unknown",
        };
    }

    private static Geometry Shape(JsonElement geometry, SourceFeature feature)
    {
        var factory = Shapes.Factory;
        string type = Member(geometry, "type")?.ToString() ?? throw new InputException("its geometry has no \"type\"; export the map as GeoJSON");
        var list = Member(geometry, type == "GeometryCollection" ? "geometries" : "coordinates");
        if (list is not { } items || (items.ValueKind == JsonValueKind.Array && items.GetArrayLength() == 0))
            return Point.Empty;
        return type switch
        {
            "Point" => ToPoint(items),
            "MultiPoint" => factory.CreateMultiPoint(Each(items, ToPoint)),
            "LineString" => ToLine(items),
            "MultiLineString" => factory.CreateMultiLineString(Each(items, ToLine)),
            "Polygon" => ToPolygon(items),
            "MultiPolygon" => factory.CreateMultiPolygon(Each(items, ToPolygon)),
            "GeometryCollection" => factory.CreateGeometryCollection(Each(items, part => Shape(part, feature))),
            _ => throw new InputException($"{Fields.Quote(type)} is not a GeoJSON geometry type; use Point, LineString, Polygon or their Multi forms"),
        };

        Point ToPoint(JsonElement position) => factory.CreatePoint(Position(position));

        LineString ToLine(JsonElement positions) => Shapes.Line(Each(positions, Position));

        LinearRing ToRing(JsonElement positions) => Shapes.Ring(Each(positions, Position), feature);

        Polygon ToPolygon(JsonElement rings) => Array.FindAll(Each(rings, ToRing), ring => !ring.IsEmpty) is [var shell, .. var holes]
            ? factory.CreatePolygon(shell, holes)
            : Polygon.Empty;
    }

    private static T[] Each<T>(JsonElement list, Func<JsonElement, T> convert)
    {
        var items = new T[list.ValueKind == JsonValueKind.Array ? list.GetArrayLength() : throw BadCoordinates()];
        int count = 0;
        foreach (var item in list.EnumerateArray())
            items[count++] = convert(item);
        return items;
    }

    private static Coordinate Position(JsonElement position) =>
        position.ValueKind == JsonValueKind.Array && position.GetArrayLength() >= 2
        && position[0] is { ValueKind: JsonValueKind.Number } x && position[1] is { ValueKind: JsonValueKind.Number } y
            ? Shapes.Position(x.GetDouble(), y.GetDouble())
            : throw BadCoordinates();

    private static InputException BadCoordinates() => new("its coordinates are not [x, y] pairs of numbers, nested as its type needs; correct them");

    private void Add(JsonElement item)
    {
        if (!Utf8.IsValid(JsonMarshal.GetRawUtf8Value(item)))
            throw new InputException(NotUnicode);
        var feature = new SourceFeature(map.Features.Count + 1);
        map.Features.Add(feature);
        try
        {
            feature.PropertiesJson = text.OfObject(json => WriteProperties(json, item));
            if (Member(item, "geometry") is not { } geometry)
                return;
            feature.Shape = Shape(geometry, feature);
            feature.GeometryJson = feature.HadOpenRing && !feature.Shape.IsEmpty ? text.Of(feature.Shape) : text.Of(geometry.WriteTo);
        }
        catch (InputException error)
        {
            feature.Fault = error.Message;
        }
    }

    private void WriteProperties(Utf8JsonWriter json, JsonElement item)
    {
        var properties = Member(item, "properties");
        if (Member(item, "id") is { } id && !(properties is { ValueKind: JsonValueKind.Object } own && own.TryGetProperty("id", out _)))
        {
            map.Fields.Add("id");
            json.WritePropertyName("id");
            id.WriteTo(json);
        }

        if (properties is not { ValueKind: JsonValueKind.Object } members)
            return;
        foreach (var property in members.EnumerateObject())
        {
            map.Fields.Add(property.Name);
            property.WriteTo(json);
        }
    }
}
