using HybridGis.Spatial;

namespace HybridGis.Maps;

/// <summary>
/// Makes instances from GeoJSON, GeoPackages, shapefiles and tables:
/// a vertex for each feature, and an edge for each pair that a rule names.
/// </summary>
public static class MapBuilder
{
    /// <summary>Makes an instance from the map in a file.</summary>
    /// <exception cref="InputException">
    /// The map cannot be read, a feature is faulty, or an option is wrong or missing.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static BuiltMap Build(string path, MapOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Check();
        return Assemble(MapFile.Read(path, options, cancellationToken), options, cancellationToken);
    }

    /// <summary>
    /// Makes an instance from the map in a stream, which stays open. Errors call it <paramref name="name"/>.
    /// </summary>
    /// <exception cref="InputException">
    /// The map cannot be read, a feature is faulty, or an option is wrong or missing.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static BuiltMap Build(
        Stream stream, string name, MapOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Check();
        return Assemble(MapFile.Read(stream, name, options, cancellationToken), options, cancellationToken);
    }

    /// <summary>The files that a map consists of, which no output should replace. A shapefile has several.</summary>
    public static IReadOnlyList<string> FilesOf(string path) => MapFile.Parts(path);

    private static BuiltMap Assemble(SourceMap map, MapOptions options, CancellationToken cancellation)
    {
        var (instance, frame) = MapAssembler.Build(map, options, cancellation);
        string? field = options.ProfitField is { } given ? map.Fields.Resolve("`MapOptions.ProfitField`", given) : null;
        var origin = new InstanceOrigin(profits: field is null ? "every profit is 1" : $"profits from the field '{field}'");
        return new BuiltMap(instance.From(origin), frame, field);
    }
}
