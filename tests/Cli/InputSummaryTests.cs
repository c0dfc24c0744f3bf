using HybridGis.Formats;

namespace HybridGis.Tests.Cli;

public sealed class InputSummaryTests : IDisposable
{
    private const string Graph = "graph [ node [ id 1 weight 2 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 ] ]";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("solve")]
    [InlineData("reduce")]
    [InlineData("verify", "empty")]
    [InlineData("convert", "--output", "out.txt")]
    [InlineData("split", "--output", "jobs")]
    [InlineData("generate")]
    [InlineData("bench")]
    public void EveryCommandSaysWhatItRead(string command, params string[] rest)
    {
        folder.Write("empty", "");
        var run = CommandRun.Of("", [command, folder.Write("in", Graph), .. rest.Select(word => word[0] == '-' ? word : folder[word])]);

        Assert.Contains("gml: 3 vertices, 1 permanent and 0 removable edges; profits from the key 'weight', and 1 for the other 2", run.Output + run.Error);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("reduce")]
    public void JsonHasTheInput(string command)
    {
        var input = CommandRun.Of(Graph, command, "-", "--json", "--complement").Json.GetProperty("input");

        Assert.StartsWith("""{"format":"gml","vertices":3,"permanentEdges":2,"removableEdges":0,""", input.GetRawText());
    }

    [Fact]
    public void EveryCommandTakesQuietAndTheHelpListsEveryFormat()
    {
        string[] commands = ["solve", "verify", "reduce", "convert", "lift", "generate", "build", "bench", "split", "merge"];

        Assert.All(commands, command => Assert.Contains("--quiet", CommandRun.Of("", command, "--help").Output));
        Assert.All(FormatTable.All, format => Assert.Contains(format.Name, CommandRun.Of("", "solve", "--help").Output));
    }

    [Theory]
    [InlineData("c found by hand\ns cqu 2\nv 1\nv 3\n")]
    [InlineData("v 1 3\n")]
    [InlineData("# objective 2\n1\n% and\n3\n")]
    [InlineData("#flags\n1\n0\n1\n")]
    public void SolutionsOfOtherSolversAreRead(string solution) =>
        Assert.Equal(2, CommandRun.Of("p edge 3 1\ne 1 2\n", "verify", "-", folder.Write("set", solution), "--json").Value);

    [Theory]
    [InlineData("p edge 3 0\n", "s vc 3 1\n2\n", "vertex cover")]
    [InlineData("p edge 3 0\n", "s cqu 2\nv 1\n", "cut short")]
    [InlineData("source,target\n#1,#2\n", "#3\n", "no vertex '#3'")]
    public void WhatIsNoSetIsNotTakenForOne(string instance, string solution, string cause) =>
        CommandRun.Of(instance, "verify", "-", folder.Write("set", solution)).AssertRefused(cause);

    [Fact]
    public void IndentedTuplesReadBackFromOldAndNewSolutions()
    {
        const string Indented = "{\"nodes\": [{\"id\": [\n [\n  0,\n  1\n ]\n]}], \"edges\": []}";
        CommandRun.Of(Indented, "solve", "-", "--output", folder["new.txt"]);
        folder.Write("old.json", """{"vertices": ["[[\n  0,\n  1\n ]]"]}""");

        Assert.All(["new.txt", "old.json"], name => Assert.Equal(1, CommandRun.Of(Indented, "verify", "-", folder[name], "--json").Value));
    }

    [Fact]
    public void AGraphWithoutEdgesIsWrittenForMetisWithAWarning() =>
        Assert.Contains("METIS programs refuse", CommandRun.Of("p edge 2 0\n", "convert", "-", "--output", folder["a.graph"]).Error);
}
