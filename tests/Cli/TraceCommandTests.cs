namespace HybridGis.Tests.Cli;

public sealed class TraceCommandTests
{
    [Fact]
    public void TheJsonHasATraceOnRequestWhichEndsAtTheAnswer()
    {
        var run = CommandRun.Of(Samples.Small, "solve", "-", "--json", "--trace", "--no-reduce");
        var last = run.Json.GetProperty("trace").EnumerateArray().Last();

        Assert.Equal(["seconds", "value", "bound"], last.EnumerateObject().Select(field => field.Name));
        Assert.Equal((7.5m, 7.5m), (last.GetProperty("value").GetDecimal(), last.GetProperty("bound").GetDecimal()));
        Assert.InRange(last.GetProperty("seconds").GetDecimal(), 0, run.Json.GetProperty("seconds").GetDecimal());
        Assert.False(CommandRun.Of(Samples.Small, "solve", "-", "--json").Json.TryGetProperty("trace", out _));
    }

    [Fact]
    public void WithoutASetTheTraceIsEmpty()
    {
        var run = CommandRun.Of(Samples.Small, "solve", "-", "--json", "--trace", "--require", "count = 3");

        Assert.Equal(0, run.Json.GetProperty("trace").GetArrayLength());
    }

    [Fact]
    public void TheTextShowsAFewEntriesWithTheFirstAndTheLast()
    {
        var run = CommandRun.Of("p edge 40 0\n", "solve", "-", "--trace", "--no-reduce");

        Assert.Matches(@"trace +12 of 41 entries; --json lists them all\s+seconds +value +bound +gap\s+[\d.]+ +0 +40 +100%", run.Output);
        Assert.Matches(@" 40 +40 +0%\s+chosen", run.Output);
    }

    [Fact]
    public void EveryReaderTakesASavedAnswerWithATrace()
    {
        using var folder = new ScratchFolder();
        var (instance, saved) = (folder.Write("small.txt", Samples.Small), folder["answer.json"]);
        CommandRun.Of("", "solve", instance, "--trace", "--no-reduce", "--output", saved, "--resume");
        string[][] commands =
        [
            ["verify", instance, saved], ["solve", instance, "--start", saved], ["solve", instance, "--start", saved, "--repair"],
            ["solve", instance, "--output", saved, "--resume", "--trace"],
        ];

        Assert.Contains("\"trace\":[{", File.ReadAllText(saved));
        Assert.All(commands.Select(command => CommandRun.Of("", [.. command, "--json", "--quiet"])), run =>
            Assert.Equal((0, "", 7.5m), (run.ExitCode, run.Error, run.Value)));
    }
}
