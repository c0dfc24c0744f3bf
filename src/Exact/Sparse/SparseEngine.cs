using HybridGis.Core;

namespace HybridGis.Exact.Sparse;

/// <summary>
/// Branch and reduce on the cluster bound: the exact engine for sparse graphs.
/// Every child has fewer vertices than its parent, so the search always ends.
/// </summary>
internal sealed class SparseEngine(Incumbent incumbent, SparseSettings settings, Rng rng)
    : TreeEngine<SparseNode, SparseNodeSolver>(incumbent, settings.BestFirstBytes)
{
    /// <summary>A forecast beyond this multiple of the work so far is withheld, as it would only end the trial.</summary>
    private const double FarthestForecast = 1000;

    /// <summary>
    /// A gap below one vertex's weight lets vertices be fixed, even while the bound stands still. It is expected to need
    /// a multiple of the work so far: the first of these when it is tiny, and the second at a whole weight.
    /// </summary>
    private const double TinyGapForecast = 2, OneWeightForecast = 16;

    private double? meanWeight;
    private bool hasHadChildren;

    /// <summary>What its eliminations draw on, so that more threads leave no less for any one of them.</summary>
    public MemoryAllowance Memory { get; } = new(settings.EliminationBytes);

    /// <summary>If it solves a part of another engine's node, on one thread, it draws on that node's lease instead.</summary>
    public MemoryAllowance.Lease? OuterLease { get; init; }

    protected override Prover Prover => hasHadChildren ? Prover.BranchAndReduce : Prover.ClusterBound;

    protected override SparseNode CreateRoot() => new(new NestedProblem(Incumbent), new Fixings(), long.MaxValue, Depth: 0);

    protected override SparseNodeSolver CreateSolver(int others) =>
        new(settings, OuterLease ?? new MemoryAllowance.Lease(Memory), rng.Fork());

    protected override Progress Report(long? bound)
    {
        var progress = bound is long known ? new Progress(Math.Max(known, Incumbent.ToBeat), StepsLeft(known)) : default;
        return progress with { MostThreads = Math.Max(1, ReadyCount) };
    }

    protected override void AddChildren(SparseNodeSolver solver)
    {
        hasHadChildren |= solver.Children!.Count > 0;
        solver.Children.ForEach(Pool.Add);
    }

    private double? StepsLeft(long bound)
    {
        long spent = Spent;
        double steps = Pool.Waiting.Sum(node => node.ExpectedSteps) + BusySolvers.Sum(solver => solver.StepsLeft);
        meanWeight ??= LevelStall.MeanWeight(Incumbent.Graph);
        double gapInWeights = (bound - Incumbent.ToBeat) / meanWeight.Value;
        if (gapInWeights < 1)
            steps = Math.Min(steps, Math.Max(TinyGapForecast, OneWeightForecast * gapInWeights) * spent);
        return steps < FarthestForecast * spent ? steps : null;
    }
}
