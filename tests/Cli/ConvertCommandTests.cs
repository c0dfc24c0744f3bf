using System.IO.Compression;

namespace HybridGis.Tests.Cli;

public sealed class ConvertCommandTests : IDisposable
{
    private const string Path3 = "p edge 3 2\ne 1 2\ne 2 3\n";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Path3, "out.dimacs", Path3)]
    [InlineData(Path3, "OUT.GR", "p td 3 2\n1 2\n2 3\n")]
    [InlineData(Path3, "out.edges", "# Nodes: 3 Edges: 2\n1 2\n2 3\n")]
    [InlineData("p edge 3 1\ne 1 3\n", "out.graph", "3 1\n3\n\n1\n")]
    [InlineData("p edge 3 1\ne 1 3\nn 2 7\n", "out.metis", "3 1 10\n1 3\n7\n1 1\n")]
    [InlineData("p edge 2 1\ne 1 2\nn 2 -0.5\n", "out.clq", "p edge 2 1\nn 1 1\nn 2 -0.5\ne 1 2\n")]
    public void TheExtensionPicksTheFormat(string input, string name, string expected)
    {
        Assert.Equal(new CommandRun(0, "", ""), CommandRun.Of(input, "convert", "-", "--output", folder[name], "--quiet"));
        Assert.Matches(@"\Ainput +dimacs: .*\n\z", Convert(input, name + ".gz").Output);

        using var unpacked = new StreamReader(new GZipStream(File.OpenRead(folder[name + ".gz"]), CompressionMode.Decompress));
        Assert.Equal((expected, expected), (File.ReadAllText(folder[name]), unpacked.ReadToEnd()));
    }

    [Theory]
    [InlineData("out.txt")]
    [InlineData("out.dimacs")]
    [InlineData("out.json")]
    [InlineData("out.json.gz")]
    [InlineData("out.txt.gz")]
    [InlineData("out.graph")]
    [InlineData("out.gr")]
    [InlineData("out.edges")]
    public void WhatIsWrittenReadsBackTheSame(string name)
    {
        string[] words = ["c", "p", "edge", "e", "n", "007", "7", "é", "td", "source", "target", "node1", "node2", "-1"];
        int written = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            var drawn = RandomGraphs.Draw(seed, 12).ToGraph();
            var plain = RandomGraphs.Benchmark(seed, seed % 13, 0.4, 1).ToGraph();
            var unit = plain.WithWeights(plain.Profits.ConvertAll(_ => 1L), plain.RemovablePenalties);
            string[] names = [.. Enumerable.Range(seed, unit.VertexCount).Select(index => words[index % words.Length])];
            string[] Reversed(Graph graph) => [.. Enumerable.Range(1, graph.VertexCount).Select(number => $"{number}").Reverse()];
            Instance[] instances =
            [
                new(drawn, seed % 4), new(drawn, seed % 4, Reversed(drawn)), new(plain), new(unit), new(unit, names: names), new(unit, names: Reversed(unit)),
            ];
            written += instances.Count(instance => RoundTrips(instance, folder[name]));
        }

        Assert.InRange(written, 30, 240);
    }

    [Theory]
    [InlineData(Samples.Small, "out.dimacs", "DIMACS would lose the penalties (such as between '1' and '3'). Use .txt")]
    [InlineData(Samples.Small, "out.gr", "the profits (such as 5 at vertex '1') and the penalties")]
    [InlineData("p edge 1 0\nn 1 0.5\n", "out.graph", "profits (such as 0.5 at vertex '1')")]
    [InlineData("p edge 1 0\nn 1 -2\n", "out.graph", "profits (such as -2 at vertex '1')")]
    [InlineData("p edge 3 1\ne 1 2\n", "out.edges", "the isolated vertices (such as '3')")]
    [InlineData("p edge 0 0\n", "out.edges", "no vertices")]
    [InlineData(Path3, "out.xyz", "End it in .txt")]
    [InlineData(Path3, "out.gz", "Cannot tell a format")]
    public void ARefusalNamesItsCauseAndKeepsTheEarlierFile(string input, string name, string cause)
    {
        folder.Write(name, "earlier");

        Convert(input, name).AssertRefused(cause);

        Assert.Equal([name], folder.Names);
        Assert.Equal("earlier", File.ReadAllText(folder[name]));
    }

    [Theory]
    [InlineData("out.txt", "north")]
    [InlineData("out.graph", "0")]
    [InlineData("out.edges", "north field")]
    [InlineData("out.edges", "#1")]
    public void NamesAreNeverDropped(string path, string name)
    {
        var instance = new Instance(new SmallGraph(1, 1).Permanent(0, 1).ToGraph(), names: [name, "2"]);

        var error = Assert.Throws<InputException>(() => new InstanceExport(path).Prepare(instance, Formulation.Strong, CancellationToken.None));

        Assert.Contains($"(such as '{name}')", error.Message);
        Assert.Contains("Use .json", error.Message);
    }

    [Theory]
    [InlineData("node1", "node2")]
    [InlineData("p", "edge")]
    public void AnEdgeNeverLooksLikeAHeading(string first, string second) =>
        Assert.True(RoundTrips(new Instance(new SmallGraph(1, 1).Permanent(0, 1).ToGraph(), names: [first, second]), folder["out.edges"]));

    [Fact]
    public void WrongArgumentsAreRefused()
    {
        string input = folder.Write("in.txt", Path3);

        CommandRun.Of("", "convert", input).AssertRefused("--output");
        CommandRun.Of("", "convert", input, "--output", input).AssertRefused("overwrite the input");
        CommandRun.Of("", "convert", input, "--output", folder["out.gr"], "--formulation", "strong").AssertRefused("only to .lp and .mps");
        CommandRun.Of("", "convert", input, "--output", folder["out.lp"], "--formulation", "weak").AssertRefused("textbook, strong");
    }

    [Fact]
    public void WritingCanBeInterrupted()
    {
        using var cancellation = new CancellationTokenSource();
        var write = new InstanceExport("out.txt.gz").Prepare(new Instance(new SmallGraph(1).ToGraph()), Formulation.Strong, cancellation.Token);
        cancellation.Cancel();

        Assert.Throws<OperationCanceledException>(() => write(Stream.Null));
    }

    private static bool RoundTrips(Instance instance, string path)
    {
        Action<Stream> write;
        try
        {
            write = new InstanceExport(path).Prepare(instance, Formulation.Strong, CancellationToken.None);
        }
        catch (InputException)
        {
            return false;
        }

        using (var stream = File.Create(path))
            write(stream);
        var read = InstanceFile.Read(path);
        Assert.Equal(Facts(instance), Facts(read));
        Assert.Empty(read.Warnings);
        return true;
    }

    // By label, since an edge list does not keep the order of its vertices.
    private static string[] Facts(Instance instance) =>
    [
        .. (from first in Graph.Sequence(instance.VertexCount)
            from second in Graph.Sequence(instance.VertexCount)
            select $"{instance.Label(first)} {instance.Label(second)} {instance.Graph.Removable(first).Contains(second)} {instance.Evaluate([first, second])}").Order(StringComparer.Ordinal),
    ];

    private CommandRun Convert(string input, string name) => CommandRun.Of(input, "convert", "-", "--output", folder[name]);
}
