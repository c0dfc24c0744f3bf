namespace HybridGis.Tests.Support;

/// <summary>What a test may ask of the machine beyond the .NET SDK. <see cref="Supply"/> says what each one takes.</summary>
[Flags]
internal enum Need
{
    Nothing = 0,
    Cbc = 1 << 0,
    Glpk = 1 << 1,
    Xz = 1 << 2,
    Chromium = 1 << 3,
    Parallel = 1 << 4,
    Slurm = 1 << 5,

    /// <summary>Linux, with its signals and limits, a shell and the GNU tools.</summary>
    Shell = 1 << 6,
    Linux = 1 << 7,
    SymbolicLinks = 1 << 8,

    /// <summary>A machine that cannot hold the largest instance.</summary>
    LimitedMemory = 1 << 9,
    Python = 1 << 10,

    /// <summary>What the tests of the Python package import. Ask for <see cref="Python"/> too.</summary>
    PythonPackages = 1 << 11,
}
