using System.Text;

namespace HybridGis.Cli;

/// <summary>
/// The CSV file of a campaign. It grows a whole line at a time, so a crash costs at most one run. It stays in the plain
/// format, which every hgis reads, until a run has requirements.
/// </summary>
internal sealed class RunLog : IDisposable
{
    private readonly string path;
    private readonly List<BenchRun> runs = [];
    private RunCsv format = RunCsv.Plain;
    private FileStream stream = null!;

    private RunLog(string path) => this.path = path;

    /// <summary>The runs that the file holds.</summary>
    public IReadOnlyList<BenchRun> Runs => runs;

    public static RunLog Open(string path)
    {
        if (path is "" or ['-', ..])
            throw new InputException($"--output needs the name of a file, not '{path}'.");
        var log = new RunLog(path);
        log.Acquire();
        return log;
    }

    public void Append(BenchRun run)
    {
        if (run.HasRequirements && format == RunCsv.Plain)
            Widen();
        Write(format.Line(run));
        runs.Add(run);
    }

    public void Dispose() => stream.Dispose();

    private static RunCsv? FormatOf(FileStream stream)
    {
        byte[] bytes = new byte[RunCsv.WithRequirements.Header.Length + 1];
        string start = Encoding.UTF8.GetString(bytes, 0, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        bool cutShort = start.Length >= RunCsv.VersionColumn.Length
            && RunCsv.Plain.Header.StartsWith(start, StringComparison.Ordinal);
        string header = start.Split('\r', '\n')[0];
        if (start.Length == 0 || cutShort || header == RunCsv.Plain.Header)
            return RunCsv.Plain;
        return header == RunCsv.WithRequirements.Header ? RunCsv.WithRequirements : null;
    }

    private void Acquire()
    {
        FileStream? opened = null;
        try
        {
            // Either choice keeps a second campaign out, and lets ordinary tools read along.
            var share = OperatingSystem.IsWindows() ? FileShare.Read : FileShare.None;
            stream = opened = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, share, bufferSize: 0);
            Recover();
            if (stream.Length == 0)
                Write(format.Header + "\n");
            opened = null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string problem = Directory.Exists(path) ? "it is a folder." : error.Message;
            throw new InputException($"--output: cannot write '{path}': {problem}", error);
        }
        finally
        {
            opened?.Dispose();
        }
    }

    /// <summary>Writes the file anew with the further columns, whole or not at all.</summary>
    private void Widen()
    {
        var wide = RunCsv.WithRequirements;
        byte[] bytes = Encoding.UTF8.GetBytes(string.Concat(runs.Select(wide.Line).Prepend(wide.Header + "\n")));

        // Our own lock would keep the file from being replaced.
        stream.Dispose();
        using (var file = OutputFile.Prepare(path))
            file.Write(draft => draft.Write(bytes));
        Acquire();
    }

    /// <summary>
    /// Reads the whole lines. A half-written last one is cut off only once all the rest is known to be ours.
    /// </summary>
    private void Recover()
    {
        if (!stream.CanSeek || stream.Length > Array.MaxLength || FormatOf(stream) is not { } found)
        {
            throw new InputException(
                $"{path}: this is not a CSV file of this hgis bench, and was left as it is; give another --output");
        }

        format = found;
        byte[] bytes = new byte[stream.Length];
        stream.Position = 0;
        stream.ReadExactly(bytes);
        int whole = bytes.AsSpan().LastIndexOf((byte)'\n') + 1;
        runs.Clear();
        runs.AddRange(whole == 0 ? [] : format.Read(Encoding.UTF8.GetString(bytes, 0, whole), path));

        // After a power cut, a file can end in zeros.
        string tail = Encoding.UTF8.GetString(bytes.AsSpan(whole)).TrimEnd('\0');
        if (whole > 0 && tail.Length > 0 && tail.Split(',')[0] != format.Version)
            throw new InputException($"{path}: the last line is not a run; delete it, or give another --output");
        if (whole < bytes.Length)
            stream.SetLength(whole);
        stream.Position = whole;
    }

    private void Write(string line)
    {
        stream.Write(Encoding.UTF8.GetBytes(line));
        stream.Flush(flushToDisk: true);
    }
}
