using System.IO.Compression;
using System.Text;
using HybridGis.Formats;

namespace HybridGis.Tests.Formats;

/// <summary>Reads bytes as an instance, and shows what came of it.</summary>
internal static class Reading
{
    private static readonly string[] Pieces =
    [
        "", " ", "\n", "\r", "\0", "-", ".", ",", "%", "{", "[", "]", "<", "\"", "*", ":", "0", "3", "e-400", "99999999999999999999", ".33333333333333333333", "\u00FF",
    ];

    public static ReadOptions Penalties => new() { EdgeValues = EdgeValues.Penalty };

    public static Instance Read(string text, string name, ReadOptions options) => Read(Encoding.UTF8.GetBytes(text), name, options);

    public static Instance Read(byte[] bytes, string name, ReadOptions options) =>
        InstanceFile.Read(new MemoryStream(bytes), name, options, CancellationToken.None);

    public static string Refusal(byte[] bytes, string name, ReadOptions? options = null) =>
        Assert.Throws<InputException>(() => Read(bytes, name, options ?? new())).WithFlags();

    /// <summary>Options as they are typed, such as "--format coo --sense max".</summary>
    public static ReadOptions Typed(string flags) => flags.Split(' ', StringSplitOptions.RemoveEmptyEntries).Chunk(2).Aggregate(
        new ReadOptions(),
        (options, flag) => flag[0] switch
        {
            "--format" => options with { Format = FormatTable.All.Single(entry => entry.Name == flag[1]).Format },
            "--edge-values" => options with { EdgeValues = Enum.Parse<EdgeValues>(flag[1], ignoreCase: true) },
            "--sense" => options with { Sense = flag[1] == "max" ? ObjectiveSense.Maximise : ObjectiveSense.Minimise },
            "--problem" => options with { Problem = (int)Fields.AsCount(flag[1])!.Value },
            "--profit" => options with { ProfitField = flag[1] },
            _ => throw new ArgumentException(flag[0]),
        });

    public static byte[] Gzip(string text, CompressionLevel level = CompressionLevel.Fastest) => Gzip(Encoding.UTF8.GetBytes(text), level);

    public static byte[] Gzip(byte[] bytes, CompressionLevel level = CompressionLevel.Fastest)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, level))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    public static byte[] Zip(params (string Name, byte[] Bytes)[] files)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    /// <summary>The vertices as "label=profit", then the edges as "a-b" or "a-b:penalty".</summary>
    public static string Describe(Instance instance)
    {
        var graph = instance.Graph;
        int[] vertices = Graph.Sequence(graph.VertexCount);
        string Shown(long scaled) => FormattableString.Invariant($"{instance.Scale.ToUser(scaled)}");
        var edges =
            from first in vertices
            from second in vertices
            let penalty = graph.Penalty(first, second)
            where first < second && (penalty != 0 || graph.IsPermanent(first, second))
            select $"{instance.Label(first)}-{instance.Label(second)}{(penalty == 0 ? "" : ":" + Shown(penalty))}";
        return string.Join(' ', vertices.Select(vertex => $"{instance.Label(vertex)}={Shown(graph.Profits[vertex])}").Concat(edges));
    }

    /// <summary>Reads seeded mutants of a file. Each must be accepted, or refused with a message that begins with the file's name.</summary>
    public static int CountAcceptedMutants(byte[] original, int count, Action<byte[]> read, string name)
    {
        int accepted = 0;
        for (ulong seed = 0; seed < (ulong)count; seed++)
        {
            var rng = new Rng(seed);
            string mutated = Encoding.Latin1.GetString(original);
            for (int edits = 1 + rng.Next(3); edits > 0 && mutated.Length > 0; edits--)
            {
                int place = rng.Next(mutated.Length);
                mutated = rng.Next(20) == 0 ? mutated[..place] : mutated.Remove(place, rng.Next(2)).Insert(place, Pieces[rng.Next(Pieces.Length)]);
            }

            var error = Record.Exception(() => read(Encoding.Latin1.GetBytes(mutated)));
            if (error is not null && !(error is InputException && error.Message.StartsWith(name, StringComparison.Ordinal)))
                Assert.Fail($"Seed {seed}: {error}\n{mutated}");
            accepted += error is null ? 1 : 0;
        }

        return accepted;
    }
}
