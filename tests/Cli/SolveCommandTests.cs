using HybridGis.Cli;

namespace HybridGis.Tests.Cli;

public sealed class SolveCommandTests
{
    [Fact]
    public void AnOutputNamedLikeAPagePointsToTheReport()
    {
        using var folder = new ScratchFolder();
        var run = CommandRun.Of(Samples.Small, "solve", "-", "--output", folder["best.html"], "--quiet");
        Assert.Equal((0, "1\n3\n"), (run.ExitCode, File.ReadAllText(folder["best.html"])));
        Assert.Contains("--report", run.Error);
    }

    [Fact]
    public void JsonHoldsTheDocumentedFields()
    {
        var run = CommandRun.Of(Samples.Small, "solve", "-", "--json", "--quiet");

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.StartsWith("""{"schema":1,"status":"optimal","stopReason":"proved","value":7.5,"bound":7.5,"gap":0,"vertices":[1,3],""", run.Output);
        Assert.InRange(run.Json.GetProperty("secondsToBest").GetDouble(), 0, run.Json.GetProperty("seconds").GetDouble());
        Assert.Equal(["read", "reduce", "search"], run.Json.GetProperty("phases").EnumerateObject().Select(field => field.Name));
        Assert.Equal("""{"vertices":0,"edges":0,"components":0}""", run.Json.GetProperty("kernel").GetRawText());
    }

    [Fact]
    public void TextShowsTheAnswer() => Assert.StartsWith(
        "vertices  1 3\nchosen    2 of 3\nstatus    optimal (proved)\nvalue     7.5\nbound     7.5\ngap       0%\n",
        CommandRun.Of(Samples.Small, "solve", "-").Output.ReplaceLineEndings("\n"));

    [Theory]
    [InlineData("--method auto --time-limit none")]
    [InlineData("--method rls --rls-perturbation 0.5 --rls-tolerance 2 --target 7.5")]
    [InlineData("--method heuristic --target 7.5 --seed -3")]
    [InlineData("--method cp-sat --formulation textbook --threads 1")]
    [InlineData("--method scip --formulation strong --time-limit 1e300")]
    [InlineData("--method branch-and-bound --no-warm-start")]
    public void EveryMethodSearchesAnUnreducedInstance(string options)
    {
        var run = CommandRun.Of(Samples.Small, ["solve", "-", "--json", "--no-reduce", .. options.Split(' ')]);

        Assert.Equal((0, 7.5m), (run.ExitCode, run.Value));
        Assert.Equal(3, run.Json.GetProperty("kernel").GetProperty("vertices").GetInt32());
    }

    [Theory]
    [InlineData("--time-limit", "0", "timeLimit")]
    [InlineData("--work-limit", "1e3", "workLimit")]
    [InlineData("--gap", "0.99", "gap")]
    [InlineData("--target", "100", "target")]
    public void EachLimitGivesItsStopReason(string option, string value, string reason)
    {
        var run = CommandRun.Of(Samples.Hard, "solve", "-", "--json", option, value);

        Assert.Equal((0, reason), (run.ExitCode, run.StopReason));
        Assert.Equal("feasible", run.Json.GetProperty("status").GetString());
    }

    [Fact]
    public void TimeBeforeTheSolveCountsAgainstTheLimit()
    {
        var run = CommandRun.Of(Samples.Hard, host => host with { Clock = new RunClock(5000) }, "solve", "-", "--json", "--time-limit", "4000");

        Assert.Equal("timeLimit", run.StopReason);
        Assert.InRange(run.Json.GetProperty("secondsToBest").GetDouble(), 5000, run.Json.GetProperty("seconds").GetDouble());
    }

    [Theory]
    [InlineData("--include 2", new[] { 2, 3 })]
    [InlineData("--exclude 1,3", new[] { 2 })]
    [InlineData("--exclude 1 --exclude 2", new[] { 3 })]
    public void VerticesAreForcedByLabel(string options, int[] expected) =>
        Assert.Equal(expected, CommandRun.Of(Samples.Small, ["solve", .. options.Split(' '), "-", "--json"]).Vertices);

    [Theory]
    [InlineData("", "A command is needed")]
    [InlineData("slove", "'slove' is not a command")]
    [InlineData("solve", "hgis solve --help")]
    [InlineData("solve --jsno -", "--jsno")]
    [InlineData("solve - --jsno", "--jsno")]
    [InlineData("solve - --seed", "--seed")]
    [InlineData("solve - --time-limit -1", "--time-limit must be")]
    [InlineData("solve - --time-limit NaN", "--time-limit must be")]
    [InlineData("solve - --time-limit 1,5", "--time-limit must be")]
    [InlineData("solve - --threads 0", "--threads must be")]
    [InlineData("solve - --threads 1.5", "--threads must be")]
    [InlineData("solve - --method best", "one of auto, rls")]
    [InlineData("solve - --rls-perturbation 2", "at most 1")]
    [InlineData("solve - --include 4", "--include: the instance has no vertex '4'")]
    [InlineData("solve - --include \u001b[2J", "'\\u001b[2J'")]
    [InlineData("solve - --disable-rules R99", "R99")]
    [InlineData("solve - --output --json", "--output")]
    [InlineData("solve no-such-file.txt", "no-such-file.txt")]
    [InlineData("reduce - --disable-rules R99", "R99")]
    public void BadArgumentsAreRefusedBriefly(string arguments, string cause) =>
        CommandRun.Of(Samples.Small, arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)).AssertRefused(cause);

    [Fact]
    public void AMalformedInstanceIsRefusedWithItsName() =>
        CommandRun.Of("p edge 2 1 0\ne 1 x\n", "solve", "-").AssertRefused("standard input");

    [Fact]
    public void WarningsStayOutOfTheJson()
    {
        var run = CommandRun.Of("p edge 2 2 0\ne 1 1\ne 1 2\n", "solve", "-", "--json", "--quiet");

        Assert.Equal(1, run.Value);
        Assert.StartsWith("warning: ", run.Error);
    }

    [Fact]
    public void HelpGoesToStandardOutput()
    {
        var run = CommandRun.Of("", "solve", "--help");

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Contains("--time-limit <S>", run.Output);
    }
}
