using HybridGis.Core;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Proofs;
using HybridGis.Heuristic;
using HybridGis.Hybrid.Scheduling;

namespace HybridGis.Hybrid.Certifying;

/// <summary>
/// The bitset search on the graph alone, whose proof is a lemma without rows. Like the <see cref="RowFreeEngine"/>, it closes
/// a part whose rows do not bind, and retires once a set of the graph is worth as much as the part's bound.
/// </summary>
internal sealed class RowFreeProver(Incumbent part, ProofTree tree) : IEngine
{
    private const long GreedyStepsPerSize = 10;

    private readonly Lock gate = new();
    private readonly Incumbent alone = new(part.Graph);
    private BranchAndBound? search;

    public bool TakesRows => true;

    public long Bound => alone.Bound;

    /// <summary>The best value of the graph alone, below which its bound cannot fall.</summary>
    public long Value => alone.Value;

    public bool Run(Budget budget)
    {
        lock (gate)
            search ??= Begin(budget);
        if (Value < part.Bound)
        {
            alone.Offer(part.BestSet());
            search.Run(budget);
        }

        // Read first, so that the set that ended the search is passed on.
        bool goesOn = !alone.IsProved;
        part.Offer(alone.BestSet());
        part.Tighten(Bound, Prover.BranchAndBound);
        return goesOn && Value < part.Bound;
    }

    private BranchAndBound Begin(Budget budget)
    {
        Greedy.Improve(alone);
        budget.Spend(GreedyStepsPerSize * alone.Problem.Size);
        return new BranchAndBound(alone) { Proof = tree.WithoutRows(alone) };
    }
}
