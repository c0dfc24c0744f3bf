namespace HybridGis.Exact.Proofs;

/// <summary>What the clique searches around a place in a certificate hold, which the format limits.</summary>
internal readonly record struct Nesting(int Searches, int Branches, long Pairs)
{
    /// <summary>The format allows twice as many proofs. The other half is for branches and lemmas.</summary>
    private const int MostSearches = 50;

    public bool IsAllowed => Searches <= MostSearches && Branches <= 500 && Pairs <= 1 << 24;
}

/// <summary>
/// Writes a bitset search as the step "cliques". The checker follows the search bound by bound, so the aim never moves, and no
/// node is given up halfway. To end early, the search leaves gaps for its larger children, whose proofs are written later.
/// </summary>
/// <param name="text">Takes the step.</param>
/// <param name="names">The certificate's vertex for each one of the graph.</param>
/// <param name="aim">No set is to be worth more. Not negative.</param>
/// <param name="outer">What the searches around this one hold.</param>
internal sealed class CliqueLog(ProofText text, int[] names, long aim, Nesting outer)
{
    /// <summary>A search that is ending still does children up to this size itself, as a step of their own would cost more.</summary>
    private const long SmallChildSteps = 250_000;

    /// <summary>It does so for at most this long.</summary>
    private const long EndingSteps = 5_000_000;

    private long pairs = outer.Pairs;
    private long? endingSince;

    public ProofText Text => text;

    public long Aim => aim;

    /// <summary>Whether a better set has been found elsewhere, so that the search should begin again with a higher aim.</summary>
    public Func<bool> IsStale { get; init; } = () => false;

    /// <summary>Where the text lacks the proof of a child.</summary>
    public List<(int Offset, Nesting Nesting)> Gaps { get; } = [];

    public bool IsWithinLimits { get; private set; } = true;

    /// <summary>Begins the step. <see cref="Member"/> must follow for each vertex, and then <see cref="BeginOrder"/>.</summary>
    public void Begin(int shift, int count) => text.Word("cliques"u8).Whole(aim).Whole(1 << shift).Whole(count);

    public void Member(int vertex, long toll) => text.Index(names[vertex]).Whole(toll);

    /// <summary>Lists the places of a new order. <see cref="BeginOrder"/> must follow.</summary>
    public void Reorder(ReadOnlySpan<int> places) => text.Word("order"u8).List(places);

    public void BeginOrder(int count, bool isEven)
    {
        pairs += count * count;
        text.Whole(isEven ? 1 : 0).EndLine();
    }

    public void EndOrder(int count) => pairs -= count * count;

    /// <summary>Writes the bound of a node with so many chosen vertices.</summary>
    public void Bound(bool isDiscounted, int depth)
    {
        text.Word(isDiscounted ? "d"u8 : "c"u8);
        IsWithinLimits &= At(depth + 1).IsAllowed;
    }

    public void LeaveGap(int depth) => Gaps.Add(((int)text.Bytes, At(depth)));

    /// <summary>Asks it to end soon.</summary>
    public void End(long spent) => endingSince ??= spent;

    /// <summary>Whether to leave a gap for a child that is expected to take some steps.</summary>
    public bool Leaves(long expectedSteps, long spent) =>
        endingSince is long since && (expectedSteps > SmallChildSteps || spent > since + EndingSteps);

    private Nesting At(int depth) => new(outer.Searches + 1, outer.Branches + depth, pairs);
}
