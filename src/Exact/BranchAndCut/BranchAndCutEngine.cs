using HybridGis.Core;

namespace HybridGis.Exact.BranchAndCut;

/// <summary>
/// Branch and cut on the linear relaxation: the exact engine for sparse problems with rows, and for frustrated grids.
/// The rows, the cliques and the cycles all get their prices in one dual, by our own simplex method.
/// </summary>
internal sealed class BranchAndCutEngine(Incumbent incumbent, Rng rng, long bestFirstBytes = BranchAndCutEngine.BestFirstBytes)
    : TreeEngine<CutNode, CutNodeSolver>(incumbent, bestFirstBytes)
{
    public const long BestFirstBytes = 256L << 20;

    /// <summary>An iteration takes time linear in the vertices and removable edges, and so does the number of iterations.</summary>
    private const int MaxColumns = 40_000;

    /// <summary>Each node takes a pass over all edges and terms. Rows stay few enough for the exact bound.</summary>
    private const int MaxSize = 500_000;

    /// <summary>The root takes about so many steps for each pair of columns.</summary>
    private const long TrialStepsPerPair = 10, ShortestTrial = Budget.StepsPerSecond / 10;

    private Linearisation? model;

    public override bool TakesRows => true;

    protected override Prover Prover => Prover.BranchAndCut;

    public static bool Fits(Problem problem) => Columns(problem.Graph) <= MaxColumns && problem.Size <= MaxSize;

    /// <summary>About the work that the engine needs to show how good its bound is.</summary>
    public static long TrialSteps(Graph graph) => ShortestTrial + (TrialStepsPerPair * Columns(graph) * Columns(graph));

    protected override CutNode CreateRoot() => CutNode.Root(Incumbent.Graph.VertexCount);

    protected override CutNodeSolver CreateSolver(int others) =>
        new(Incumbent, model ??= new Linearisation(Incumbent.Problem), rng.Fork());

    protected override Progress Report(long? bound) =>
        new(bound is long known ? Math.Max(known, Incumbent.ToBeat) : null) { MostThreads = Math.Max(1, Pool.Count) };

    protected override void AddChildren(CutNodeSolver solver) => solver.Children!.ForEach(Pool.Add);

    private static long Columns(Graph graph) => graph.VertexCount + graph.RemovableEdgeCount;
}
