using System.Text;
using HybridGis.Tests.Cli;
using HybridGis.Tests.Core;

namespace HybridGis.Tests.Formats;

/// <summary>What the tests of tables and of node-link JSON share.</summary>
internal static class TableFixture
{
    public static readonly string[] OddNames = ["=1+1", "'=x", "-3", "a,b", "x;@y", "5\" pipe", "two\nlines", "Zürich", "東京", "007", "#1", "a\\b"];

    public static Instance ReadTables(string vertices, string edges) => ReadTables(Encoding.UTF8.GetBytes(vertices), Encoding.UTF8.GetBytes(edges));

    public static Instance ReadTables(byte[] vertices, byte[] edges)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["e.csv"], edges);
        return InstanceFile.Read(new MemoryStream(vertices), "v.csv", new ReadOptions { EdgesPath = folder["e.csv"] }, CancellationToken.None);
    }

    public static string[] Labels(Instance instance) => [.. Enumerable.Range(0, instance.VertexCount).Select(instance.Label)];

    public static void AssertSame(Instance expected, Instance actual)
    {
        GraphAssert.Equal(expected.Graph, actual.Graph);
        Assert.Equal((expected.Scale, expected.HasNames), (actual.Scale, actual.HasNames));
        Assert.Equal(Labels(expected), Labels(actual));
    }

    /// <summary>Damages a file in many seeded ways. Each must give an instance or an error that names its place.</summary>
    public static void Mutate(string text, string place, Action<byte[]> read)
    {
        var alphabet = "\"\",,;\t\r\n .-e019{}[]:\\u\0"u8;
        int refused = 0;
        for (int seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            List<byte> bytes = [.. Encoding.UTF8.GetBytes(text)];
            for (int edits = 1 + random.Next(3); edits > 0 && bytes.Count > 0; edits--)
            {
                int at = random.Next(bytes.Count);
                bytes.RemoveRange(at, random.Next(12) == 0 ? bytes.Count - at : random.Next(2));
                if (random.Next(3) > 0)
                    bytes.Insert(at, random.Next(4) == 0 ? (byte)random.Next(256) : alphabet[random.Next(alphabet.Length)]);
            }

            if (Record.Exception(() => read([.. bytes])) is not { } error)
                continue;
            if (error is not InputException)
                Assert.Fail($"seed {seed}: {error}");
            Assert.Matches(place, error.Message);
            Assert.DoesNotContain('\n', error.Message);
            refused++;
        }

        Assert.InRange(refused, 1, 599);
    }
}
