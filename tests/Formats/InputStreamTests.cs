using System.IO.Compression;
using System.Text;
using HybridGis.Formats;

namespace HybridGis.Tests.Formats;

public class InputStreamTests
{
    [Theory]
    [InlineData("utf-8", "")]
    [InlineData("utf-8", "\uFEFF")]
    [InlineData("utf-16", "")]
    [InlineData("utf-16", "\uFEFF")]
    [InlineData("utf-16BE", "")]
    [InlineData("utf-16BE", "\uFEFF")]
    [InlineData("utf-32", "\uFEFF")]
    [InlineData("utf-32BE", "\uFEFF")]
    public void EveryEncodingAndLineEndGivesTheSameLinesHoweverTheBytesArrive(string encoding, string mark)
    {
        byte[] bytes = Encoding.GetEncoding(encoding).GetBytes($"{mark}one\r\ntwø\rthree\n\r\n\nfour");
        foreach (int step in new[] { 1, 2, 3, 1000 })
            Assert.Equal(["one", "twø", "three", "", "", "four"], Lines(new Trickle(bytes, step), 100));
    }

    [Fact]
    public void ALineMayReachTheLimitButNotPassIt()
    {
        const int Limit = 1 << 18;
        string longest = new('x', Limit);
        Assert.Equal(["a", longest, "b"], Lines(new MemoryStream(Encoding.UTF8.GetBytes($"a\n{longest}\r\nb")), Limit));
        var error = Assert.Throws<InputException>(() => Lines(new MemoryStream(Encoding.UTF8.GetBytes($"a\n{longest}xx\nb")), Limit));
        Assert.Contains("longer than 0.25 MiB", error.Message);
    }

    [Fact]
    public void CancellingEndsTheWaitForASilentPipe()
    {
        using var cancellation = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() => InstanceFile.Read(new Silent(cancellation), "-", cancellation.Token));
    }

    [Fact]
    public void ACancelledTokenStopsReading() => Assert.ThrowsAny<OperationCanceledException>(
        () => InstanceFile.Read(new MemoryStream("p edge 1 0"u8.ToArray()), "in", new CancellationToken(canceled: true)));

    [Fact]
    public void ACompressedFileIsReadAndLeftOpen()
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            gzip.Write("p edge 1 0"u8);
        packed.Position = 0;
        Assert.Equal(1, InstanceFile.Read(packed, "in").VertexCount);
        Assert.True(packed.CanRead);
    }

    [Fact]
    public void PathsAreReadOrExplained()
    {
        var folder = Directory.CreateTempSubdirectory();
        string path = Path.Combine(folder.FullName, "graph.txt");
        static string Refusal(string path) => Assert.Throws<InputException>(() => InstanceFile.Read(path)).WithFlags();
        try
        {
            Assert.StartsWith("the file name is empty", Refusal(""));
            Assert.StartsWith($"{folder.FullName}: this is a folder", Refusal(folder.FullName));
            Assert.StartsWith($"{path}: no such file", Refusal(path));
            File.WriteAllText(path, "");
            Assert.StartsWith($"{path}: the file is empty", Refusal(path));
            File.WriteAllText(path, "p edge 3 0");
            Assert.Equal(3, InstanceFile.Read(path).VertexCount);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static List<string> Lines(Stream stream, int limit)
    {
        using var scanner = new LineScanner(stream, CancellationToken.None, limit);
        List<string> lines = [];
        while (scanner.TryReadLine(out var line))
            lines.Add(Encoding.UTF8.GetString(line));
        Assert.Equal(lines.Count, scanner.LineNumber);
        return lines;
    }

    private sealed class Trickle(byte[] bytes, int step) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(step, count));
    }

    /// <summary>A pipe that never answers, and whose user gives up once it is asked.</summary>
    private sealed class Silent(CancellationTokenSource user) : MemoryStream
    {
        public override bool CanSeek => false;

        public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
        {
            user.Cancel();
            return new TaskCompletionSource<int>().Task;
        }
    }
}
