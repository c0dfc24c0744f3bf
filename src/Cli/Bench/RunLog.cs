using System.Text;

namespace HybridGis.Cli;

/// <summary>The CSV file of a campaign. It only grows, a whole line at a time, so a crash costs at most one run.</summary>
internal sealed class RunLog : IDisposable
{
    private readonly FileStream stream;

    private RunLog(FileStream stream, List<BenchRun> earlier) => (this.stream, Earlier) = (stream, earlier);

    /// <summary>The runs that the file held when it was opened.</summary>
    public IReadOnlyList<BenchRun> Earlier { get; }

    public static RunLog Open(string path)
    {
        if (path is "" or ['-', ..])
            throw new InputException($"--output needs the name of a file, not '{path}'.");
        FileStream? stream = null;
        try
        {
            // Either choice keeps a second campaign out, and lets ordinary tools read along.
            var share = OperatingSystem.IsWindows() ? FileShare.Read : FileShare.None;
            stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, share, bufferSize: 0);
            var log = new RunLog(stream, Recover(stream, path));
            if (stream.Length == 0)
                log.Write(RunCsv.Header + "\n");
            stream = null;
            return log;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string problem = Directory.Exists(path) ? "it is a folder." : error.Message;
            throw new InputException($"--output: cannot write '{path}': {problem}", error);
        }
        finally
        {
            stream?.Dispose();
        }
    }

    public void Append(BenchRun run) => Write(RunCsv.Line(run));

    public void Dispose() => stream.Dispose();

    /// <summary>
    /// Reads the whole lines. A half-written last one is cut off only once all the rest is known to be ours.
    /// </summary>
    private static List<BenchRun> Recover(FileStream stream, string path)
    {
        if (!stream.CanSeek || stream.Length > Array.MaxLength || !BeginsWithHeader(stream))
        {
            throw new InputException(
                $"{path}: this is not a CSV file of this hgis bench, and was left as it is; give another --output");
        }

        byte[] bytes = new byte[stream.Length];
        stream.Position = 0;
        stream.ReadExactly(bytes);
        int whole = bytes.AsSpan().LastIndexOf((byte)'\n') + 1;
        var runs = whole == 0 ? [] : RunCsv.Read(Encoding.UTF8.GetString(bytes, 0, whole), path);

        // After a power cut, a file can end in zeros.
        string tail = Encoding.UTF8.GetString(bytes.AsSpan(whole)).TrimEnd('\0');
        if (whole > 0 && tail.Length > 0 && tail.Split(',')[0] != RunCsv.Version)
            throw new InputException($"{path}: the last line is not a run; delete it, or give another --output");
        if (whole < bytes.Length)
            stream.SetLength(whole);
        stream.Position = whole;
        return runs;
    }

    private static bool BeginsWithHeader(FileStream stream)
    {
        byte[] bytes = new byte[RunCsv.Header.Length + 1];
        string start = Encoding.UTF8.GetString(bytes, 0, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        bool cutShort = start.Length >= RunCsv.VersionColumn.Length
            && RunCsv.Header.StartsWith(start, StringComparison.Ordinal);
        return start.Length == 0 || cutShort || start.TrimEnd('\r', '\n') == RunCsv.Header;
    }

    private void Write(string line)
    {
        stream.Write(Encoding.UTF8.GetBytes(line));
        stream.Flush(flushToDisk: true);
    }
}
