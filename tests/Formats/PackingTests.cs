using System.Diagnostics;
using System.Text;
using HybridGis.Formats;
using HybridGis.Tests.Cli;
using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using static HybridGis.Tests.Formats.Reading;

namespace HybridGis.Tests.Formats;

public sealed class PackingTests
{
    // An edge list has no count, so only the packing can tell that it is cut.
    private static readonly byte[] Edges = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Range(100, 60).Select(vertex => $"{vertex} {vertex * 7 % 97}\n")));

    [TheoryNeeding(Need.Xz)]
    [InlineData("bz2")]
    [InlineData("xz")]
    [InlineData("zip")]
    public async Task ACutOrDamagedFileIsRefusedOrWhole(string kind)
    {
        byte[] packed = await Pack(kind, Edges);
        string expected = Describe(Read(Edges, "in", new()));

        Assert.Equal(expected, Describe(Read(packed, "in", new())));
        foreach (int length in Enumerable.Range(8, packed.Length - 8))
            Assert.Contains("cut short", Refusal(packed[..length], "in"));
        CountAcceptedMutants(packed[8..], 500, mutant => Assert.Equal(expected, Describe(Read([.. packed[..8], .. mutant], "in", new()))), "in");
    }

    [TheoryNeeding(Need.Xz)]
    [InlineData("bz2")]
    [InlineData("xz")]
    public async Task JoinedStreamsAreAllRead(string kind) =>
        Assert.Equal(61, Read([.. await Pack(kind, Edges), .. await Pack(kind, "1 2\n"u8.ToArray())], "in", new()).PermanentEdgeCount);

    [TheoryNeeding(Need.Xz)]
    [InlineData("xz")]
    [InlineData("zip")]
    public async Task AFileThatUnpacksBeyondTheLimitIsRefused(string kind)
    {
        byte[] huge = new byte[3 * UnpackLimit.FreeBytes];
        huge.AsSpan().Fill((byte)'\n');

        Assert.Contains("more than the limit", Refusal(await Pack(kind, huge), "in"));
    }

    [Fact]
    public void LayersAreUndoneUpToALimit()
    {
        byte[] thrice = Gzip(Zip(("a.graph.bz2", Bzip2("2 1\n2\n1\n"u8.ToArray()))));

        Assert.Equal("1=1 2=1 1-2", Describe(Read(thrice, "in", new())));
        Assert.Contains("more than 3 times", Refusal(Gzip(thrice), "in"));
    }

    [Fact]
    public void AZipOfSeveralFilesListsThem() => Assert.Contains("'a.txt', 'b.txt'", Refusal(Zip(("a.txt", Edges), ("b.txt", Edges), ("__MACOSX/._a.txt", [0])), "in"));

    [Fact]
    public void JsonIsReadAcrossChunks()
    {
        var sections = new JsonSections(TextChunks.Load(new MemoryStream("\uFEFF{\"a\": 1,\n\"list\": [{\"name\": \"first one\"},\n{\"name\": 12.5}]}"u8.ToArray()), default, chunkBytes: 7));
        List<string> seen = [];

        sections.Index();
        sections.ForEach("list", item => seen.Add($"{sections.Line} {item.GetProperty("name")}"));

        Assert.Equal(["2 first one", "3 12.5"], seen);
    }

    internal static byte[] Bzip2(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var packer = BZip2Stream.Create(packed, CompressionMode.Compress, false))
            packer.Write(bytes);
        return packed.ToArray();
    }

    private static async Task<byte[]> Pack(string kind, byte[] bytes)
    {
        if (kind != "xz")
            return kind == "zip" ? Zip(("in", bytes)) : Bzip2(bytes);
        using var folder = new ScratchFolder();
        await File.WriteAllBytesAsync(folder["in"], bytes);
        await OutsideProgram.Run(new ProcessStartInfo("xz", ["-0", folder["in"]]));
        return await File.ReadAllBytesAsync(folder["in.xz"]);
    }
}
