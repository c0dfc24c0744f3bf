using System.Diagnostics;
using HybridGis.Tests.Cli;

namespace HybridGis.Tests.Python;

/// <summary>Runs the tests of the Python package, from its source and with the <c>hgis</c> of this build.</summary>
public sealed class PythonPackageTests
{
    [FactNeeding(Need.Python | Need.PythonPackages)]
    public async Task PytestPasses()
    {
        string repository = Path.GetFullPath("..", ExampleTests.FindModels());
        var start = new ProcessStartInfo("python3", ["-B", "-m", "pytest", "-q", "-p", "no:cacheprovider", "python/tests"])
        {
            WorkingDirectory = repository,
        };
        start.Environment["PYTHONPATH"] = Path.Join(repository, "python");
        start.Environment["HYBRIDGIS_SOLVER"] = Path.ChangeExtension(OutsideProgram.Hgis, OperatingSystem.IsWindows() ? "exe" : null);

        var run = await OutsideProgram.Run(start);

        // Finding no test is a failure for pytest too.
        Assert.True(run.ExitCode == 0, run.Output + run.Error);
    }
}
