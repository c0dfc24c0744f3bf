namespace HybridGis.Tests.Cli;

public sealed class GenerateCommandTests
{
    [Theory]
    [InlineData("grid:1", 1, 0, 0)]
    [InlineData("grid:30", 900, 3422, 3422)]
    [InlineData("random:1:100", 1, 0, 0)]
    [InlineData("random:40:0", 40, 0, 0)]
    [InlineData("random:40:1e-300", 40, 0, 0)]
    [InlineData("random:40:100", 40, 780, 780)]
    [InlineData("random:200:50", 200, 9600, 10300)]
    [InlineData("random:50000:0.001", 50000, 12000, 13000)]
    [InlineData("social:1:0", 1, 0, 0)]
    [InlineData("social:30:29", 30, 435, 435)]
    [InlineData("social:1000:0.5", 1000, 250, 250)]
    [InlineData("social:2000:29", 2000, 29000, 29000)]
    public void GraphsHaveTheirSizeAndAnExactHeader(string description, int vertices, int fewestEdges, int mostEdges)
    {
        var graph = Parse(Generate(description));

        Assert.Equal(vertices, graph.VertexCount);
        Assert.InRange(graph.EdgeCount, fewestEdges, mostEdges);
    }

    [Fact]
    public void GridCellsTouchBySideOrCorner() => Assert.All(
        Edges(Parse(Generate("grid:5"))),
        edge => Assert.Equal(1, Math.Max(Math.Abs((edge.Low / 5) - (edge.High / 5)), Math.Abs((edge.Low % 5) - (edge.High % 5)))));

    [Fact]
    public void SocialGraphsHaveHubsAndTriangles()
    {
        var graph = Parse(Generate("social:10000:12", "s2_A_0"));
        int inTriangles = Edges(graph).Count(edge => graph.Permanent(edge.High).ToArray().Any(third => graph.IsPermanent(edge.Low, third)));

        Assert.InRange(Enumerable.Range(0, graph.VertexCount).Max(graph.Degree), 20 * 12, graph.VertexCount);
        Assert.InRange(inTriangles, graph.EdgeCount / 2, graph.EdgeCount);
    }

    [Theory]
    [InlineData("s1_A_25", 1, 100, 100, 0.25)]
    [InlineData("s1_C_75", 1, 100, 25, 0.75)]
    [InlineData("s2_B_100", 50, 50, 50, 1)]
    [InlineData("z_A_12.5", 20, 99, 100, 0.125)]
    [InlineData("z_C_50", 20, 99, 25, 0.5)]
    public void WeightsFollowTheRecipe(string recipe, long lowest, long highest, double divisor, double share)
    {
        var graph = Parse(Generate("grid:50", recipe));

        Assert.Equal((lowest, highest), (graph.Profits.Min(), graph.Profits.Max()));
        Assert.Equal(share, (double)graph.RemovableEdgeCount / graph.EdgeCount, 0.02);
        foreach (var (low, high) in Edges(graph).Where(edge => !graph.IsPermanent(edge.Low, edge.High)))
        {
            double ratio = (graph.Profits[low] + graph.Profits[high]) / divisor;
            double expected = recipe[..2] switch { "s1" => Math.Ceiling(ratio), "s2" => 1, _ => Math.Max(1, Math.Floor(ratio + 0.5)) };
            Assert.Equal(expected, graph.Penalty(low, high));
        }
    }

    [Theory]
    [InlineData("grid:9")]
    [InlineData("random:60:10")]
    [InlineData("social:200:6")]
    public void TheSeedDecidesTheBytes(string description)
    {
        Assert.Equal(Generate(description), Generate(description, "--recipe", "z_C_50", "--seed", "0"));
        Assert.NotEqual(Generate(description), Generate(description, "--seed", "1"));
    }

    [Fact]
    public void TheUsersGraphKeepsItsEdgesOfBothKinds()
    {
        string original = Generate("random:80:2");
        var graph = Parse(CommandRun.Of(original, "generate", "-", "s2_C_100").Output);

        Assert.Equal(Edges(Parse(original)).Order(), Edges(graph).Order());
        Assert.Equal(Enumerable.Repeat(25L, 80), graph.Profits);
    }

