using System.Text.Json;
using HybridGis.Formats;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;

namespace HybridGis.Spatial;

/// <summary>
/// Reads one layer of features from a GeoPackage. Only plain tables are queried, so none of the file's own SQL runs.
/// </summary>
internal sealed class GeoPackage(SqliteConnection database, SourceMap map, CancellationToken cancellation)
{
    private const int HeaderBytes = 8;

    public static SourceMap Read(UnpackedFile file, string? layer, CancellationToken cancellation)
    {
        // SQLite needs a file. A copy also serves for a pipe or an archive, and nothing is written beside the user's.
        var folder = Directory.CreateTempSubdirectory("hgis-");
        try
        {
            string copy = Path.Join(folder.FullName, "map.gpkg");
            using (var target = File.Create(copy))
                file.Content.CopyTo(target);
            var settings = new SqliteConnectionStringBuilder
            {
                DataSource = copy,
                Mode = SqliteOpenMode.ReadOnly,
                Pooling = false,
            };
            using var database = new SqliteConnection(settings.ToString());
            database.Open();
            var map = new SourceMap(file.Name);
            new GeoPackage(database, map, cancellation).ReadLayer(layer);
            return map;
        }
        catch (Exception error) when (error is SqliteException or InvalidOperationException or InvalidCastException)
        {
            throw new InputException(
                $"{file.Name}: the GeoPackage is cut short or damaged; get the whole file again", error);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Identifier(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    /// <summary>
    /// A shape is "GP", a version, flags, the code of its system and perhaps a box, and then well-known binary.
    /// </summary>
    private static Geometry Decode(object cell, WellKnownShapes shapes)
    {
        if (cell is DBNull)
            return Point.Empty;
        if (cell is not byte[] { Length: > HeaderBytes } bytes || bytes is not [(byte)'G', (byte)'P', _, var flags, ..])
            throw new InputException("its geometry is not in the form of a GeoPackage; export the map again");
        int boxNumbers = ((flags >> 1) & 7) switch { 0 => 0, 1 => 4, 2 or 3 => 6, _ => 8 };
        bool isEmpty = (flags & 0x10) != 0;
        int start = Math.Min(bytes.Length, HeaderBytes + (boxNumbers * sizeof(double)));
        return isEmpty ? Point.Empty : shapes.FromBinary(bytes[start..]);
    }

    private static void WriteCell(Utf8JsonWriter json, object cell)
    {
        if (cell is long whole)
            json.WriteNumberValue(whole);
        else if (cell is double number && double.IsFinite(number))
            json.WriteNumberValue(number);
        else if (cell is string text)
            json.WriteStringValue(text);
        else
            json.WriteNullValue();
    }

    private void ReadLayer(string? wanted)
    {
        if (!IsPlainTable("gpkg_geometry_columns") || !IsPlainTable("gpkg_spatial_ref_sys"))
        {
            throw new InputException(
                $"{map.Name}: this SQLite database is no GeoPackage with features; export the map as one");
        }

        var layers = Query("SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns ORDER BY 1").ToList();
        object[] layer = MapFile.ChooseLayer(layers, row => (string)row[0], wanted, map.Name);
        var (table, geometry) = ((string)layer[0], (string)layer[1]);
        if (!IsPlainTable(table))
        {
            throw new InputException(
                $"{map.Name}: the layer {Fields.Quote(table)} is a view or is missing; export it as a layer of its own");
        }

        map.System = SystemOf(layer[2]);

        // This list leaves out the columns that are computed.
        string[] columns = [.. Query("SELECT name FROM pragma_table_info($0)", table).Select(row => (string)row[0])];
        int shape = Array.FindIndex(columns, column => column.Equals(geometry, StringComparison.OrdinalIgnoreCase));
        if (shape < 0)
        {
            throw new InputException(
                $"{map.Name}: the layer {Fields.Quote(table)} has no column {Fields.Quote(geometry)}; export the map again");
        }

        string[] fields = [.. columns.Where((_, column) => column != shape)];
        string selected = string.Join(", ", fields.Append(geometry).Select(Identifier));
        AddFeatures(Query($"SELECT {selected} FROM {Identifier(table)} NOT INDEXED"), map.Fields.AddColumns(fields));
    }

    private void AddFeatures(IEnumerable<object[]> rows, string[] titles)
    {
        var (text, shapes) = (new JsonText(), new WellKnownShapes());
        foreach (object[] row in rows)
        {
            var feature = new SourceFeature(map.Features.Count + 1) { PropertiesJson = text.OfObject(WriteFields) };
            map.Features.Add(feature);
            feature.Locate(() => Decode(row[^1], shapes), text);

            void WriteFields(Utf8JsonWriter json)
            {
                foreach (var (title, cell) in titles.Zip(row))
                {
                    json.WritePropertyName(title);
                    WriteCell(json, cell);
                }
            }
        }
    }

    // The codes 0 and -1 stand for no system. Writers use the first, "geographic", for anything, and GDAL has a third.
    private DeclaredSystem SystemOf(object code)
    {
        const string sql = "SELECT definition, organization, organization_coordsys_id FROM gpkg_spatial_ref_sys "
            + "WHERE srs_id = $0 AND srs_id > 0";
        return Query(sql, code).FirstOrDefault() switch
        {
            [string wkt, ..] when wkt.Contains('[') && !wkt.Contains("\"Undefined ", StringComparison.Ordinal) =>
                DeclaredSystem.OfPrj(wkt),
            [_, string authority and not ("NONE" or "GDAL"), long number] =>
                DeclaredSystem.OfGeoJson(FormattableString.Invariant($"{authority}:{number}")),
            _ => new DeclaredSystem { Silence = "the layer names no coordinate system" },
        };
    }

    private bool IsPlainTable(string name) =>
        Query("SELECT 1 FROM sqlite_master WHERE type = 'table' AND rootpage > 0 AND name = $0 COLLATE NOCASE", name).Any();

    private IEnumerable<object[]> Query(string sql, object? parameter = null)
    {
        using var command = new SqliteCommand(sql, database);
        if (parameter is not null)
            command.Parameters.AddWithValue("$0", parameter);
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            object[] row = new object[reader.FieldCount];
            reader.GetValues(row);
            yield return row;
        }
    }
}
