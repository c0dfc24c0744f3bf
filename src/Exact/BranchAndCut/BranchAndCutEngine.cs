using HybridGis.Core;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.BranchAndCut;

/// <summary>
/// Branch and cut on the linear relaxation: the exact engine for sparse problems with rows, and for frustrated grids.
/// The rows, the cliques and the cycles all get their prices in one dual, by our own simplex method.
/// </summary>
internal sealed class BranchAndCutEngine(Incumbent incumbent, Rng rng) : TreeEngine<CutNode, CutNodeSolver>(incumbent)
{
    /// <summary>A solver's program, cuts and basis, and its copy of the node's problem.</summary>
    private const long BytesPerColumn = 1000, BytesPerSize = 100;

    /// <summary>Up to this many edges and terms, the rows stay few enough for the exact bound.</summary>
    private const int MaxSize = 500_000;

    /// <summary>The root takes about so many steps for each pair of columns.</summary>
    private const long TrialStepsPerPair = 10, ShortestTrial = Budget.StepsPerSecond / 10;

    private Linearisation? model;
    private int[] statedRows = [];

    /// <summary>Takes its proof, if one is wanted.</summary>
    public ProofTree? Proof { get; init; }

    public override bool TakesRows => true;

    protected override Prover Prover => Prover.BranchAndCut;

    protected override long BytesPerSolver => ExpectedBytes(Incumbent.Problem);

    public static bool Fits(Problem problem) => problem.Size <= MaxSize;

    /// <summary>About what one solver holds.</summary>
    public static long ExpectedBytes(Problem problem) => (BytesPerColumn * Columns(problem.Graph)) + (BytesPerSize * problem.Size);

    /// <summary>About the work that the engine needs to show how good its bound is.</summary>
    public static long TrialSteps(Graph graph) => ShortestTrial + (TrialStepsPerPair * Columns(graph) * Columns(graph));

    protected override CutNode CreateRoot()
    {
        var root = CutNode.Root(Incumbent.Graph.VertexCount);
        if (Proof is null)
            return root;
        statedRows = CutProof.StateRows(Proof, Incumbent.Problem);
        return root with { Proof = new CutPlace(Proof.Root) };
    }

    protected override CutNodeSolver CreateSolver() =>
        new(Incumbent, model ??= new Linearisation(Incumbent.Problem), rng.Fork(), Proof, statedRows);

    protected override Progress Report(long? bound) =>
        new(bound is long known ? Math.Max(known, Incumbent.ToBeat) : null) { MostThreads = Math.Max(1, Pool.Count) };

    protected override void AddChildren(CutNodeSolver solver) => solver.Children!.ForEach(Pool.Add);

    private static long Columns(Graph graph) => graph.VertexCount + graph.RemovableEdgeCount;
}
