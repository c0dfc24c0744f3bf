using System.Diagnostics;
using HybridGis.Core;

namespace HybridGis.Hybrid.Pricing;

/// <summary>
/// A problem on the instance's own graph. It keeps the best set and the bound, for all problems derived from it.
/// </summary>
/// <param name="graph">The instance's graph.</param>
/// <param name="rows">The requirements as the engines see them, and the distances to earlier sets.</param>
/// <param name="requirements">The requirements as they were given.</param>
internal sealed class WholeProblem(Graph graph, Row[] rows, ExactRow[] requirements) : ConstrainedProblem(graph, rows)
{
    private bool[]? best;
    private long toBeat = -(long)graph.SumOfSizes() - 1;
    private long ownBound = Incumbent.TrivialBound(graph);
    private long backEndBound = long.MaxValue;

    /// <summary>Called after the value or the bound has moved.</summary>
    public Action? Changed { get; set; }

    public override long ToBeat => toBeat;

    /// <summary>A back end's bound stands only as long as no known set contradicts it.</summary>
    public override long Bound => backEndBound < toBeat ? ownBound : Math.Min(ownBound, backEndBound);

    public long? Value => best is null ? null : toBeat;

    public bool IsInfeasible => best is null && IsProved;

    public override bool[]? BestSet() => best;

    public override void Tighten(long proved)
    {
        if (proved >= ownBound)
            return;
        ownBound = Math.Max(proved, toBeat);
        Changed?.Invoke();
    }

    // The back end may have seen only a part of the sets, where the others are known not to beat the best.
    public override void TightenFromBackEnd(long claimed, Prover prover)
    {
        backEndBound = Math.Min(backEndBound, Math.Max(claimed, toBeat));
        Changed?.Invoke();
    }

    protected override bool Keep(ReadOnlySpan<bool> chosen, long value)
    {
        foreach (var requirement in requirements)
        {
            if (!requirement.IsMet(chosen))
                return false;
        }

        if (value > ownBound)
            throw new UnreachableException($"A set worth {value} exceeds the bound {ownBound}.");
        (best, toBeat) = (chosen[..Graph.VertexCount].ToArray(), value);
        Changed?.Invoke();
        return true;
    }
}
