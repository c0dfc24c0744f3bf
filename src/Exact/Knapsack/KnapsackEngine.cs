using HybridGis.Core;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Knapsack;

/// <summary>
/// Branch and bound on cliques and a knapsack: the exact engine for small problems with rows and many permanent edges,
/// or with room for only a few vertices. The node with the highest bound gets a short depth-first search, and what that
/// leaves goes back to the pool.
/// </summary>
internal sealed class KnapsackEngine(Incumbent incumbent)
    : TreeEngine<KnapsackEngine.Node, KnapsackEngine.Solver>(incumbent)
{
    /// <summary>The conflicts are a matrix of bits.</summary>
    public const int MaxVertices = 4096;

    /// <summary>A solver's lists, and its part of the model.</summary>
    private const long BytesPerVertex = 1000, BytesPerSize = 16;

    private KnapsackModel? model;
    private int? surrogateRow;

    /// <summary>Takes its proof, if one is wanted.</summary>
    public ProofTree? Proof { get; init; }

    public override bool TakesRows => true;

    /// <summary>The steps of one depth-first search. Tests lower it, so that small graphs reach the pool.</summary>
    public long StepsPerNode { get; init; } = Budget.StepsPerSecond / 10_000;

    protected override Prover Prover => Prover.KnapsackSearch;

    protected override long BytesPerSolver => (BytesPerVertex * Incumbent.Graph.VertexCount) + (BytesPerSize * Incumbent.Problem.Size);

    protected override Node CreateRoot() => new(OpenNode.Root(Incumbent.Graph.VertexCount, long.MaxValue) with { Proof = Proof?.Root });

    protected override Solver CreateSolver()
    {
        model ??= new KnapsackModel(Incumbent, isForProof: Proof is not null);
        var proof = Proof is null ? null : new KnapsackProof(Proof, model, surrogateRow ??= KnapsackProof.StateSurrogate(Proof, model.Surrogate));
        return new(Incumbent, new KnapsackExplorer(Incumbent, model, proof), StepsPerNode);
    }

    protected override Progress Report(long? bound) => new(bound is long known ? Math.Max(known, Incumbent.ToBeat) : null);

    protected override void AddChildren(Solver solver) => solver.Children!.ForEach(Pool.Add);

    internal sealed record Node(OpenNode Open) : ITreeNode
    {
        public long Bound => Open.Bound;

        public int Depth => Open.Chosen.Length;

        public long Bytes => Open.Bytes;
    }

    internal sealed class Solver(Incumbent incumbent, KnapsackExplorer explorer, long steps) : INodeSolver<Node>
    {
        private OpenNode open = null!;

        public long Bound => open.Bound;

        public List<Node>? Children { get; private set; }

        public void Begin(Node node) => (open, Children) = (node.Open, null);

        public void Step(Budget budget)
        {
            using var allowance = budget.Grant(steps);
            Children = Bound <= incumbent.ToBeat ? [] : explorer.Explore(open, budget).ConvertAll(left => new Node(left));
        }
    }
}
