using System.Diagnostics;
using HybridGis.Tests.Cli;

namespace HybridGis.Tests.Support;

/// <summary>Finds programs, and runs them outside the process of the tests.</summary>
internal static class OutsideProgram
{
    /// <summary>Our own command, for <c>dotnet</c> to run in a process of its own.</summary>
    public static string Hgis { get; } = Path.Join(AppContext.BaseDirectory, "hgis.dll");

    /// <summary>Only a guard against hanging.</summary>
    public static TimeSpan Patience => TimeSpan.FromMinutes(3);

    /// <summary>Where a program is, or null. Debian keeps daemons outside an ordinary user's PATH.</summary>
    public static string? Find(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append("/usr/sbin")
        .Select(folder => Path.Join(folder, OperatingSystem.IsWindows() ? program + ".exe" : program)).FirstOrDefault(File.Exists);

    /// <summary>Where a program is. Skips the test when it is missing.</summary>
    public static string Require(string program, string package)
    {
        string? path = Find(program);
        Skip.If(path is null, $"{program} is not on the PATH; install Debian's {package}.");
        return path!;
    }

    public static async Task<CommandRun> Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var patience = new CancellationTokenSource(Patience);
        using var process = Process.Start(start)!;
        try
        {
            string[] text = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(patience.Token), process.StandardError.ReadToEndAsync(patience.Token));
            await process.WaitForExitAsync(patience.Token);
            return new CommandRun(process.ExitCode, text[0], text[1]);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
