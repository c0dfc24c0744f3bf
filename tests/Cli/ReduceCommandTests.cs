namespace HybridGis.Tests.Cli;

public sealed class ReduceCommandTests
{
    [Fact]
    public void AnEmptyKernelLeavesTheOptimumAsOffset()
    {
        var json = CommandRun.Of(Samples.Small, "reduce", "-", "--json").Json;

        Assert.Equal(0, json.GetProperty("kernel").GetProperty("vertices").GetInt32());
        Assert.Equal(7.5m, json.GetProperty("offset").GetDecimal());
        Assert.Equal(["read", "reduce"], json.GetProperty("phases").EnumerateObject().Select(field => field.Name));
        Assert.Equal(3, json.GetProperty("rules").EnumerateArray().Sum(rule => rule.GetProperty("verticesRemoved").GetInt32()));
    }

    [Fact]
    public void WithEveryRuleDisabledTheKernelIsTheInstance()
    {
        var rules = CommandRun.Of(Samples.Small, "reduce", "-", "--json").Json.GetProperty("rules");
        string names = string.Join(',', rules.EnumerateArray().Select(rule => rule.GetProperty("name").GetString()));

        Assert.Contains("kernel    3 vertices, 2 edges, 1 component", CommandRun.Of(Samples.Small, "reduce", "-", "--disable-rules", names).Output);
    }

    [Fact]
    public void StoppingEarlyIsSaid()
    {
        var run = CommandRun.Of(Samples.Hard, "reduce", "-", "--time-limit", "0");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("stopped early", run.Error);
    }
}
