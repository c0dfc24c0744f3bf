using HybridGis.Core;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Linear;

/// <summary>
/// The dual bound of the linear relaxation, for graphs of any size and on any number of threads. There is a variable from
/// 0 to 1 for each vertex, and one for each removable edge, whose profit is minus the penalty. Every set obeys each
/// <see cref="Inequality"/>, so adding their slacks, times multipliers of at least 0, can only raise its value:
/// <code>bound = sum of the multipliers times the limits + sum over the variables of max(0, reduced profit)</code>
/// The method of multipliers improves one multiplier at a time, in floats. Any multipliers are valid, so they are rounded and
/// the bound is summed in whole numbers. Few inequalities bind, so each round drops the idle ones and adds the violated.
/// </summary>
/// <param name="incumbent">The problem.</param>
/// <param name="blockSize">The size of the <see cref="VertexBlocks"/> that threads take.</param>
internal sealed class LinearBound(Incumbent incumbent, int blockSize = VertexBlocks.UsualSize) : PhasedEngine(incumbent)
{
    /// <summary>A round has the first number of sweeps at first, and then more by the second, up to the third.</summary>
    private const int FirstSweeps = 5, MoreSweeps = 3, MostSweeps = 12;

    /// <summary>Cycles are costly, so they wait until a round closes less than this part of the gap.</summary>
    private const double ProgressBeforeCycles = 0.03;

    /// <summary>New inequalities raise the bound at first, so it retires only after so many rounds that close less than this part.</summary>
    private const int MostStalledRounds = 10;
    private const double LeastProgress = 0.005;

    private volatile bool seeksCycles;

    /// <summary>Takes its proof, if one is wanted. That is the one sum of its best round.</summary>
    public ProofTree? Proof { get; init; }

    /// <summary>Whether the quick gains, those of edges and cliques, are behind it.</summary>
    public bool HasSlowed => seeksCycles;

    protected override IEnumerable<Phase> Work()
    {
        using var relaxation = Relaxation.Within(Budget.Limits.Memory, Graph, blockSize);
        if (relaxation is null)
            yield break;
        foreach (var phase in relaxation.SetUp(isForProof: Proof is not null))
            yield return phase;

        long previous = long.MaxValue, atLastProgress = long.MaxValue;
        for (int round = 0, stalled = 0; relaxation.IsUsable && stalled < MostStalledRounds; round++, stalled++)
        {
            foreach (var phase in Round(relaxation, round))
                yield return phase;
            if (Proof is not null && !relaxation.TryTakeForProof())
                yield break;
            foreach (var phase in relaxation.Sum())
                yield return phase;
            long bound = relaxation.Bound;
            if (Proof is null || relaxation.TryProve(Proof.Root))
                Incumbent.Tighten(bound, Prover.LinearBound);

            double gap = bound - Incumbent.Value;
            seeksCycles |= (double)previous - bound <= ProgressBeforeCycles * gap;
            previous = bound;
            if ((double)atLastProgress - bound > LeastProgress * gap)
                (atLastProgress, stalled) = (bound, 0);
        }
    }

    private IEnumerable<Phase> Round(Relaxation relaxation, int round)
    {
        foreach (var phase in relaxation.Separate(round, seeksCycles))
            yield return phase;
        for (int sweep = 0; sweep < Math.Min(MostSweeps, FirstSweeps + (MoreSweeps * round)); sweep++)
            yield return relaxation.Sweep();
    }
}
