namespace HybridGis.Tests.Cli;

public sealed class ReportCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("solve in.txt --report in.txt", "overwrite the input")]
    [InlineData("solve in.txt --start mine.txt --report mine.txt", "overwrite the input")]
    [InlineData("verify in.txt mine.txt --report mine.txt", "overwrite the input")]
    [InlineData("solve in.txt --output page.html --report page.html", "the same file")]
    [InlineData("solve in.txt --report missing/page.html", "folder does not exist")]
    public void AReportThatWouldFailOrDestroyIsRefused(string line, string cause)
    {
        folder.Write("in.txt", Samples.Small);
        folder.Write("mine.txt", "1\n");

        CommandRun.Of("", [.. line.Split(' ').Select(word => word.Contains('.') ? folder[word] : word)]).AssertRefused(cause);

        Assert.Equal(["in.txt", "mine.txt"], folder.Names);
        Assert.Equal((Samples.Small, "1\n"), (File.ReadAllText(folder["in.txt"]), File.ReadAllText(folder["mine.txt"])));
    }

    [Theory]
    [InlineData("--report", "--output")]
    [InlineData("--output", "--report")]
    public void OneFailedFileCostsNeitherTheAnswerNorTheOther(string failing, string other)
    {
        string doomed = Directory.CreateDirectory(folder["doomed"]).FullName;
        using var input = new AfterReading(Samples.Small, () => Directory.Delete(doomed));

        var run = CommandRun.Of("", host => host with { Input = input }, "solve", "-", "--json", failing, Path.Join(doomed, "lost"), other, folder["kept"]);

        Assert.Equal((2, 7.5m), (run.ExitCode, run.Value));
        Assert.Contains("Cannot write", run.Error);
        Assert.Equal(["kept"], folder.Names);
    }

    [Fact]
    public void TheAnswerAddsUpAndNamesTheFileWithoutItsFolder()
    {
        string page = Report("solve", folder.Write("sites.txt", Samples.Small));

        Assert.Contains("2 of 3 candidates: a profit of 9, minus 1.5 in penalties for 1 pair", page);
        Assert.Contains("sites.txt", page);
        Assert.DoesNotContain(folder.Root, File.ReadAllText(folder["page.html"]));
    }

    [Theory]
    [InlineData("--exclude 1", "Proved best possible with the candidates that you forced in or out")]
    [InlineData("--no-reduce", "switched off by --no-reduce")]
    [InlineData("--no-reduce", "Closed by ")]
    [InlineData("--seed 0", "the rules leave undecided, is empty")]
    public void ThePageSaysHowTheRunWent(string options, string words) => Assert.Contains(words, Report(["solve", "-", .. options.Split(' ')]));

    [Theory]
    [InlineData("1\n3\n", true, "Proved best possible")]
    [InlineData("1\n3\n", false, "No single addition, removal or swap improves it")]
    [InlineData("2\n", true, "one worth 7.5, which is 4.5 more")]
    [InlineData("2\n", false, "add 3 to gain 4")]
    [InlineData("1\n2\n", false, "both members of 1 forbidden pair")]
    public void VerifyClaimsAProofOnlyForTheGivenSolution(string solution, bool search, string words)
    {
        string page = Report(["verify", "-", folder.Write("mine.txt", solution), .. search ? new[] { "--time-limit", "60" } : []]);

        Assert.Contains(words, page);
        Assert.Equal(words.StartsWith("Proved", StringComparison.Ordinal), page.Contains("proved", StringComparison.OrdinalIgnoreCase));
    }

    private string Report(params string[] arguments)
    {
        CommandRun.Of(Samples.Small, [.. arguments, "--report", folder["page.html"]]);
        return ReportSamples.Words(File.ReadAllText(folder["page.html"]));
    }

    /// <summary>An input that acts when it is first read, which is after the outputs were checked.</summary>
    private sealed class AfterReading(string text, Action action) : MemoryStream(System.Text.Encoding.UTF8.GetBytes(text))
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            Interlocked.Exchange(ref action, () => { })();
            return base.Read(buffer, offset, count);
        }
    }
}
