using HybridGis.Formats;
using HybridGis.Tests.Formats;

namespace HybridGis.Tests.Cli;

public sealed class TableCommandTests : IDisposable
{
    private const string Edges = "source,target,penalty\n=1+1,b,\nb,\"x;y\",1\n";
    private readonly ScratchFolder folder = new();
    private readonly string vertices, edges;

    public TableCommandTests()
    {
        vertices = folder.Write("vertices.csv", "id,profit\n=1+1,5\nb,4\nx;y,2\n");
        edges = folder.Write("edges.csv", Edges);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TheAnswerHasARowForEachVertexAndNoFormula()
    {
        Assert.Equal(7, CommandRun.Of("", "solve", vertices, "--edges", edges, "--json", "--output", folder["x.csv"]).Value);
        Assert.Equal("id,selected\n'=1+1,1\nb,0\n\"x;y\",1\n", File.ReadAllText(folder["x.csv"]));
    }

    [Fact]
    public void TheAnswerMayNotReplaceTheEdgeTable()
    {
        CommandRun.Of("", "solve", vertices, "--edges", edges, "--output", edges).AssertRefused("overwrite the input");
        Assert.Equal(Edges, File.ReadAllText(edges));
    }

    [Fact]
    public void AVertexTableAloneAsksForItsEdges() => CommandRun.Of("", "solve", vertices).AssertRefused("--edges");

    [Fact]
    public void AnEdgeTableAloneHasProfitsOfOne()
    {
        var run = CommandRun.Of("", "solve", edges, "--json");
        Assert.Equal(2, run.Value);
        Assert.Contains("every profit is 1", run.Error);
    }

    [Fact]
    public void EscapingHasAnExactInverse() => Assert.All(
        [.. TableFixture.OddNames, "", "'", "''=", "'a", " =1", "' @"],
        (string name) => Assert.Equal(name, SpreadsheetText.Unescape(SpreadsheetText.Escape(name))));
}
