using Microsoft.Win32.SafeHandles;

namespace HybridGis.Cli;

/// <summary>
/// The console's stream hides that its reader has gone, so a long output piped into <c>head</c> would run to its end.
/// A file stream on the same pipe reports it.
/// </summary>
internal static class OutputPipe
{
    private const int StandardOutputDescriptor = 1;
    private const int BrokenPipeErrno = 32;

    public static bool IsClosed(IOException error) => error.HResult == BrokenPipeErrno;

    /// <summary>The pipe behind the host's output, or null when that is anything else.</summary>
    public static FileStream? Open(Host host)
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
            return null;
        using var console = Console.OpenStandardOutput();
        if (host.Output.GetType() != console.GetType())
            return null;

        // On a file, this stream would keep a position of its own, and what the shell writes next would overwrite ours.
        var handle = new SafeFileHandle(StandardOutputDescriptor, ownsHandle: false);
        var stream = new FileStream(handle, FileAccess.Write, bufferSize: 0);
        if (!stream.CanSeek)
            return stream;
        stream.Dispose();
        return null;
    }
}
