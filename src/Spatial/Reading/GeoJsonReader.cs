using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Unicode;
using HybridGis.Formats;
using static HybridGis.Spatial.GeoJsonShapes;

namespace HybridGis.Spatial;

/// <summary>
/// Reads a FeatureCollection, or one feature after another. Numbers keep their text, so profits stay exact.
/// </summary>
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
            bool hasMore = sections.Index(mayBeSequence: true);
            bool isCollection = sections.Has("features");
            if (!isCollection && !(sections.Has("type") && sections.Get("type").ToString() == "Feature"))
            {
                throw new InputException(sections.Has("nodes")
                    ? "this is an instance already; give it to `Solver.Solve`"
                    : $"\"features\" is missing; {Expected}");
            }

            if (isCollection && hasMore)
            {
                throw new InputException(
                    "more JSON follows the collection; keep one collection in a file, or one feature on each line");
            }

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
            feature.Shape = GeoJsonShapes.Read(geometry, feature);
            bool wasChanged = feature.HadOpenRing && !feature.Shape.IsEmpty;
            feature.GeometryJson = wasChanged ? text.Of(feature.Shape) : text.Of(geometry.WriteTo);
        }
        catch (InputException error)
        {
            feature.Fault = error.Message;
        }
    }

    private void WriteProperties(Utf8JsonWriter json, JsonElement item)
    {
        var properties = Member(item, "properties");
        bool HasOwnId() => properties is { ValueKind: JsonValueKind.Object } own && own.TryGetProperty("id", out _);
        if (Member(item, "id") is { } id && !HasOwnId())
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
