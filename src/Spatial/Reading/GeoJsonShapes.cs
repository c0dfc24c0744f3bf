using System.Text.Json;
using HybridGis.Formats;
using NetTopologySuite.Geometries;

namespace HybridGis.Spatial;

/// <summary>Reads a GeoJSON geometry, for building an instance and for drawing it.</summary>
internal static class GeoJsonShapes
{
    public static JsonElement? Member(JsonElement? item, string name)
    {
        if (item is not { ValueKind: JsonValueKind.Object } owner || !owner.TryGetProperty(name, out var value))
            return null;
        return value.ValueKind == JsonValueKind.Null ? null : value;
    }

    public static Geometry Read(JsonElement geometry, SourceFeature feature)
    {
        var factory = Shapes.Factory;
        string type = Member(geometry, "type")?.ToString()
            ?? throw new InputException("its geometry has no \"type\"; export the map as GeoJSON");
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
            "GeometryCollection" => factory.CreateGeometryCollection(Each(items, part => Read(part, feature))),
            _ => throw new InputException(
                $"{Fields.Quote(type)} is not a GeoJSON geometry type; use Point, LineString, Polygon or their Multi forms"),
        };

        Point ToPoint(JsonElement position) => factory.CreatePoint(Position(position));

        LineString ToLine(JsonElement positions) => Shapes.Line(Each(positions, Position));

        LinearRing ToRing(JsonElement positions) => Shapes.Ring(Each(positions, Position), feature);

        Polygon ToPolygon(JsonElement list)
        {
            var rings = Array.FindAll(Each(list, ToRing), ring => !ring.IsEmpty);
            return rings is [var shell, .. var holes] ? factory.CreatePolygon(shell, holes) : Polygon.Empty;
        }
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

    private static InputException BadCoordinates() =>
        new("its coordinates are not [x, y] pairs of numbers, nested as its type needs; correct them");
}
