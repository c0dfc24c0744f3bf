using HybridGis.Core;
using HybridGis.Exact.Bounds;

namespace HybridGis.Exact.Semidefinite.LowRank;

/// <summary>
/// The low-rank bound of a graph that is too large to check at once: the sum of the bounds of its blocks. A permanent
/// edge between two blocks is dropped. A penalty between them takes an amount off both ends and counts it once, and each
/// end of a reward is credited half of it. All blocks but the last are full, so the bound weakens slowly with the size.
/// </summary>
internal sealed class BlockwiseBound(Incumbent incumbent, Rng rng, int blockSize = LowRankBound.MaxVertices)
    : PiecewiseEngine(incumbent), IProvingEngine
{
    /// <summary>With more blocks, most edges lie between them, and the linear bound is as good.</summary>
    public const int MaxVertices = 4 * LowRankBound.MaxVertices;

    /// <summary>Sharing a penalty pays where its ends are often chosen, which is taken to be above this share of the vertices.</summary>
    private const double OftenChosen = 1.0 / 3;

    private long lowest = long.MaxValue;

    public Progress Progress => Volatile.Read(ref lowest) is long bound and < long.MaxValue ? new Progress(bound) : default;

    protected override IEnumerable<bool> Work()
    {
        // Vertices of low degree go last, where the small block cuts the fewest edges.
        int[][] blocks = [.. Graph.Sequence(Graph.VertexCount).OrderByDescending(Graph.Degree).Chunk(blockSize)];
        bool[] best = Incumbent.BestSet();
        var (shared, between) = ShareEdgesBetween(blocks, sharesPenalties: best.Count(isChosen => isChosen) > OftenChosen * best.Length);
        var subgraphs = new Subgraphs(shared);
        var parts = Array.ConvertAll(blocks, block => Part(subgraphs, [.. block.Order()], best));
        List<LowRankBound> all = [.. parts.Select(part => new LowRankBound(part, rng))], running = [.. all];
        while (running.Count > 0)
        {
            running.RemoveAll(engine => !engine.Step(Budget));
            long bound = between + parts.Sum(part => part.Bound);
            Incumbent.Tighten(bound, Prover.LowRankBound);
            if (all.TrueForAll(engine => engine.Progress.Bound is not null))
                Volatile.Write(ref lowest, bound);
            yield return true;
        }
    }

    private Incumbent Part(Subgraphs subgraphs, int[] vertices, bool[] best)
    {
        var part = new Incumbent(subgraphs.Induce(vertices));
        part.Offer(Array.ConvertAll(vertices, vertex => best[vertex]));
        part.Tighten(CliqueCover.Bound(part.Graph, Budget), Prover.CliqueCover);
        return part;
    }

    // The graph with changed profits, and what the edges between blocks count.
    private (Graph Graph, long Between) ShareEdgesBetween(int[][] blocks, bool sharesPenalties)
    {
        var blockOf = new int[Graph.VertexCount];
        foreach (var (index, block) in blocks.Index())
            Array.ForEach(block, vertex => blockOf[vertex] = index);
        long[] profits = [.. Graph.Profits];
        long between = 0;
        for (int vertex = 0; vertex < profits.Length; vertex++)
        {
            for (int slot = Graph.RemovableStarts[vertex]; slot < Graph.RemovableStarts[vertex + 1]; slot++)
            {
                (int other, long penalty) = (Graph.RemovableTargets[slot], Graph.RemovablePenalties[slot]);
                if (blockOf[other] == blockOf[vertex] || (penalty > 0 && !sharesPenalties))
                    continue;

                // The shift rounds down, so the two halves of a reward cover it.
                profits[vertex] -= penalty >> 1;
                between += penalty > 0 && other > vertex ? penalty >> 1 : 0;
            }
        }

        Budget.Spend(8 * Graph.EdgeCount);
        return (Graph.WithWeights(profits, Graph.RemovablePenalties), between);
    }
}
