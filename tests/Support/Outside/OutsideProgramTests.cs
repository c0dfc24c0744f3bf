using System.Diagnostics;
using System.Text.RegularExpressions;
using HybridGis.Tests.Cli;

namespace HybridGis.Tests.Support;

/// <summary>Guards the rule that no test can fail for the lack of a program, or of a file outside the repository.</summary>
public sealed partial class OutsideProgramTests
{
    [Fact]
    public void ATestThatNamesNoNeedGetsNoProgram() => Assert.Contains("[FactNeeding(Need.Shell)]", Refusal("sh"));

    [FactNeeding(Need.Shell)]
    public async Task ATestGetsTheProgramsThatItNamesAndNoOthers()
    {
        Assert.Equal(new CommandRun(0, "here\n", ""), await OutsideProgram.Run(new ProcessStartInfo("echo", ["here"])));
        Assert.Contains("[FactNeeding(Need.Cbc)]", Refusal("cbc"));
        Assert.Contains("Add it there", Refusal("git"));
        Assert.Contains("Add it there", Refusal(OutsideProgram.PathOf("sh")));
    }

    [Fact]
    public void EveryNeedHasOneSupply() =>
        Assert.All(Enum.GetValues<Need>().Where(need => need != Need.Nothing), need => Assert.Single(Supply.Of(need)));

    [Fact]
    public void NoTestHasAnotherWayOut()
    {
        string tests = Path.GetFullPath("../tests", ExampleTests.FindModels());
        string[] exempt = ["OutsideProgram.cs", "OutsideProgramTests.cs", "Supply.cs"];
        string[] sources = [.. Directory.GetFiles(tests, "*.cs", SearchOption.AllDirectories)
            .Where(file => !exempt.Contains(Path.GetFileName(file)))];

        Assert.Contains(sources, file => file.EndsWith("ClusterTests.cs", StringComparison.Ordinal));
        Assert.Empty(sources.SelectMany(file => File.ReadLines(file)
            .Where(line => WayOut().IsMatch(line))
            .Select(line => $"{Path.GetFileName(file)}: {line.Trim()}")));
    }

    private static string Refusal(string program) =>
        Assert.Throws<InvalidOperationException>(() => OutsideProgram.Start(new ProcessStartInfo(program))).Message;

    // Starting a process, finding a program, or reaching a file through the environment or a fixed place.
    [GeneratedRegex(@"Process\.Start\b|new Process\b|Supply\.Find|GetEnvironmentVariable|GetFolderPath"
        + "|\"/(usr|s?bin|opt|etc|home|tmp|work)/")]
    private static partial Regex WayOut();
}
