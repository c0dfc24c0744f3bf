using System.Globalization;

namespace HybridGis.Tests.Cli;

public sealed class ExampleTests
{
    [Theory]
    [InlineData("facilities.txt")]
    [InlineData("harvest.txt")]
    [InlineData("projects.txt")]
    public void TheSolverAndTheTableAgreeWithExhaustiveSearch(string name)
    {
        string models = FindModels(), path = Path.Join(models, name);
        var instance = InstanceFile.Read(path);
        decimal optimum = instance.Scale.ToUser(Exhaustive.Optimum(instance.Graph));

        var run = CommandRun.Of("", "solve", path, "--json", "--quiet");

        Assert.Equal((optimum, "proved", ""), (run.Value, run.StopReason, run.Error));
        Assert.EndsWith(
            string.Create(CultureInfo.InvariantCulture, $"| {optimum} | {string.Join(' ', run.Vertices)} |"),
            File.ReadLines(Path.Join(models, "README.md")).Single(line => line.StartsWith($"| `{name}`", StringComparison.Ordinal)));
    }

    internal static string FindModels()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "HybridGis.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the repository.");
        return Path.Join(folder.FullName, "models");
    }
}
