using HybridGis.Formats;

namespace HybridGis;

/// <summary>Reads instances, plain or packed, in the format that their content and name show. Writes the benchmark text format.</summary>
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
        return UnpackedFile.Read(stream, name, file => Read(new InstanceSource(file, options, cancellation)), cancellation);
    }

    private static Instance Read(InstanceSource source)
    {
        var format = FormatDetector.Detect(source.File, source.Options);
        if (Misfit(source.Options, format) is { } misfit)
            throw new InputException($"{source.Name}: {misfit}");
        var instance = format.Read(source);
        instance = instance.From(instance.Origin with { Format = format.Name });
        return source.Options.Complement ? ComplementGraph.Of(instance, source.Name, source.Cancellation) : instance;
    }

    // An option without effect shows that the user takes the file for something else.
    private static string? Misfit(ReadOptions options, FormatEntry format) => options switch
    {
        { EdgesPath: not null } when !format.TakesEdgeTable => "--edges goes with a vertex table, and this file is not one; leave out --edges",
        { Sense: not null } when !format.TakesSense =>
            $"--sense does not apply to the format {format.Name}; leave it out, or name one of {FormatTable.Names(other => other.TakesSense)} with --format",
        { ProfitField: not null } when !format.NamesItsFields =>
            $"--profit does not apply to the format {format.Name}, whose fields have no names; leave it out",
        { Problem: not null } when !format.HoldsSeveralProblems =>
            $"--problem does not apply to the format {format.Name}; leave it out, or name one of {FormatTable.Names(other => other.HoldsSeveralProblems)} with --format",
        _ => null,
    };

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
