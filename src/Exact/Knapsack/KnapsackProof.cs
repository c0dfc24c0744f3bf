using System.Numerics;
using HybridGis.Core;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Knapsack;

/// <summary>
/// Writes what one <see cref="KnapsackExplorer"/> shows. Each frame has a text, which goes into its parent's once it is closed.
/// So only the frames that are left open become nodes of the tree.
/// </summary>
/// <param name="tree">The engine's proof.</param>
/// <param name="model">The problem.</param>
/// <param name="surrogateRow">What <see cref="StateSurrogate"/> gave.</param>
internal sealed class KnapsackProof(ProofTree tree, KnapsackModel model, int surrogateRow)
{
    /// <summary>Each frame nests a proof, and the tree above needs some of the depth that a checker allows.</summary>
    public const int MostFrames = 50;

    /// <summary>A contradiction times 2 to this power is below every claim.</summary>
    private const int ContradictionBits = 62;

    private readonly ProofText[] texts = [.. Enumerable.Range(0, MostFrames + 1).Select(_ => new ProofText())];

    // The vertex that each frame has taken into the next.
    private readonly int[] taken = new int[MostFrames];
    private ProofNode node = null!;
    private long bound;

    /// <summary>Derives the surrogate row, and returns it. Its opposite and the rows that it is made of sum to a contradiction.</summary>
    public static int StateSurrogate(ProofTree tree, Surrogate surrogate)
    {
        var (vertices, amounts, limit) = surrogate.Row;
        int[] terms = Array.FindAll(Graph.Sequence(vertices.Length), term => amounts[term] != 0);
        var text = new ProofText().Word("either"u8);
        text.Row(Array.ConvertAll(terms, term => vertices[term]), Array.ConvertAll(terms, term => (BigInteger)(-amounts[term])), -limit - 1);

        // A limit that was brought nearer is still beyond every set.
        text.Word("force"u8).Index(tree.RowCount);
        text.Word("sum 1"u8).RowTerm(surrogate.Divisor << ContradictionBits, tree.RowCount);
        foreach (var (row, multiplier) in surrogate.Multipliers.Index().Where(entry => !entry.Item.IsZero))
            text.RowTerm(multiplier << ContradictionBits, tree.RowOf(row));
        text.Word("end"u8).Done();
        return tree.Derive(text);
    }

    public void Begin(OpenNode open)
    {
        (node, bound) = (open.Proof!, open.Bound);
        texts[0].Clear();
    }

    /// <summary>Drops the candidates of a frame that do not fit.</summary>
    public void Force(int depth, PartialSet set, ReadOnlySpan<int> candidates) => set.TellTightRows(candidates, tree.Forcing(texts[depth]));

    /// <summary>Closes a frame that has no candidates left.</summary>
    public void CloseEmpty(int depth, PartialSet set)
    {
        Force(depth, set, []);
        tree.LastSet(texts[depth]);
        Close(depth);
    }

    /// <summary>Closes a frame by the last bound of a cover.</summary>
    public void Close(int depth, PricedCover cover, ReadOnlySpan<int> candidates)
    {
        WriteSum(texts[depth], cover, candidates);
        Close(depth);
    }

    /// <summary>Notes the first bound of the search, which is the only one that its leftovers keep.</summary>
    public void Bound(long first, PricedCover cover, ReadOnlySpan<int> candidates)
    {
        if (first >= bound)
            return;
        node.Add(texts[0]);
        node.Bound(WriteSum(texts[0].Clear(), cover, candidates), bound = first);
        texts[0].Clear();
    }

    public void Branch(int depth, int rank)
    {
        taken[depth] = model.Vertices[rank];
        texts[depth + 1].Clear();
    }

    /// <summary>Gives a node of the tree to each frame that is left open, from the first on.</summary>
    public List<OpenNode> Leave(List<OpenNode> frames)
    {
        for (int depth = 0; depth < frames.Count; depth++)
        {
            node.Add(texts[depth]);
            (node, var own) = depth + 1 < frames.Count ? node.Branch(taken[depth]) : (node, node);
            frames[depth] = frames[depth] with { Bound = bound, Proof = own };
        }

        return frames;
    }

    private void Close(int depth)
    {
        if (depth == 0)
            node.Close(texts[0]);
        else
            texts[depth - 1].Word("branch"u8).Index(taken[depth - 1]).Raw(texts[depth].Held).Done();
    }

    private ProofText WriteSum(ProofText text, PricedCover cover, ReadOnlySpan<int> candidates)
    {
        text.Word("sum"u8).Whole(1L << model.ScaleBits).RowTerm(cover.Price, surrogateRow);
        cover.WriteCliques(candidates, new CutWriter(text));
        return text.Word("end"u8);
    }
}
