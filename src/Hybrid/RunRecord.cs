using HybridGis.Core;
using HybridGis.Reduce;

namespace HybridGis.Hybrid;

/// <summary>How a run came to its answer.</summary>
/// <param name="History">The value and the bound from the start of the search to its end, thinned to some hundred points.</param>
/// <param name="Rules">What each reduction rule did.</param>
/// <param name="Components">The kernel's components, smallest first.</param>
internal sealed record RunRecord(IReadOnlyList<Standing> History, IReadOnlyList<RuleStatistics> Rules, IReadOnlyList<ComponentRecord> Components)
{
    public static RunRecord Empty { get; } = new([], [], []);
}

/// <summary>The value and the bound at a moment, in seconds since the solver was called.</summary>
internal sealed record Standing(double Seconds, decimal Value, decimal Bound);

/// <summary>A component of the kernel as the run left it. It is closed when its bound equals its value.</summary>
internal sealed record ComponentRecord(int Vertices, long Edges, decimal Value, decimal Bound, Prover Prover);
