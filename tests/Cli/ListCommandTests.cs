namespace HybridGis.Tests.Cli;

public sealed class ListCommandTests
{
    // One of the first two, which tie, with or without a third that is worth 0.5.
    private const string Sites = "p edge 3 1\ne 1 2\nn 1 9.5\nn 2 9.5\nn 3 0.5\n";

    [Theory]
    [InlineData("--solutions all --within 0", "10 10")]
    [InlineData("--solutions all --within 0.49", "10 10")]
    [InlineData("--solutions ALL --within 0.5", "10 10 9.5 9.5")]
    [InlineData("--solutions all --within 5%", "10 10 9.5 9.5")]
    [InlineData("--solutions all --within 4.9%", "10 10")]
    [InlineData("--solutions all --cutoff 0", "10 10 9.5 9.5 0.5")]
    [InlineData("--solutions all", "10 10 9.5 9.5 0.5 0")]
    [InlineData("--solutions 3 --within 1", "10 10 9.5")]
    public void TheListHoldsWhatWasAskedFor(string options, string values)
    {
        var run = CommandRun.Of(Sites, ["solve", "-", "--json", .. options.Split(' ')]);

        var sets = run.Json.GetProperty("alternatives").EnumerateArray().Prepend(run.Json);
        Assert.Equal(values, string.Join(' ', sets.Select(set => set.GetProperty("value").GetRawText())));
        Assert.True(run.Json.GetProperty("complete").GetBoolean());
    }

    [Theory]
    [InlineData("10", "complete: it is proved that no set is missing")]
    [InlineData("0", "not proved complete")]
    public void TheTextSaysWhetherTheListIsComplete(string seconds, string verdict) =>
        Assert.Contains(verdict, CommandRun.Of(Sites, "solve", "-", "--solutions", "all", "--time-limit", seconds).Output);

    [Theory]
    [InlineData("--within 3", "it needs --solutions")]
    [InlineData("--solutions all --within -1", "a value of 0 or more, or a percentage")]
    [InlineData("--solutions all --within 1,5%", "a value of 0 or more, or a percentage")]
    [InlineData("--solutions all --within 101%", "--within must be from 0 to 100 percent")]
    [InlineData("--solutions some", "or 'all'")]
    public void ABadOptionIsNamed(string options, string cause) => CommandRun.Of(Sites, ["solve", "-", .. options.Split(' ')]).AssertRefused(cause);
}
