namespace HybridGis.Tests.Cli;

public sealed class SplitCommandTests : IDisposable
{
    private readonly SplitFixture split = new();

    public void Dispose() => split.Dispose();

    [Fact]
    public void TheFolderNeedsNothingOutsideIt()
    {
        File.Delete(split.Input);
        Assert.Equal((4, 4), (split.Split.Json.GetProperty("jobs").GetInt32(), split.Jobs.Commands.Length));
        split.Jobs.RunAll();
        split.AssertProved();
    }

    [Fact]
    public void AnEasyInstanceNeedsNoJobsAndKeepsItsNames()
    {
        const string named = """{"nodes": [{"id": "a b", "profit": 1.5}, {"id": "c", "profit": 1}], "edges": [{"source": "a b", "target": "c"}]}""";
        string folder = split.Scratch["new/deeper"];

        Assert.Contains("none, since the proof is complete", CommandRun.Of(named, "split", "-", "--output", folder).Output);

        Assert.Empty(new SplitJobs(folder).Commands);
        var merged = new SplitJobs(folder).Merge("--output", split.Scratch["best.txt"]);
        Assert.Equal((1.5m, "proved", "a b\n"), (merged.Value, merged.StopReason, File.ReadAllText(split.Scratch["best.txt"])));
    }

    [Fact]
    public void AStartIsNeverLost()
    {
        CommandRun.Of("", "solve", split.Input, "--output", split.Scratch["best.json"]);
        CommandRun.Of("", "split", split.Input, "--work-limit", "0", "--start", split.Scratch["best.json"], "--output", split.Scratch["started"]);
        Assert.Equal(split.Optimum, new SplitJobs(split.Scratch["started"]).Merge().Value);
    }

    [Fact]
    public void AFolderInUseIsLeftAlone()
    {
        split.Jobs.RunAll();
        CommandRun.Of("", "split", split.Input, "--output", split.Folder).AssertRefused("not an empty folder");
        CommandRun.Of("", "split", split.Input, "--output", split.Input).AssertRefused("not an empty folder");
        split.AssertProved();
    }

    [Fact]
    public void AnInterruptedSplitLeavesNothingBehind()
    {
        // The warning about the self-loop comes after reading, and is the moment of the interruption.
        using var cancellation = new CancellationTokenSource();
        using var error = new Interrupter(cancellation);
        var run = CommandRun.Of(
            "p edge 2 2\ne 1 1\ne 1 2\n", host => host with { Cancellation = cancellation.Token, Error = error }, "split", "-", "--output", split.Scratch["new"]);

        Assert.Equal((130, ""), (run.ExitCode, run.Output));
        Assert.Contains("before the split was complete", error.ToString());
        Assert.DoesNotContain("new", split.Scratch.Names);
    }

    [Theory]
    [InlineData("p edge 2 9\n", "cut short", "--jobs", "2")]
    [InlineData("p edge 2 0\n", "--jobs must be", "--jobs", "0")]
    [InlineData("p edge 2 0\n", "whole proof", "--time-limit", "none")]
    [InlineData("p edge 2 0\n", "R99", "--disable-rules", "R99")]
    public void ARefusedSplitLeavesNothingBehind(string instance, string cause, string option, string value)
    {
        CommandRun.Of(instance, "split", "-", "--output", split.Scratch["new/deeper"], option, value).AssertRefused(cause);
        Assert.DoesNotContain("new", split.Scratch.Names);
    }

    private sealed class Interrupter(CancellationTokenSource cancellation) : StringWriter
    {
        public override void Flush() => cancellation.Cancel();
    }
}
