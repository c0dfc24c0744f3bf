using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Clusters;

/// <summary>The clique inequality as a term of a certificate's sum.</summary>
internal static class CliqueCutTerm
{
    /// <summary>The format's limit on the members.</summary>
    public const int MostMembers = 100;

    /// <summary>Moves an amount into the constant, out of each member's profit and out of the penalty of each pair of them.</summary>
    public static void CliqueCut(this ProofText text, long amount, ReadOnlySpan<int> members) =>
        text.Word("cut"u8).Whole(amount).Whole(1).List(members).EndLine();
}
