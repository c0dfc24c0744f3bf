using System.Diagnostics;
using System.Runtime.InteropServices;
using HybridGis.Tests.Cli;

namespace HybridGis.Tests.Support;

/// <summary>
/// The only way from a test to another process. It gives a program only to a test whose attribute names the need.
/// So a test that forgets to say so fails on its author's machine too, and one that says so is skipped without the program.
/// </summary>
internal static class OutsideProgram
{
    private static readonly string DotnetRoot = Path.GetFullPath("../../..", RuntimeEnvironment.GetRuntimeDirectory());

    /// <summary>The host that runs these tests, which may not be on the PATH. Any test may start it.</summary>
    public static string Dotnet { get; } = Path.Join(DotnetRoot, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet");

    /// <summary>Our own command, for <see cref="Dotnet"/> to run in a process of its own.</summary>
    public static string Hgis { get; } = Path.Join(AppContext.BaseDirectory, "hgis.dll");

    /// <summary>Only a guard against hanging.</summary>
    public static TimeSpan Patience => TimeSpan.FromMinutes(3);

    public static string PathOf(string program)
    {
        var need = Supply.Holding(program)?.Need
            ?? throw new InvalidOperationException($"'{program}' is no program that {nameof(Supply)} lists. Add it there.");
        if (!DeclaredNeedsAttribute.OfThisTest.HasFlag(need))
            throw new InvalidOperationException($"To run {program}, a test must say so: [FactNeeding(Need.{need})].");
        return Supply.Find(program)!;
    }

    /// <summary>Starts <see cref="Dotnet"/>, or a program by its bare name.</summary>
    public static Process Start(ProcessStartInfo start)
    {
        if (start.FileName != Dotnet)
            start.FileName = PathOf(start.FileName);

        // The scripts of a split start hgis without a host, and it must find the runtime wherever the SDK lies.
        start.Environment["DOTNET_ROOT"] = DotnetRoot;
        return Process.Start(start)!;
    }

    public static async Task<CommandRun> Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var patience = new CancellationTokenSource(Patience);
        using var process = Start(start);
        try
        {
            string[] text = await Task.WhenAll(
                process.StandardOutput.ReadToEndAsync(patience.Token), process.StandardError.ReadToEndAsync(patience.Token));
            await process.WaitForExitAsync(patience.Token);
            return new CommandRun(process.ExitCode, text[0], text[1]);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
