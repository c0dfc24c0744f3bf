using System.Runtime.InteropServices;

namespace HybridGis.Cli;

/// <summary>
/// A back end that overran its deadline is still running when the process ends, and crashes if the C++ destructors
/// take its static data away. Exit handlers run last in, first out, so registering <c>_exit</c> as the last one
/// ends the process before them, yet after .NET has shut down and removed its temporary files.
/// </summary>
internal static class NativeExit
{
    private const int Sigint = 2;

    public static void SkipDestructors(int exitCode) => CallAtExit("_exit", exitCode);

    /// <summary>Has the process end by SIGINT, which tells a shell that Ctrl-C was meant for it too. Call it last.</summary>
    public static unsafe void ByInterrupt()
    {
        if (!NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "signal", out nint setHandler))
            return;

        // The handler 0 is the default one.
        ((delegate* unmanaged<int, nint, nint>)setHandler)(Sigint, 0);
        CallAtExit("raise", Sigint);
    }

    private static unsafe void CallAtExit(string function, int argument)
    {
        // Windows has neither function, and ends the other threads first anyway.
        nint program = NativeLibrary.GetMainProgramHandle();
        if (!NativeLibrary.TryGetExport(program, "__cxa_atexit", out nint register))
            return;
        if (NativeLibrary.TryGetExport(program, function, out nint call))
            ((delegate* unmanaged<nint, nint, nint, int>)register)(call, argument, 0);
    }
}
