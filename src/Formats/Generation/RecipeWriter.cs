using HybridGis.Core;

namespace HybridGis.Formats.Generation;

/// <summary>
/// Writes a graph with a recipe's weights, and stores none of them. A profit is a hash of its vertex. The kinds of
/// the edges are drawn again for each pass: one to count for the header, and one to write each kind.
/// </summary>
internal sealed class RecipeWriter(Topology topology, Recipe recipe, Rng rng)
{
    private readonly ulong profitSeed = rng.NextBits();
    private readonly ulong kindSeed = rng.NextBits();

    public void Write(Stream stream, CancellationToken cancellation)
    {
        long permanent = 0;
        long total = Sift(removable: false, edges => permanent += edges.Length, cancellation);
        var lines = new BenchmarkLines(stream);
        lines.Header(topology.VertexCount, permanent, total - permanent);
        topology.WriteNames(lines);
        Sift(removable: false, WritePermanent, cancellation);
        for (int vertex = 0; vertex < topology.VertexCount; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            lines.Profit(vertex, Profit(vertex));
        }

        Sift(removable: true, WriteRemovable, cancellation);
        lines.Flush();

        void WritePermanent(ReadOnlySpan<(int, int)> edges)
        {
            foreach (var (low, high) in edges)
                lines.Permanent(low, high);
        }

        void WriteRemovable(ReadOnlySpan<(int, int)> edges)
        {
            foreach (var (low, high) in edges)
                lines.Removable(low, high, recipe.Penalty(Profit(low) + Profit(high)));
        }
    }

    /// <summary>Passes on the edges of one kind, and returns the number of all edges.</summary>
    private long Sift(bool removable, Action<ReadOnlySpan<(int, int)>> receive, CancellationToken cancellation)
    {
        var sieve = new EdgeSieve(new Rng(kindSeed), recipe.RemovableShare, removable, edges =>
        {
            cancellation.ThrowIfCancellationRequested();
            receive(edges);
        });
        topology.AddEdgesTo(sieve);
        sieve.Flush();
        return sieve.Seen;
    }

    private int Profit(int vertex) => recipe.Profit(Rng.Mix(profitSeed + Rng.Mix((ulong)vertex)));
}
