namespace HybridGis.Exact.Proofs;

/// <summary>A file for a proof's steps, which leaves nothing behind. Its errors name the folder at fault.</summary>
internal sealed class TemporaryFile : FileStream
{
    private TemporaryFile()
        : base(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, 0, FileOptions.DeleteOnClose)
    {
        // A file without a name vanishes however the process ends.
        if (!OperatingSystem.IsWindows())
            File.Delete(Name);
    }

    /// <exception cref="IOException">The folder for temporary files takes none.</exception>
    public static TemporaryFile Create()
    {
        try
        {
            return new TemporaryFile();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Failure("it does not exist or takes no files", error);
        }
    }

    // A derived FileStream sends writes of spans through this overload, too.
    public override void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            base.Write(buffer, offset, count);
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            throw Failure("it is full, or there is a limit on the size of a file", error);
        }
    }

    private static IOException Failure(string cause, Exception error)
    {
        string variable = OperatingSystem.IsWindows() ? "TMP" : "TMPDIR";
        string message = $"Cannot keep the proof's steps in '{Path.GetTempPath()}': {cause}. {variable} names the folder.";
        return new IOException(message, error);
    }
}
