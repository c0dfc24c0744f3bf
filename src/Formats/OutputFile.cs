namespace HybridGis;

/// <summary>
/// A file that is written whole or not at all: beside its place first, then renamed. Preparing it finds out
/// whether it can be written, before any time goes into its content.
/// </summary>
public sealed class OutputFile : IDisposable
{
    private readonly string target;

    // A pipe or a device, such as /dev/null, must be written to and never replaced.
    private readonly FileStream? device;

    private OutputFile(string name, string target, FileStream? device) =>
        (Name, this.target, this.device) = (name, target, device);

    /// <summary>The path as the user gave it.</summary>
    public string Name { get; }

    /// <summary>Checks that a path can be written and is none of the inputs. No content changes yet.</summary>
    /// <exception cref="InputException">It cannot be written, or is an input.</exception>
    public static OutputFile Prepare(string path, params ReadOnlySpan<string> inputs)
    {
        if (path.Length == 0 || Path.EndsInDirectorySeparator(path) || Directory.Exists(path))
            throw new InputException($"Cannot write '{path}': give the name of a file, not of a folder.");
        try
        {
            string target = FollowLinks(path);
            foreach (string input in inputs)
            {
                if (File.Exists(input) && IsSamePath(FollowLinks(input), target))
                    throw new InputException($"Cannot write '{path}': it would overwrite the input. Choose another name.");
            }

            var device = OpenIfDevice(path);
            if (device is null)
                CheckWritable(Beside(target));
            return new OutputFile(path, target, device);
        }
        catch (Exception error) when (IsWriteFailure(error))
        {
            throw Failure(path, error);
        }
    }

    /// <summary>Writes the content. After a failure, a file that was there before is unchanged.</summary>
    /// <exception cref="InputException">The system refused a write.</exception>
    public void Write(Action<Stream> content)
    {
        try
        {
            if (device is not null)
                content(device);
            else
                Replace(content);
        }
        catch (Exception error) when (IsWriteFailure(error))
        {
            throw Failure(Name, error);
        }
    }

    /// <summary>Prepares a file and writes it.</summary>
    internal static void Save(string path, Action<Stream> content)
    {
        using var file = Prepare(path);
        file.Write(content);
    }

    /// <summary>
    /// Whether the system refused a write. .NET reports a file that outgrows its limit as a bad argument.
    /// </summary>
    internal static bool IsWriteFailure(Exception error) => error is IOException or UnauthorizedAccessException
        || (error is ArgumentOutOfRangeException && error.Message.Contains("file length", StringComparison.Ordinal));

    /// <summary>Whether writing this file would replace the other.</summary>
    public bool IsSameFileAs(OutputFile other) => device is null && IsSamePath(target, other.target);

    /// <summary>Closes the pipe or device, if the path named one.</summary>
    public void Dispose() => device?.Dispose();

    private void Replace(Action<Stream> content)
    {
        string draft = Beside(target);
        var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write);
        try
        {
            using (stream)
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                content(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        catch
        {
            File.Delete(draft);
            throw;
        }
    }

    private static void CheckWritable(string path) =>
        new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose).Dispose();

    private static FileStream? OpenIfDevice(string path)
    {
        FileStream stream;
        try
        {
            stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (FileNotFoundException)
        {
            return null;
        }

        if (!IsOrdinaryFile(stream))
            return stream;
        stream.Dispose();
        return null;
    }

    // .NET does not tell a file's type. Devices look empty, and only ordinary files can be given a length.
    private static bool IsOrdinaryFile(FileStream stream)
    {
        try
        {
            if (stream.Length == 0)
                stream.SetLength(0);
            return true;
        }
        catch (Exception error) when (error is IOException or NotSupportedException)
        {
            return false;
        }
    }

    private static string Beside(string target) =>
        Path.Join(Path.GetDirectoryName(target), $".hgis-{Path.GetRandomFileName()}.tmp");

    private static string FollowLinks(string path)
    {
        path = Path.GetFullPath(path);
        if (Path.GetDirectoryName(path) is not { } folder)
            return path;
        var entry = new FileInfo(Path.Join(FollowLinks(folder), Path.GetFileName(path)));
        if (entry.LinkTarget is null)
            return entry.FullName;
        return FollowLinks(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private static bool IsSamePath(string first, string second) => string.Equals(
        first, second, OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    private static InputException Failure(string path, Exception error)
    {
        string cause = error switch
        {
            DirectoryNotFoundException or FileNotFoundException => "its folder does not exist or takes no files.",
            UnauthorizedAccessException => "permission denied.",
            ArgumentOutOfRangeException => "it would exceed the limit on the size of a file.",
            _ => error.Message,
        };
        return new InputException($"Cannot write '{path}': {cause}", error);
    }
}
