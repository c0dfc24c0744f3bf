using HybridGis.Formats;

namespace HybridGis.Spatial;

/// <summary>Picks the reader for a map: a shapefile by its name, GeoJSON and CSV by their content.</summary>
internal static class MapFile
{
    private const string Kinds = "GeoJSON, a shapefile or a CSV file of points";

    /// <summary>The files that a map consists of, which no output may replace.</summary>
    public static string[] Parts(string path) => Extension(path) == ".shp" ? [path, .. Shapefile.Companions(path)] : [path];

    /// <summary>Reads the map in a file, or in <paramref name="input"/> when the path is "-".</summary>
    public static SourceMap Read(string path, Stream input, MapOptions options, CancellationToken cancellation)
    {
        string name = path == "-" ? "standard input" : path;
        try
        {
            if (Directory.Exists(path))
                throw new InputException($"{name}: this is a folder; give {Kinds}");
            using var file = path == "-" ? null : InstanceFile.Open(path);
            return Extension(path) switch
            {
                ".shp" or ".zip" when options.Axes is not null => throw NotATable(name),
                ".shp" => Shapefile.Read(path, cancellation),
                ".zip" => Shapefile.ReadZip(file!, name, cancellation),
                ".dbf" or ".shx" or ".prj" or ".cpg" => throw new InputException($"{name}: this is a part of a shapefile; give the .shp file"),
                ".gpkg" or ".kml" or ".kmz" or ".gml" or ".gpx" or ".fgb" or ".parquet" or ".xlsx" or ".xls" or ".ods" =>
                    throw new InputException($"{name}: this format is not read; export it as {Kinds}"),
                _ => ReadText(file ?? input, name, options, cancellation),
            };
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            throw new InputException($"{name}: reading failed: {error.Message}", error);
        }
    }

    private static SourceMap ReadText(Stream stream, string name, MapOptions options, CancellationToken cancellation)
    {
        using var content = GzipInput.Open(stream, FormatDetector.HeadBytes, cancellation);

        // This names an empty file, a binary one or a failed download for what it is.
        FormatDetector.Detect(content.Head, name, new ReadOptions { Format = InstanceFormat.Csv });
        var head = new FileHead(content.Head);
        if (head.StartsWith("{") || head.StartsWith("//") || head.StartsWith("/*"))
            return options.Axes is null ? GeoJsonReader.Read(content, name, cancellation) : throw NotATable(name);
        if (Extension(name) is ".json" or ".geojson")
            throw new InputException($"{name}: the file begins with {Fields.Quote(head.FirstLine ?? "")}, but {GeoJsonReader.Expected}");
        return PointTable.Read(content, name, options, cancellation);
    }

    private static InputException NotATable(string name) => new($"{name}: --x and --y name the columns of a CSV file, and this is not one; leave them out");

    private static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();
}
