using System.Diagnostics;

namespace HybridGis.Tests.Cli;

public sealed class HelpTests
{
    [Fact]
    public void TheRootAndEveryCommandEndWithExamples()
    {
        string[] lines = Help([]);
        string[] commands = [.. lines.SkipWhile(line => line != "Commands:").Skip(1).TakeWhile(line => line.Length > 0)
            .Where(line => line[2] != ' ').Select(line => Words(line)[0])];

        Assert.Contains("lift", commands);
        AssertExamples(lines, "  hgis ");
        Assert.All(commands, command => AssertExamples(Help([command]), $"  hgis {command} "));
    }

    [Theory]
    [InlineData("solve", "FILE")]
    [InlineData("bench", "FILE")]
    [InlineData("verify a.txt", "SOLUTION")]
    [InlineData("lift a.txt", "STACK")]
    [InlineData("lift a.txt a.stack --json", "KERNEL_SOLUTION")]
    public void AMissingArgumentIsNamed(string line, string argument) =>
        CommandRun.Of("", Words(line)).AssertRefused($"error: {argument} is missing. See 'hgis {Words(line)[0]} --help'.");

    [Fact]
    public void VerifyNamesEveryFormOfAnAnswer() => Assert.Contains(Help(["verify"]), line => line.Contains("JSON, CSV or GeoJSON", StringComparison.Ordinal));

    [Fact]
    public void TheVersionIsPrinted()
    {
        // The version is the entry assembly's, so only the real process shows ours.
        string[] arguments = [OutsideProgram.Hgis, "--version"];
        var start = new ProcessStartInfo(OutsideProgram.Dotnet, arguments) { RedirectStandardOutput = true };
        using var process = OutsideProgram.Start(start);
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();

        Assert.Equal(0, process.ExitCode);
        Assert.Equal(typeof(HybridGis.Cli.Application).Assembly.GetName().Version!.ToString(3), output.Trim().Split('+', '-')[0]);
    }

    private static void AssertExamples(string[] lines, string start)
    {
        string[] examples = [.. lines.SkipWhile(line => line != "Examples:").Skip(1)];

        Assert.InRange(examples.Length, 1, 2);
        foreach (string example in examples)
        {
            Assert.StartsWith(start, example);
            string[] words = Words(example), help = Help([words[1]]);
            foreach (string option in words.Where(word => word.StartsWith("--", StringComparison.Ordinal)))
                Assert.Contains(help, line => Words(line).FirstOrDefault()?.TrimEnd(',') == option);
        }
    }

    private static string[] Words(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static string[] Help(string[] command)
    {
        var run = CommandRun.Of("", [.. command, "--help"]);
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        return run.Output.TrimEnd().Split(Environment.NewLine);
    }
}
