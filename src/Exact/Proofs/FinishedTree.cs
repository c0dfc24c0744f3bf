namespace HybridGis.Exact.Proofs;

/// <summary>A proof tree on which the work has ended: the bound that it proves, and its text for any claim from there on.</summary>
internal sealed class FinishedTree
{
    private readonly ProofStore store;
    private readonly ProofNode root;
    private readonly FinishedTree? lemma;

    // How deep each node's proof nests.
    private readonly Dictionary<ProofNode, int> depths = [];

    public FinishedTree(ProofStore store, ProofNode root)
    {
        (this.store, this.root) = (store, root);

        if (root.Lemma is var (_, inner, own))
        {
            lemma = new FinishedTree(store, inner);
            Bound = Math.Max(lemma.Bound, own.ToBeat);
            return;
        }

        // A tree may be too deep for recursion. In this list, every node comes before its children.
        List<ProofNode> nodes = [root];
        for (int next = 0; next < nodes.Count; next++)
            nodes.AddRange(Children(nodes[next]));
        Dictionary<ProofNode, long> bounds = [];
        foreach (var node in Enumerable.Reverse(nodes))
        {
            node.KeepBound();
            var children = Children(node);
            long below = node.IsClosed || node.Halves is not null ? children.Select(child => bounds[child]).Append(long.MinValue).Max() : long.MaxValue;
            bounds[node] = Math.Min(below, Math.Min(node.Ceiling, node.CoverBound));
            depths[node] = children is [var first, var second] && node.Halves is not null
                ? Math.Max(Math.Max(depths[first], depths[second]), Math.Min(depths[first], depths[second]) + 1)
                : children.Select(child => depths[child] + 1).Append(0).Max();
        }

        Bound = bounds[root];
    }

    /// <summary>The least claim that it proves, unless the value to beat is more.</summary>
    public long Bound { get; }

    public void Write(ProofText text, long claim)
    {
        if (lemma is null)
        {
            Write(text, root, claim);
            return;
        }

        store.Copy(root.Lemma!.Value.Statement, text.Word("sum 1 lemma"u8).Whole(claim));
        lemma.Write(text, claim);
        text.Word("end"u8).Done();
    }

    private static ProofNode[] Children(ProofNode node) => node.Halves is var (first, second)
        ? [first.Nested!, second.Nested!]
        : [.. node.Pieces.Select(piece => piece.Nested).OfType<ProofNode>()];

    private void Write(ProofText text, ProofNode node, long claim)
    {
        while (!WritePieces(text, node, claim))
        {
            // Only the first half nests. With the shallower one there, the depth is at most the logarithm of the size.
            var (first, second) = node.Halves!.Value;
            if (depths[first.Nested!] > depths[second.Nested!])
                (first, second) = (second, first);
            store.Copy(first.Text, text);
            Write(text, first.Nested!, claim);
            node = second.Nested!;
        }

        text.Done();
    }

    // Returns whether they close the node.
    private bool WritePieces(ProofText text, ProofNode node, long claim)
    {
        foreach (var (passage, bound, nested) in node.Pieces)
        {
            if (bound > claim)
                continue;
            store.Copy(passage, text);
            if (bound is not null)
                return true;
            if (nested?.CoverBound <= claim)
                text.Word("t"u8);
            else if (nested is not null)
                Write(text.Word("node"u8), nested, claim);
        }

        return node.IsClosed;
    }
}
