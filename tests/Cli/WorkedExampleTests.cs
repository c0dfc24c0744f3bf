using System.Globalization;
using System.Text.RegularExpressions;

namespace HybridGis.Tests.Cli;

public sealed partial class WorkedExampleTests
{
    [Theory]
    [InlineData("Forest harvesting")]
    [InlineData("Facility location")]
    [InlineData("Aircraft seating")]
    [InlineData("A budget, alternatives and a new rule")]
    public void TheCommandsGiveTheValuesThatThePageStates(string title)
    {
        using var folder = new ScratchFolder();
        string models = ExampleTests.FindModels();
        string section = File.ReadAllText(Path.Join(models, "maps.md")).Split("\n## ").Single(text => text.StartsWith(title, StringComparison.Ordinal));
        var commands = Command().Matches(section);
        Assert.Contains(commands, command => command.Groups["value"].Success);

        foreach (Match command in commands)
        {
            string[] arguments = [.. command.Groups["word"].Captures.Select(word => Locate(word.Value))];
            var run = CommandRun.Of("", [.. arguments, "--json", "--quiet"]);
            Assert.Equal(0, run.ExitCode);
            Assert.Matches(arguments.Contains("--repair") ? @"\Awarning: dropped the earlier answer's vertices.*\n\z" : @"\A\z", run.Error);
            if (!command.Groups["value"].Success)
                continue;
            decimal stated = decimal.Parse(command.Groups["value"].Value, CultureInfo.InvariantCulture);
            Assert.Equal((stated, "proved"), (run.Value, run.StopReason));

            // These are too large for exhaustive search, so a solver that shares no rule or bound with ours confirms them.
            var outside = CommandRun.Of("", [.. arguments, "--json", "--quiet", "--no-reduce", "--method", "cp-sat"]);
            Assert.Equal((stated, "proved"), (outside.Value, outside.StopReason));
        }

        Assert.Contains("<svg", File.ReadAllText(Directory.GetFiles(folder.Root, "*.html").Single()));

        string Locate(string word) => word.StartsWith("models/", StringComparison.Ordinal) ? Path.Join(models, Path.GetFileName(word))
            : Path.GetExtension(word) is ".json" or ".geojson" or ".html" or ".csv" ? folder[word]
            : word;
    }

    [GeneratedRegex("""^hgis(?: (?:"(?<word>[^"]+)"|(?<word>[^\s"#]+)))+(?: +# optimal: (?<value>[\d.]+))?$""", RegexOptions.Multiline)]
    private static partial Regex Command();
}
