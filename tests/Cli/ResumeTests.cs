namespace HybridGis.Tests.Cli;

public sealed class ResumeTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AResumedRunKeepsTheValueAndTheBound()
    {
        var first = Solve("--work-limit", "200000");
        var second = Solve("--work-limit", "0");

        Assert.Equal(("", ""), (first.Error, second.Error));
        Assert.Equal((first.Value, BoundOf(first)), (second.Value, BoundOf(second)));
        Assert.Equal(second.Output, File.ReadAllText(folder["best.json"]));
    }

    [Fact]
    public void TheBoundOfARestrictedProblemIsNotTakenOver()
    {
        var restricted = Solve("--work-limit", "1000", "--exclude", string.Join(',', Enumerable.Range(1, InstanceFile.Read(folder.Write("hard.txt", Samples.Hard)).VertexCount - 1)));
        var whole = Solve("--work-limit", "1000");

        Assert.Equal(("proved", "workLimit"), (restricted.StopReason, whole.StopReason));
        Assert.Contains("starts afresh", whole.Error);
    }

    [Fact]
    public void TheSetOfAnUnsealedAnswerIsKept()
    {
        var first = CommandRun.Of(Samples.Hard, "solve", "-", "--output", folder["best.json"], "--threads", "1", "--work-limit", "200000", "--json", "--quiet");
        var second = Solve("--work-limit", "0");

        Assert.Equal(first.Value, second.Value);
        Assert.True(BoundOf(second) > BoundOf(first));
        Assert.Contains("takes only its set", second.Error);
    }

    [Fact]
    public void ALowerCutoffReopensAFinishedAnswer()
    {
        Assert.Equal("cutoff", Solve("--cutoff", "1e9").StopReason);
        Assert.Equal("workLimit", Solve("--cutoff", "-1", "--work-limit", "1000").StopReason);
    }

    [Fact]
    public void ItNeedsAJsonOutput()
    {
        CommandRun.Of(Samples.Hard, "solve", "-", "--resume").AssertRefused("ends in .json");
        CommandRun.Of(Samples.Hard, "solve", "-", "--resume", "--output", folder["best.txt"]).AssertRefused("ends in .json");
    }

    private static decimal BoundOf(CommandRun run) => run.Json.GetProperty("bound").GetDecimal();

    private CommandRun Solve(params string[] options) =>
        CommandRun.Of(Samples.Hard, ["solve", "-", "--resume", "--output", folder["best.json"], "--threads", "1", "--json", "--quiet", .. options]);
}
