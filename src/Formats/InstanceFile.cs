using HybridGis.Formats;

namespace HybridGis;

/// <summary>Reads instances, plain or gzip, in the format that their content and name show. Writes the benchmark text format.</summary>
public static class InstanceFile
{
    /// <summary>Reads the instance in a file.</summary>
    /// <exception cref="InputException">The file cannot be read or is malformed.</exception>
    public static Instance Read(string path) => Read(path, CancellationToken.None);

    /// <summary>Reads the instance in a file.</summary>
    /// <exception cref="InputException">The file cannot be read or is malformed.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Instance Read(string path, CancellationToken cancellationToken) => Read(path, new ReadOptions(), cancellationToken);

    /// <summary>Reads the instance in a stream, which stays open. Errors call it <paramref name="name"/>.</summary>
    /// <exception cref="InputException">The stream cannot be read or is malformed.</exception>
    public static Instance Read(Stream stream, string name) => Read(stream, name, CancellationToken.None);

    /// <summary>Reads the instance in a stream, which stays open. Errors call it <paramref name="name"/>.</summary>
    /// <exception cref="InputException">The stream cannot be read or is malformed.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Instance Read(Stream stream, string name, CancellationToken cancellationToken) =>
        Read(stream, name, new ReadOptions(), cancellationToken);

    /// <summary>Writes an instance with all its decimals. Vertex names become comments. The stream stays open.</summary>
    public static void Write(Instance instance, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(stream);
        BenchmarkWriter.Write(instance, stream);
    }

    internal static Instance Read(string path, ReadOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(path);
        using var stream = Open(path);
        return Read(stream, path, options, cancellation);
    }

    internal static Instance Read(Stream stream, string name, ReadOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        try
        {
            using var content = GzipInput.Open(stream, FormatDetector.HeadBytes, cancellation);
            var format = FormatDetector.Detect(content.Head, name, options);
            if (options.EdgesPath is not null && format != InstanceFormat.Csv)
                throw new InputException($"{name}: --edges goes with a vertex table, and this file is not one; leave out --edges");
            var instance = Parse(format, content, name, options, cancellation);
            return options.Complement ? ComplementGraph.Of(instance, name, cancellation) : instance;
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            throw new InputException($"{name}: reading failed: {error.Message}", error);
        }
    }

    private static Instance Parse(InstanceFormat format, Stream content, string name, ReadOptions options, CancellationToken cancellation) => format switch
    {
        InstanceFormat.Csv => TableReader.Read(content, name, options, cancellation),
        InstanceFormat.Json => NodeLinkReader.Read(content, name, options.EdgeValues, cancellation),
        _ => ReadGraph(format, content, name, options, cancellation),
    };

    private static Instance ReadGraph(InstanceFormat format, Stream content, string name, ReadOptions options, CancellationToken cancellation)
    {
        GraphReader reader = format switch
        {
            InstanceFormat.Dimacs => new BenchmarkReader(options.EdgeValues),
            InstanceFormat.Pace => new PaceReader(),
            InstanceFormat.Metis => new MetisReader(options.EdgeValues),
            InstanceFormat.EdgeList => new EdgeListReader(options),
            InstanceFormat.MatrixMarket => new MatrixMarketReader(options.EdgeValues),
            InstanceFormat.BiqMac => new BiqMacReader(),
            _ => throw new InputException($"{name}: {format} is not a graph format; name one with --format"),
        };
        return reader.Read(content, name, cancellation);
    }

    internal static FileStream Open(string path)
    {
        if (path.Length == 0)
            throw new InputException("the file name is empty; give the path of an instance file");
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0, FileOptions.SequentialScan);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string problem = error switch
            {
                _ when Directory.Exists(path) => "this is a folder; give the path of an instance file",
                FileNotFoundException or DirectoryNotFoundException => "no such file; check the path",
                UnauthorizedAccessException => "permission denied; make the file readable",
                _ => $"cannot open the file: {error.Message}",
            };
            throw new InputException($"{path}: {problem}", error);
        }
    }
}
