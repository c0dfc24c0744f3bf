using System.Runtime.InteropServices;

namespace HybridGis.Cli;

/// <summary>
/// A back end that overran its deadline is still running when the process ends, and crashes if the C++ destructors
/// take its static data away. Exit handlers run last in, first out, so registering <c>_exit</c> as the last one
/// ends the process before them, yet after .NET has shut down and removed its temporary files.
/// </summary>
internal static class NativeExit
{
    public static unsafe void SkipDestructors(int exitCode)
    {
        // Windows has neither function, and ends the other threads first anyway.
        nint program = NativeLibrary.GetMainProgramHandle();
        if (NativeLibrary.TryGetExport(program, "__cxa_atexit", out nint register)
            && NativeLibrary.TryGetExport(program, "_exit", out nint exit))
        {
            ((delegate* unmanaged<nint, nint, nint, int>)register)(exit, exitCode, 0);
        }
    }
}
