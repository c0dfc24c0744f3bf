using System.IO.Compression;
using System.Text;
using static HybridGis.Tests.Formats.Reading;

namespace HybridGis.Tests.Formats;

public class GraphFormatTests
{
    private const string Banner = "%%MatrixMarket matrix coordinate ";
    private const string Path3 = "1=1 2=1 3=1 1-2 2-3";

    [Theory]
    [InlineData("in", "c x\np td 3 2\n1 2\nc y\n2 3\n", Path3)]
    [InlineData("in", "p edges 3 2\ne\t1\t2\nv 1 1\ne 2 3\n", Path3)]
    [InlineData("in", "p edge 2 1\ne 1 2 7\n", "1=1 2=1 1-2:7")]
    [InlineData("in", "% x\n3 2\n2\n1 3\n2\n", Path3)]
    [InlineData("a.graph", "3 1\n3\n\n1\n\n", "1=1 2=1 3=1 1-3")]
    [InlineData("a.graph", "2 1 1\n2 4\n1 4\n", "1=1 2=1 1-2:4")]
    [InlineData("a.graph", "2 1 010\n5 2\n6 1\n", "1=5 2=6 1-2")]
    [InlineData("a.graph", "2 1 11\n5 2 4\n6 1 4\n", "1=5 2=6 1-2:4")]
    [InlineData("a.graph", "2 1 100\n9 2\n9 1\n", "1=1 2=1 1-2")]
    [InlineData("a.graph", "2 1 101\n9 2 4\n9 1 4\n", "1=1 2=1 1-2:4")]
    [InlineData("a.graph", "2 1 110\n9 5 2\n9 6 1\n", "1=5 2=6 1-2")]
    [InlineData("a.GRAPH.gz", "2 1 111 2\n9 5 8 2 4\n9 6 8 1 4\n", "1=5 2=6 1-2:4")]
    [InlineData("in", "# Nodes: 3 Edges: 2\n1\t2\n2\t3 # last\n", Path3)]
    [InlineData("in", "1,2\n2,3\n", Path3)]
    [InlineData("in", "1 2 {}\n2 3 {}\n", Path3)]
    [InlineData("in", "Source Target\n007 Åsa\n7 007\n", "007=1 Åsa=1 7=1 007-Åsa 007-7")]
    [InlineData("in", "c d\ne c\n", "c=1 d=1 e=1 c-d c-e")]
    [InlineData("in", "a b -0.5\n", "a=1 b=1 a-b:-0.5")]
    [InlineData("in", Banner + "pattern general\n% x\n3 3 3\n2 1\n1 2\n3 2\n", Path3)]
    [InlineData("in", Banner + "real symmetric\n2 2 1\n2 1 .5\n", "1=1 2=1 1-2:0.5")]
    [InlineData("a.sparse", "3 3\n1 1 -4\n1 2 2.5\n2 3 -3\n", "1=4 2=0 3=0 1-2:5 2-3:-6")]
    public void EveryFormatIsDetectedAndReadPlainOrPacked(string name, string text, string expected)
    {
        Assert.Equal(expected, Describe(Read(text, name, Penalties)));
        Assert.Equal(expected, Describe(Read(Gzip(text), name, Penalties)));
        Assert.Equal(expected, Describe(Read([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)], name, Penalties)));
    }

    [Theory]
    [InlineData("in", "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n", "Git LFS pointer")]
    [InlineData("a.csv", "\n<!DOCTYPE html>\n<html>", "HTML page")]
    [InlineData("a.graph", "", "is empty")]
    [InlineData("a.csv", "site,lon,lat,margin\nmill,4.9,52,69\n", "for a table of points, use 'hgis build'")]
    [InlineData("in", "\u007FELF\u0002\u0001\0\0", "binary file")]
    [InlineData("in", "PK\u0003\u0004", "zip")]
    [InlineData("in", "4 3\n1 2\n2 3\n3 4\n", "looks like the counts")]
    [InlineData("in", "4 5\n1 2\n2 3\n", "looks like the counts")]
    [InlineData("in", "2 2\n1 1 5\n1 2 3\n", "biq-mac")]
    [InlineData("in", "# Nodes: 4 Edges: 3\n1 2\n2 3\n", "cut short")]
    [InlineData("in", "p td 3 2\n1 2\n", "cut short")]
    [InlineData("a.graph", "3 2\n2\n1 3\n", "cut short")]
    [InlineData("a.graph", "3 2\n2\n1 3\n1\n", "only one end")]
    [InlineData("a.sparse", "2 2\n1 1 5\n", "cut short")]
    [InlineData("in", Banner + "pattern general\n3 3 2\n2 1\n", "cut short")]
    [InlineData("in", Banner + "pattern general\n3 4 0\n", "square")]
    [InlineData("in", "a b 3\n", "--edge-values penalty")]
    [InlineData("a.graph", "2 1 1\n2 4\n1 4\n", "--edge-values ignore")]
    [InlineData("a.graph", "2000000000 2000000000\n", "the limit")]
    [InlineData("in", "p edge 2 0\nn 1 0.02\nn 2 1e21\n", "--include 2")]
    [InlineData("in", "p edge 2 0\nn 1 5e15\nn 2 6e15\n", "--include 2")]
    public void WhatCannotBeReadIsNamed(string name, string text, string cause)
    {
        string message = Assert.Throws<InputException>(() => Read(text, name, new())).WithFlags();
        Assert.StartsWith($"{name}:", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void OptionsSettleWhatAFileCannot()
    {
        Assert.Equal("a=1 b=1 a-b", Describe(Read("a b 3\n", "in", new() { EdgeValues = EdgeValues.Ignore })));
        Assert.Equal("a=1 b=1 c=1 a-c", Describe(Read("a b\nb c\n", "in", new() { Complement = true })));
        Assert.Contains("read as an edge", Assert.Single(Read("3 2\n1 2\n1 3\n", "in", new() { Format = InstanceFormat.EdgeList }).Warnings));
        Assert.Contains("negated", Assert.Single(Read("1 1\n1 1 2\n", "in", new() { Format = InstanceFormat.BiqMac }).Warnings));
        Assert.Throws<InputException>(() => Read("a b 3\n", "in", Penalties with { Complement = true }));
    }

    [Fact]
    public void LabelsOfAnyLengthStayApart()
    {
        string[] labels = [.. Enumerable.Range(0, 20_000).Select(number => $"{number % 1000}".PadRight(4 + (number / 1000), 'x'))];
        string text = string.Concat(labels.Select((label, vertex) => $"{label} {labels[(vertex + 1) % labels.Length]}\n"));

        var cycle = Read(text + text, "in", new());

        Assert.Equal(labels, Graph.Sequence(cycle.VertexCount).Select(cycle.Label));
        Assert.Equal(labels.Length, cycle.PermanentEdgeCount);
    }

    [Fact]
    public void MetisAndItsComplementMatchTheGraph() => RandomGraphs.Check(200, 12, graph =>
    {
        int[] vertices = Graph.Sequence(graph.VertexCount);
        var rows = vertices.Select(vertex => FormattableString.Invariant($"{graph.Profits[vertex]} {string.Join(' ', graph.Permanent(vertex).ToArray().Select(other => other + 1))}\n"));
        string text = $"{graph.VertexCount} {graph.PermanentEdgeCount} 10\n{string.Concat(rows)}";
        Graph plain = Read(text, "a.graph", new()).Graph, complement = Read(text, "a.graph", new() { Complement = true }).Graph;
        Assert.Equal(graph.Profits, complement.Profits);
        foreach (int vertex in vertices)
        {
            Assert.Equal(graph.Permanent(vertex), plain.Permanent(vertex));
            Assert.Equal(vertices.Where(other => other != vertex && !graph.IsPermanent(vertex, other)), complement.Permanent(vertex).ToArray());
        }
    });

    [Theory]
    [InlineData(CompressionLevel.NoCompression)]
    [InlineData(CompressionLevel.Optimal)]
    public void AGzipFileCutAnywhereInsideAMemberIsRefused(CompressionLevel level)
    {
        byte[] first = Gzip("a b\nb c\n", level), whole = [.. first, .. Gzip("c d\nd e\n", level)];
        Assert.Equal(4, Read(whole, "in", new()).PermanentEdgeCount);
        foreach (int length in Enumerable.Range(2, whole.Length - 2).Where(length => length != first.Length))
            Assert.Contains("cut short", Assert.Throws<InputException>(() => Read(whole[..length], "in", new())).WithFlags());
    }

    [Theory]
    [InlineData("a.gr", "p td 4 3\n1 2\n2 3\nc x\n3 4\n")]
    [InlineData("a.graph", "3 2 111 2\n1 5 1 2 4\n1 6 1 1 4 3 2\n1 7 1 2 2\n")]
    [InlineData("in", "4 2\n2\n1 3\n2\n\n")]
    [InlineData("in", "# Nodes: 3 Edges: 2\na b 1.5\nb 3 -2\n")]
    [InlineData("in", Banner + "real symmetric\n3 3 2\n2 1 .5\n3 2 4\n")]
    [InlineData("a.sparse", "3 3\n1 1 -4\n1 2 2.5\n2 3 -3\n")]
    public void AMutatedFileGivesAnInstanceOrALocatedError(string name, string text) =>
        Assert.InRange(CountAcceptedMutants(Encoding.Latin1.GetBytes(text), 600, bytes => Read(bytes, name, Penalties), name), 5, 595);
}
