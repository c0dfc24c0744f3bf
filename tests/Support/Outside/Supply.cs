using System.Diagnostics;

namespace HybridGis.Tests.Support;

/// <summary>The programs and the condition that meet one need, and whether this machine has them.</summary>
internal sealed class Supply
{
    private static readonly Supply[] All =
    [
        new(Need.Cbc, "Debian's coinor-cbc", ["cbc"]),
        new(Need.Glpk, "Debian's glpk-utils", ["glpsol"]),
        new(Need.Xz, "Debian's xz-utils", ["xz"]),
        new(Need.Chromium, "Debian's chromium, fontconfig and a font", ["chromium", "fc-list"], () => Prints("fc-list")),
        new(Need.Parallel, "Debian's parallel", ["parallel"]),
        new(
            Need.Python,
            "Python 3.10 or later",
            ["python3"],
            () => Prints("python3", "-c", "import sys; sys.version_info >= (3, 10) and print('yes')")),
        new(
            Need.PythonPackages,
            "a python3 with pytest, NumPy, NetworkX, SciPy, pandas and dimod",
            ["python3"],
            () => HasModules("pytest", "numpy", "networkx", "scipy", "pandas", "dimod")),
        new(
            Need.Slurm,
            "Debian's slurmctld, slurmd, slurm-client and munge",
            ["slurmctld", "slurmd", "sbatch", "sinfo", "munged"]),
        new(
            Need.Shell,
            "Linux with bash, sed, setsid and GNU coreutils 8.31 or later",
            ["sh", "bash", "cat", "chmod", "echo", "env", "mkdir", "mkfifo", "sed", "setsid"],
            () => OperatingSystem.IsLinux() && Prints("env", "--default-signal=INT", "echo", "yes")),
        new(Need.Linux, "Linux", [], OperatingSystem.IsLinux),
        new(Need.SymbolicLinks, "symbolic links, which are a privilege on Windows", [], () => !OperatingSystem.IsWindows()),
        new(Need.LimitedMemory, "at most 100 GB of memory", [], () => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes <= 100e9),
    ];

    private readonly Lazy<string?> lack;

    private Supply(Need need, string description, string[] programs, Func<bool>? holds = null)
    {
        (Need, Programs) = (need, programs);
        lack = new(() =>
        {
            if (programs.FirstOrDefault(program => Find(program) is null) is { } missing)
                return $"It needs {description}: {missing} is not on the PATH.";
            return holds is null || holds() ? null : $"It needs {description}.";
        });
    }

    public Need Need { get; }

    public string[] Programs { get; }

    public static IEnumerable<Supply> Of(Need needs) => All.Where(supply => needs.HasFlag(supply.Need));

    public static Supply? Holding(string program) => All.FirstOrDefault(supply => supply.Programs.Contains(program));

    /// <summary>Why a test with these needs cannot run here, or null if it can.</summary>
    public static string? Lack(Need needs) =>
        Of(needs).Select(supply => supply.lack.Value).FirstOrDefault(lack => lack is not null);

    /// <summary>
    /// Where a program is, or null. Only the PATH leads to it, so that a bare PATH hides every program.
    /// Debian keeps daemons off an ordinary user's PATH, in the sbin beside a folder that is on it.
    /// </summary>
    public static string? Find(string program)
    {
        string path = Environment.GetEnvironmentVariable("PATH") ?? "";
        string[] folders = path.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string name = OperatingSystem.IsWindows() ? program + ".exe" : program;
        return folders.Concat(folders.Select(folder => Path.Join(folder, "..", "sbin")))
            .Select(folder => Path.GetFullPath(Path.Join(folder, name)))
            .FirstOrDefault(File.Exists);
    }

    // Finding them is much quicker than importing them.
    private static bool HasModules(params string[] modules) => Prints(
        "python3", ["-c", "import importlib.util, sys; all(map(importlib.util.find_spec, sys.argv[1:])) and print('yes')", .. modules]);

    private static bool Prints(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(Find(program)!, arguments);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        process.BeginErrorReadLine();
        return process.StandardOutput.ReadToEnd().Length > 0;
    }
}
