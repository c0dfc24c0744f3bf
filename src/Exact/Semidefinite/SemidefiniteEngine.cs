using HybridGis.Core;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// Branch and cut on the semidefinite relaxation: the exact engine for graphs on which penalties bind.
/// A thread that finds no node helps another with its linear algebra.
/// </summary>
internal sealed class SemidefiniteEngine(Incumbent incumbent, Rng rng, SemidefiniteSettings? choices = null)
    : TreeEngine<TreeNode, NodeSolver>(incumbent, (choices ?? new()).BestFirstBytes)
{
    /// <summary>An iteration takes time cubic in this, and a solver takes memory quadratic in it.</summary>
    public const int MaxVertices = 3000;

    /// <summary>A solver's matrices, for each pair of vertices.</summary>
    private const long SolverBytesPerPair = 64;

    /// <summary>From this many vertices on, a second thread speeds a node up by more than half.</summary>
    private const int LeastForHelpers = 700;

    /// <summary>The rounds after which the root's bound shows what the relaxation is worth.</summary>
    private const int TrialRounds = 5;

    /// <summary>Slacks settle slowly, so a small problem with rows shows its true pace only after this much more.</summary>
    private const long LongerTrialWithRows = Budget.StepsPerSecond / 2;

    /// <summary>Open nodes keep their warm starts while they fill at most one of so many parts of the free memory.</summary>
    private const int WarmStartParts = 4;

    private readonly SemidefiniteSettings settings = choices ?? new SemidefiniteSettings();
    private readonly TreeForecast forecast = new();
    private Equation[] equations = [];

    /// <summary>Takes its proof, if one is wanted.</summary>
    public ProofTree? Proof { get; init; }

    public override bool TakesRows => true;

    protected override Prover Prover => Prover.Semidefinite;

    protected override long BytesPerSolver => SolverBytes(Incumbent.Problem);

    /// <summary>The open nodes. One that is being worked on has the bound that its solver last published.</summary>
    private IEnumerable<TreeNode> Nodes => Pool.Waiting.Concat(
        Pool.Claims.Select(claim => claim.Node with { Open = claim.Node.Open with { Bound = claim.Bound } }));

    /// <summary>Of its matrix, at most. Each row may bring a slack.</summary>
    public static long Order(Problem problem) => problem.Graph.VertexCount + problem.Rows.Count(row => row.Vertices.Length > 0) + 1L;

    public static bool Fits(Problem problem) => Order(problem) <= MaxVertices + 1;

    public static long SolverBytes(Problem problem) => SolverBytesPerPair * Order(problem) * Order(problem);

    public static long IterationSteps(Graph graph) => Relaxation.IterationSteps(graph.VertexCount);

    /// <summary>About the work that the engine needs to show how good its bound is.</summary>
    public static long TrialSteps(Graph graph) => TrialRounds * NodeSolver.IterationsPerRound * IterationSteps(graph);

    /// <summary>The same under rows.</summary>
    public static long TrialSteps(Problem problem) => TrialSteps(problem.Graph) + (problem.HasRows ? LongerTrialWithRows : 0);

    /// <summary>The nodes that may hold a better set, each with its relative effort. For use between turns.</summary>
    public List<(TreeNode Node, double Weight)> Frontier() => Inspect(() => Nodes
        .Where(node => node.Bound > Incumbent.ToBeat)
        .Select(node => (node, forecast.Weight(node, Incumbent.ToBeat)))
        .ToList());

    protected override TreeNode CreateRoot()
    {
        equations = Equation.Of(Incumbent.Problem, Proof);
        int[] candidates = Graph.Sequence(Incumbent.Graph.VertexCount);
        if (Incumbent.AllowsDominance && HubOfCut(Incumbent.Graph) is int hub)
        {
            candidates = Array.FindAll(candidates, vertex => vertex != hub);
            Proof?.Root.Add(new ProofText().Word("mirror"u8).Index(hub));
        }

        var root = new OpenNode(Array.Empty<int>(), candidates, 0, long.MaxValue);
        return new TreeNode(root, Depth: 0, ParentBound: long.MaxValue, Start: null, Ranking: []) { Proof = Proof?.Root };
    }

    protected override NodeSolver CreateSolver() => new(Incumbent, equations, settings, rng.Fork(), Proof);

    protected override Progress Report(long? bound)
    {
        int threadsPerNode = Incumbent.Graph.VertexCount >= LeastForHelpers ? 2 : 1;
        return bound is long known
            ? new Progress(Math.Max(known, Incumbent.ToBeat), StepsLeft(known), threadsPerNode * Pool.Count)
            : new Progress(null, null, threadsPerNode);
    }

    protected override void AddChildren(NodeSolver solver)
    {
        forecast.Record(solver.Node, solver.Outcome!, Incumbent.ToBeat);
        foreach (var child in solver.Children!)
        {
            // A deep dive into a large graph could still fill the memory. Its nodes then start cold.
            bool startsCold = Pool.Bytes / 2 > settings.BestFirstBytes || !Account!.IsWithinPortion(Pool.Bytes, WarmStartParts);
            Pool.Add(startsCold ? child with { Start = null } : child);
        }
    }

    // In a max-cut a set and its complement are worth the same, so some best set lacks any one vertex.
    private static int? HubOfCut(Graph graph)
    {
        int[] vertices = Graph.Sequence(graph.VertexCount);
        bool isCut = graph.PermanentEdgeCount == 0
            && vertices.All(vertex => graph.Penalties(vertex).ToArray().Sum() == 2 * graph.Profits[vertex]);
        return isCut && vertices.Length > 0 ? vertices.MaxBy(vertex => graph.Penalties(vertex).ToArray().Sum(Math.Abs)) : null;
    }

    private double? StepsLeft(long bound)
    {
        if (forecast.StepsFor(Nodes, Incumbent.ToBeat) is double steps)
            return steps;
        bool isTrialOver = Spent >= TrialSteps(Incumbent.Problem);
        return isTrialOver ? TreeForecast.Guess(Incumbent.Graph.VertexCount, bound, Incumbent.ToBeat) : null;
    }
}