    [Fact]
    public void ANameThatSuggestsAnotherFormatGetsAWarning()
    {
        using var folder = new ScratchFolder();
        var run = CommandRun.Of("", "generate", "grid:3", "--output", folder["grid.json"]);
        Assert.Equal(0, run.ExitCode);
        Assert.Contains("despite its name", run.Error);
    }

    [Fact]
    public void TheOutputMayNotReplaceTheEdgeTable()
    {
        using var folder = new ScratchFolder();
        string vertices = folder.Write("vertices.csv", "id\na\nb\n"), edges = folder.Write("edges.csv", "source,target\na,b\n");
        CommandRun.Of("", "generate", vertices, "--edges", edges, "--output", edges).AssertRefused("overwrite the input");
    }

    [Fact]
    public void TheOutputIsWholeOrUnchanged()
    {
        using var folder = new ScratchFolder();
        string path = folder["out.txt"];
        Assert.Equal("", Generate("grid:4", "--output", path));
        CommandRun.Of("", "generate", path, "--output", path).AssertRefused("overwrite the input");
        using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
        var run = CommandRun.Of("", host => host with { Cancellation = stop.Token }, "generate", "grid:15000", "--output", path);

        Assert.Equal(130, run.ExitCode);
        Assert.Equal(["out.txt"], folder.Names);
        Assert.Equal(Generate("grid:4"), File.ReadAllText(path));
    }

    [Fact]
    public void AClosedPipeEndsQuietly()
    {
        using var pipe = new ClosedPipe();
        var run = CommandRun.Of("", host => host with { Output = pipe }, "generate", "grid:100");

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
    }

    [Theory]
    [InlineData("grid:0", "W must be a whole number")]
    [InlineData("grid:20000", "the limit is")]
    [InlineData("random:10", "random:N:P")]
    [InlineData("random:10:101", "P must be a number from 0 to 100")]
    [InlineData("random:10:NaN", "P must be")]
    [InlineData("random:3000000000:0", "N must be")]
    [InlineData("random:1000000:50", "the limit is")]
    [InlineData("social:10:10", "D must be a number from 0 to 9")]
    [InlineData("social:100000000:100", "the limit is")]
    [InlineData("ring:5", "grid:W")]
    [InlineData("grid:3 z_C", "FAMILY_LEVEL_PERCENT")]
    [InlineData("grid:3 y_C_50", "family")]
    [InlineData("grid:3 z_D_50", "level")]
    [InlineData("grid:3 z_C_101", "percentage")]
    [InlineData("grid:3 z_C_50 --recipe z_C_25", "once")]
    [InlineData("grid:3 --sed", "Unknown option")]
    public void BadArgumentsAreRefused(string arguments, string cause) =>
        CommandRun.Of("", ["generate", .. arguments.Split(' ')]).AssertRefused(cause);

    private static string Generate(params string[] arguments)
    {
        var run = CommandRun.Of("", ["generate", .. arguments]);
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        return run.Output;
    }

    // The reader merges repeated edges and drops self-loops, so either would make its counts differ from the header.
    private static Graph Parse(string text)
    {
        var instance = InstanceFile.Read(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), "generated");
        Assert.Empty(instance.Warnings);
        Assert.StartsWith($"p edge {instance.VertexCount} {instance.PermanentEdgeCount} {instance.RemovableEdgeCount}\n", text);
        return instance.Graph;
    }

    private static IEnumerable<(int Low, int High)> Edges(Graph graph) =>
        from high in Enumerable.Range(0, graph.VertexCount)
        from low in graph.Permanent(high).ToArray().Concat(graph.Removable(high).ToArray())
        where low < high
        select (low, high);

    private sealed class ClosedPipe : MemoryStream
    {
        public override bool CanSeek => false;

        public override void Write(byte[] buffer, int offset, int count) => throw new IOException("Broken pipe", 32);
    }
}
