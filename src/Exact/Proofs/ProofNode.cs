using System.Numerics;
using HybridGis.Core;

namespace HybridGis.Exact.Proofs;

/// <summary>
/// What an engine has shown about one node of its tree, as steps of the hgcert format. A node ends closed, or split in two, or
/// stays open. Steps may rely on the value to beat, since the certificate's claim is never below that.
/// Each call is taken whole or not at all, so a tree proves a bound whenever it is stopped. One thread has a node at a time.
/// </summary>
internal sealed class ProofNode(ProofStore store)
{
    /// <summary>The most that a node adds to a certificate beside its steps: a word before them, and one after.</summary>
    private const int FrameBytes = 16;

    /// <summary>The same for the words around a lemma, with its bound.</summary>
    private const int LemmaBytes = 64;

    private readonly List<Piece> pieces = [];

    // A node's bound falls many times, and only the last counts. So that one waits in memory.
    private (byte[] Text, long Bound)? draft;
    private long ceiling = long.MaxValue;

    public IReadOnlyList<Piece> Pieces => pieces;

    public bool IsClosed { get; private set; }

    /// <summary>The two halves of a node that is split, each with the words that would put its proof first.</summary>
    public (Piece First, Piece Second)? Halves { get; private set; }

    /// <summary>The lemma that proves a root: its words after the bound, its root, and the incumbent whose value its steps rely on.</summary>
    public (Passage Statement, ProofNode Root, Incumbent Own)? Lemma { get; private set; }

    /// <summary>For a node that a clique search left open: the bound that the word "t" proves in its place.</summary>
    public long CoverBound { get; private init; } = long.MaxValue;

    /// <summary>What the clique searches around it hold.</summary>
    public Nesting Nesting { get; private init; }

    /// <summary>The lowest bound that it has been given.</summary>
    public long Ceiling => draft?.Bound ?? ceiling;

    /// <summary>Adds steps that leave it open.</summary>
    public void Add(ProofText steps) => TryAdd(steps);

    /// <summary>Notes steps that close it, if the claim is at least a bound. A certificate has them only if they do.</summary>
    public void Bound(ProofText steps, long bound)
    {
        if (bound < Ceiling && store.TryReserve(steps.Bytes - (draft?.Text.Length ?? 0)))
            draft = (steps.Held.ToArray(), bound);
    }

    /// <summary>Adds steps that close it.</summary>
    public void Close(ProofText steps) => IsClosed = TryAdd(steps);

    /// <summary>Adds a clique search that closes it, and returns a node for each of those that the search left open.</summary>
    /// <param name="search">The step.</param>
    /// <param name="bounds">For each open node, the bound of its cover.</param>
    public ProofNode[] Close(CliqueLog search, long[] bounds)
    {
        var open = search.Gaps.Select((gap, index) => new ProofNode(store) { CoverBound = bounds[index], Nesting = gap.Nesting }).ToArray();
        if (!search.IsWithinLimits || Keep(search.Text, FrameBytes * open.Length) is not { } whole)
            return open;
        int start = 0;
        foreach (var (gap, node) in search.Gaps.Zip(open))
        {
            pieces.Add(new Piece(new Passage(whole.Start + start, gap.Offset - start), Nested: node));
            start = gap.Offset;
        }

        pieces.Add(new Piece(new Passage(whole.Start + start, whole.Length - start)));
        IsClosed = true;
        return open;
    }

    /// <summary>Splits it into the sets that hold a vertex, and those that do not.</summary>
    public (ProofNode Taken, ProofNode Dropped) Branch(int vertex) =>
        Split((text, isFirst) => text.Word("branch"u8).Signed(vertex, isFirst));

    /// <summary>Splits it into the sets that meet a row, and those that do not. Each half gains a row that says so.</summary>
    public (ProofNode Within, ProofNode Beyond) Either(Row row) => Split((text, isFirst) => text.Word("either"u8).Row(
        row.Vertices, Array.ConvertAll(row.Amounts, amount => (BigInteger)(isFirst ? amount : -amount)), isFirst ? row.Limit : -row.Limit - 1));

    /// <summary>Leaves a root to a lemma with the same vertices and weights, whose bound is then the root's.</summary>
    public void Relax(ProofText statement, ProofNode root, Incumbent own)
    {
        if (Keep(statement, LemmaBytes) is { } passage)
            Lemma = (passage, root, own);
    }

    /// <summary>Moves the last bound from memory to the store. Every step does so, and so must whoever leaves a node with none.</summary>
    public void KeepBound()
    {
        if (draft is var (text, bound) && store.Keep(text) is { } passage)
        {
            pieces.Add(new Piece(passage, bound));
            ceiling = bound;
        }

        draft = null;
    }

    private (ProofNode, ProofNode) Split(Action<ProofText, bool> write)
    {
        var (first, second) = (new ProofNode(store) { Nesting = Nesting }, new ProofNode(store) { Nesting = Nesting });
        var text = new ProofText();
        write(text, true);
        int middle = (int)text.Bytes;
        write(text, false);
        if (Keep(text, 2 * FrameBytes) is { } both)
        {
            Halves = (
                new Piece(both with { Length = middle }, Nested: first),
                new Piece(new Passage(both.Start + middle, both.Length - middle), Nested: second));
        }

        return (first, second);
    }

    private bool TryAdd(ProofText steps)
    {
        if (Keep(steps, 0) is not { } passage)
            return false;
        pieces.Add(new Piece(passage));
        return true;
    }

    private Passage? Keep(ProofText steps, int moreBytes)
    {
        KeepBound();
        if (steps.Bytes > 0)
            steps.EndLine();
        return store.TryReserve(steps.Bytes + moreBytes) ? store.Keep(steps.Held) : null;
    }

    /// <summary>Some text of a node.</summary>
    /// <param name="Text">Where it is kept.</param>
    /// <param name="Bound">If it is a bound, the least claim at which it closes the node.</param>
    /// <param name="Nested">The node whose proof follows it.</param>
    internal readonly record struct Piece(Passage Text, long? Bound = null, ProofNode? Nested = null);
}
