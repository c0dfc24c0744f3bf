using System.Runtime.InteropServices;

namespace HybridGis.Cli;

/// <summary>
/// The limit of 'ulimit -v', which Slurm passes on to its jobs. The runtime reserves half of it for the heap, and what is
/// left must hold the libraries and the threads.
/// </summary>
internal static class AddressSpace
{
    public const string Remedy =
        "The address space is limited by 'ulimit -v'. Raise that limit, or with Slurm submit with --propagate=NONE.";

    // RLIMIT_AS and M_ARENA_MAX in the C library's headers.
    private const int AddressLimit = 9, MostArenas = -8;

    public static unsafe bool IsLimited
    {
        get
        {
            // The soft limit comes first.
            nuint* limits = stackalloc nuint[2];
            return OperatingSystem.IsLinux()
                && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "getrlimit", out nint get)
                && ((delegate* unmanaged<nint, nint, nint, int>)get)(AddressLimit, (nint)limits, 0) == 0
                && limits[0] != nuint.MaxValue;
        }
    }

    /// <summary>Keeps the C library from reserving 64 MB for each new thread.</summary>
    public static unsafe void Economise()
    {
        if (NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "mallopt", out nint set))
            ((delegate* unmanaged<int, int, int>)set)(MostArenas, 1);
    }
}
