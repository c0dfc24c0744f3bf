using HybridGis.Core;
using HybridGis.Exact.Clusters;
using HybridGis.Exact.Proofs;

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

    /// <summary>Eliminations get one of so many parts of the free memory. The clusters and the tree need the rest.</summary>
    private const int EliminationParts = 2;

    /// <summary>However many components share it, tables of this size are tried.</summary>
    private const long SmallTables = 4L << 20;

    /// <summary>Reducing a node and finding its elimination order take about so many times its problem.</summary>
    private const long ProblemsPerSolver = 2;

    /// <summary>The texts of a node's proof take about so many more.</summary>
    private const long ProblemsPerProof = 4;

    private double? meanWeight;
    private bool hasHadChildren;

    /// <summary>
    /// What its eliminations draw on, so that more threads leave no less for any one of them. A node that needs more branches.
    /// </summary>
    public MemoryAllowance Memory => field ??= new(
        Math.Min(settings.EliminationBytes, Math.Max(SmallTables, Account?.Portion(EliminationParts * settings.Components) ?? long.MaxValue)));

    /// <summary>If it solves a part of another engine's node, on one thread, it draws on that node's lease instead.</summary>
    public MemoryAllowance.Lease? OuterLease { get; init; }

    /// <summary>Takes its proof. It then makes only the reductions that a proof can state, and gives only the bounds that it has written.</summary>
    public ProofTree? Proof { get; init; }

    protected override Prover Prover => hasHadChildren ? Prover.BranchAndReduce : Prover.ClusterBound;

    protected override long BytesPerSolver => (ProblemsPerSolver + (Proof is null ? 0 : ProblemsPerProof)) * NestedProblem.BytesOf(Incumbent.Graph);

    // Each node has clusters of its own, which claim their memory as they grow.
    protected override long GrowthPerSolver => ClusterMemory.Expected(Incumbent.Graph);

    protected override SparseNode CreateRoot() =>
        new(new NestedProblem(Incumbent), new Fixings(), long.MaxValue, Depth: 0) { Proof = Proof?.Root };

    protected override SparseNodeSolver CreateSolver() =>
        new(settings, OuterLease ?? new MemoryAllowance.Lease(Memory), Account!, rng.Fork(), Proof is null ? null : new SparseProof());

    protected override Progress Report(long? bound)
    {
        // A proof's bound falls only when a sum is written, which is too seldom to show a trend.
        if (Proof is not null && !hasHadChildren)
            bound = BusySolvers.FirstOrDefault()?.UnwrittenBound is long unwritten and < long.MaxValue ? unwritten : null;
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
