using HybridGis.Core;
using HybridGis.Exact.Clusters;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Elimination;
using HybridGis.Reduce;

namespace HybridGis.Exact.Sparse;

/// <summary>
/// Reduces a node and lowers its cluster bound, level by level. After each level the node may end: by elimination once
/// that costs no more than the work so far, by shrinking to the vertices that the bound leaves open, or by branching
/// when the bound stalls. With a proof to write, it never shrinks a node: each fixing would need a whole sum of its own.
/// </summary>
internal sealed class SparseNodeSolver(SparseSettings settings, MemoryAllowance.Lease memory, MemoryBudget account, Rng rng, SparseProof? proof)
    : INodeSolver<SparseNode>
{
    /// <summary>About the work of a first level, which elimination or the bitset search may take in its place.</summary>
    private const long FirstStepsPerEdge = 1000;

    /// <summary>Elimination may cost this many times the node's work so far, and the search for its order this part.</summary>
    private const double EliminationShare = 2, OrderShare = 0.1;

    /// <summary>Each time that elimination's allowance has doubled, the bitset search gets this part of it.</summary>
    private const double BitsetShare = 0.2;

    /// <summary>A child that needs more than this part of its parent's elimination tries the cluster bound first.</summary>
    private const double ChildAllowance = 0.9;

    /// <summary>Tables this small are made even if they are refused, since branching would take more.</summary>
    private const long UnclaimedTableBytes = 1L << 16;

    /// <summary>An allowance that keeps the end of a turn from cutting the reductions short.</summary>
    private const long Uninterrupted = long.MaxValue / 2;

    private readonly ClusterSolver clusterSolver = new(rng, account) { IsForProof = proof is not null };
    private readonly MinimumDegree greedy = new(rng);
    private readonly DenseExplorer explorer = new();
    private readonly Eliminator smallEliminator = new();
    private readonly MemoryBudget smallTables = account.OpenAccount();
    private IEnumerator<Pause>? pieces;
    private MemoryBudget nodeMemory = null!;
    private SparseNode node = null!;
    private NestedProblem problem = null!;
    private Budget budget = null!;
    private long spent;
    private double affordableAtBitsets;

    /// <summary>No set of the node is worth more in the whole problem, unless it is no better than the value to beat.</summary>
    public long Bound { get; private set; }

    /// <summary>The bound of its clusters, even if a proof does not state it yet. Any thread may read it, but only to steer.</summary>
    public long UnwrittenBound { get; private set; }

    public List<SparseNode>? Children { get; private set; }

    /// <summary>The further steps after which elimination would have ended it. Any thread may read this estimate.</summary>
    public double StepsLeft { get; private set; }

    public bool IsWaiting => memory.IsWaiting;

    private Graph Graph => problem.Graph;

    /// <summary>The most that elimination may cost now.</summary>
    private double AffordableSteps =>
        Math.Max(node.EliminationAllowance, (FirstStepsPerEdge * (1 + Graph.EdgeCount)) + (EliminationShare * spent));

    public void Begin(SparseNode next)
    {
        node = next;
        Bound = UnwrittenBound = next.Bound;
        Children = null;
        StepsLeft = next.ExpectedSteps;
        spent = 0;
        affordableAtBitsets = 0;
        nodeMemory = account.OpenAccount();
        pieces = Work().GetEnumerator();
    }

    public void Step(Budget turn)
    {
        budget = turn;
        long before = turn.Spent;
        bool goesOn = pieces!.MoveNext();
        spent += turn.Spent - before;
        problem.Exchange();
        Bound = Math.Min(Bound, proof?.Bound ?? UnwrittenBound);
        if (Children is not null || !goesOn || Bound <= problem.Offset + problem.Own.ToBeat)
        {
            Children ??= [];
            pieces = null;
            proof?.Leave();
            memory.Release();
            nodeMemory.ReturnAll();
        }
    }

    // Each way to end either sets the children or brings the bound down to the value to beat.
    private IEnumerable<Pause> Work()
    {
        using (budget.Grant(Uninterrupted))
            problem = proof?.Enter(node, budget) ?? Reduced();
        problem.Exchange();
        if (Graph.VertexCount == 0)
            yield break;

        var outlook = new EliminationOutlook(Graph, memory.MostBytes, greedy, rng) { IsForProof = proof is not null };
        if (node.Order is { } inherited)
            outlook.Inherit(problem.Inherit(inherited), budget);
        var clusters = new ClusterBound(problem.Own, clusterSolver) { Memory = nodeMemory };
        var stall = new LevelStall(Graph, isRoot: node.Depth == 0);
        bool hasClusters = true;
        while (true)
        {
            while (outlook.TryWithin(OrderShare * AffordableSteps, budget))
                yield return Pause.Midway;
            StepsLeft = outlook.Steps + Math.Max(0, (outlook.Steps - AffordableSteps) / EliminationShare);
            if (outlook.Steps <= AffordableSteps)
            {
                foreach (var pause in Eliminate(outlook))
                    yield return pause;
                yield break;
            }

            if (SolveWithBitsets())
                yield break;
            bool stalls = !hasClusters
                || clusters.Levels >= settings.MostLevels
                || (clusters.Levels > 0 && stall.Record(clusters));
            var fixing = clusters.Levels > 0 && proof is null ? clusters.Fixing(rng, budget, problem.Own.ToBeat) : null;
            while (fixing?.TryNext(budget) == true)
                yield return Pause.Midway;
            if (fixing?.IsWorthwhile == true)
            {
                Children = Child(fixing.Decided, node.Depth);
                yield break;
            }

            if (stalls)
            {
                foreach (var pause in proof?.Improves(clusters) == true ? WriteSum(clusters) : [])
                    yield return pause;
                foreach (var pause in BranchOrSolveComponents(fixing?.Decided ?? new Fixings(), clusters))
                    yield return pause;
                yield break;
            }

            do
            {
                hasClusters = clusters.Step(budget);

                // Branching blindly from the root would only take time from the other engines.
                if (clusters is { LacksMemory: true, Levels: 0 } && node.Depth == 0)
                    throw new InsufficientMemoryException();
                if (!hasClusters)
                    break;
                if (clusters.Bound is long own)
                    UnwrittenBound = Math.Min(UnwrittenBound, problem.Offset + own);
                if (proof?.IsDue(clusters, spent, budget.Limits) == true)
                {
                    foreach (var pause in WriteSum(clusters))
                        yield return pause;
                }

                yield return Pause.Midway;
            }
            while (clusters.LastPause != Pause.EndOfLevel);
        }
    }

    private NestedProblem Reduced() =>
        node.Decided.Count == 0 ? node.Problem : node.Problem.With(node.Decided, edited => Reducer.Reduce(edited, settings.Rules, budget), budget);

    // The pause at its end lets the step see the new bound, before any child inherits it.
    private IEnumerable<Pause> WriteSum(ClusterBound clusters) => proof!.WriteSum(clusters.Round!, spent, () => budget).Append(Pause.Midway);

    private bool SolveWithBitsets()
    {
        // The root has a bitset search of its own beside it.
        if (node.Decided.Count == 0 || Graph.VertexCount > settings.MostForBitsets || AffordableSteps < 2 * affordableAtBitsets)
            return false;
        affordableAtBitsets = AffordableSteps;
        var root = OpenNode.Root(Graph.VertexCount, long.MaxValue);
        var search = new Exploration(problem.Own, root, budget) { Floor = problem.Own.Floor };
        using var allowance = budget.Grant((long)(BitsetShare * AffordableSteps));
        return explorer.Load(Graph, budget).Explore(search).Count == 0 && (proof?.TryCloseByCliques(budget) ?? true);
    }

    private IEnumerable<Pause> Eliminate(EliminationOutlook outlook)
    {
        var plan = outlook.Plan!;
        long bytes = outlook.NeedsBranching ? 0 : (long)Eliminator.Bytes(Graph, plan);

        // The memory goes back when the node ends, which may be before the elimination does.
        while (!outlook.NeedsBranching && !memory.TryTake(bytes))
            yield return Pause.Midway;

        // Large tables are not kept. Other engines may have taken the room for them, and are not waited for.
        bool isSmall = bytes <= EliminationOutlook.CacheBytes;
        if (outlook.NeedsBranching || !(isSmall ? smallTables.TryGrowTo(bytes) || bytes <= UnclaimedTableBytes : nodeMemory.TryTake(bytes)))
        {
            Children = Branch(new Fixings(), [plan.Branchings().First().Vertex])
                .ConvertAll(child => child with
                {
                    EliminationAllowance = ChildAllowance * outlook.Steps,
                    Order = proof?.WholeOrder(plan) ?? [.. plan.Order],
                });
            yield break;
        }

        var eliminator = isSmall ? smallEliminator : new Eliminator();
        eliminator.Begin(Graph, plan);
        while (!eliminator.IsDone)
        {
            long steps = eliminator.Step();
            StepsLeft -= steps;
            if (budget.Spend(steps))
                yield return Pause.Midway;
        }

        var chosen = new bool[Graph.VertexCount];
        eliminator.Trace(chosen);
        problem.Own.Offer(chosen);
        problem.Own.Tighten(eliminator.Value, Prover.Elimination);
        proof?.Eliminate(plan, eliminator.Value);
    }

    // Branching on one of several components would search the others again in each branch. So they are solved first.
    // A proof cannot decide vertices on another search's word, so it branches all the same.
    private IEnumerable<Pause> BranchOrSolveComponents(Fixings decided, ClusterBound clusters)
    {
        var components = ConnectedComponents.Of(Graph);
        if (components.Count == 1 || proof is not null)
        {
            Children = Branch(decided, BranchingRank.ByDoubt(Graph, clusters));
            yield break;
        }

        var solved = new Fixings();
        var subgraphs = new Subgraphs(Graph);
        bool[] start = problem.Own.BestSet();
        foreach (int index in Graph.Sequence(components.Count).OrderBy(index => components[index].Length).SkipLast(1))
        {
            int[] vertices = [.. components[index]];
            var part = new Incumbent(subgraphs.Induce(vertices));
            part.Offer(Array.ConvertAll(vertices, vertex => start[vertex]));
            var engine = new SparseEngine(part, settings, rng) { OuterLease = memory };

            // A tree keeps to the account of its first turn.
            var partMemory = nodeMemory.OpenAccount();
            using (budget.DrawOn(partMemory))
                engine.Run(budget);
            while (!part.IsProved)
            {
                yield return Pause.Midway;
                engine.Run(budget);
            }

            partMemory.ReturnAll();
            foreach (var (vertex, isTaken) in vertices.Zip(part.BestSet()))
                solved.Add(vertex, isTaken);
        }

        Children = Child(solved, node.Depth);
    }

    private List<SparseNode> Branch(Fixings decided, int[] ranking)
    {
        int vertex = decided.Undecided(ranking).First();
        if (proof is not null)
            return proof.Branch(vertex, Bound);
        return
        [
            .. Child(decided.With(vertex, isTaken: false), node.Depth + 1),
            .. Child(decided.With(vertex, isTaken: true), node.Depth + 1),
        ];
    }

    // One child, or none if the taken vertices conflict.
    private List<SparseNode> Child(Fixings decided, int depth) =>
        Graph.Evaluate(Graph.Mark(decided.Taken)) is null ? [] : [new SparseNode(problem, decided, Bound, depth)];
}
