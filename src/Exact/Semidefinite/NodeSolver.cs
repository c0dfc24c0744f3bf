using HybridGis.Core;
using HybridGis.Exact.Algebra;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// Solves a node in rounds. A round is some iterations of the relaxation, then an exact bound, rounding and new cuts.
/// The node closes when its bound falls to the incumbent, shrinks when the bound fixes vertices, and branches when the
/// bound stalls.
/// </summary>
internal sealed class NodeSolver : INodeSolver<TreeNode>
{
    public const int IterationsPerRound = 20;

    private const int DrawsPerRound = 3;

    /// <summary>Fixing at least this part of the vertices is worth setting up a smaller relaxation.</summary>
    private const double LeastFixedShare = 0.05;

    /// <summary>A node passes this many of its best branching vertices on to its children.</summary>
    private const int RankedVertices = 24;

    private readonly Incumbent incumbent;
    private readonly Calculator calculator;
    private readonly Relaxation relaxation;
    private readonly RelaxedSolution solution;
    private readonly DualRepair repair;
    private readonly ExactBound exact;
    private readonly Fixing fixing;
    private readonly Rounding rounding;
    private readonly StallRule stall = new();
    private readonly Equation[] equations;
    private readonly SmallNodes small;
    private readonly SemidefiniteProof? proof;
    private Subproblem? problem;
    private int iterations;
    private long steps;

    public NodeSolver(Incumbent incumbent, Equation[] equations, SemidefiniteSettings settings, Rng rng, ProofTree? tree = null)
    {
        (this.incumbent, this.equations) = (incumbent, equations);
        proof = tree is null ? null : new SemidefiniteProof(tree, equations, incumbent.Graph.VertexCount);
        small = new SmallNodes(incumbent, settings.MostForBitsets, proof);
        calculator = new Calculator(settings.Kernels);
        relaxation = new Relaxation(calculator);
        solution = new RelaxedSolution(relaxation, calculator);
        repair = new DualRepair(calculator);
        exact = new ExactBound(calculator) { MostCutPairs = tree is null ? long.MaxValue : SemidefiniteProof.MostCutPairs(incumbent.Problem) };
        fixing = new Fixing(calculator);
        rounding = new Rounding(rng);
    }

    public HelperPool HelperPool => calculator.HelperPool;

    public TreeNode Node { get; private set; } = null!;

    /// <summary>No set of the node is worth more.</summary>
    public long Bound { get; private set; }

    /// <summary>Null until the node has ended.</summary>
    public Outcome? Outcome { get; private set; }

    public List<TreeNode>? Children => Outcome?.Children;

    private Budget Budget => calculator.Budget;

    public void Begin(TreeNode node)
    {
        Node = node;
        proof?.Node = node.Proof!;
        Bound = node.Open.Bound;
        Outcome = null;
        problem = null;
        steps = 0;
    }

    /// <summary>Only the run's own limits cut a step short, and it is then taken again.</summary>
    public void Step(Budget budget)
    {
        calculator.Budget = budget;
        long before = budget.Spent;
        using var whole = budget.Grant(long.MaxValue / 2);
        var children = Advance();
        steps += budget.Spent - before;
        if (children is not null)
            Node.Proof?.KeepBound();
        Outcome = children is null ? null : new Outcome(children, stall.Bound ?? Bound, steps);
    }

    // The nodes that replace this one, or null while it goes on.
    private List<TreeNode>? Advance()
    {
        if (Bound <= incumbent.ToBeat)
            return [];
        return problem is null ? Load() : Iterate(problem);
    }

    private List<TreeNode>? Load()
    {
        if ((incumbent.Problem.HasRows ? Propagated() : Node.Open) is not { } open)
            return [];
        problem = new Subproblem(incumbent, open, equations);
        proof?.DropUseless(open, problem);
        var graph = problem.Graph;
        Budget.Spend(2000 + (8 * graph.EdgeCount) + (2L * graph.VertexCount * graph.VertexCount));
        stall.Begin(isCold: Node.Start is null, isRoot: Node.Depth == 0);
        iterations = 0;
        problem.Offer([], 0);
        if (graph.VertexCount == 0)
            proof?.CloseEmpty();
        if (graph.VertexCount == 0 || small.TrySolve(problem, Bound, Budget))
            return [];
        if (Node.Start is { } start)
            start.Restore(problem, relaxation);
        else
            relaxation.Reset(graph, problem.Equations, Scaling.First(graph, problem.Equations));
        relaxation.Rebuild();
        return null;
    }

    private OpenNode? Propagated() => proof is null ? Node.Open.Propagated(incumbent.Problem) : proof.Propagate(Node.Open, incumbent.Problem);

    private List<TreeNode>? Iterate(Subproblem current)
    {
        if (!relaxation.Iterate())
            return null;
        iterations++;
        if (iterations % IterationsPerRound != 0)
            return null;
        for (int draw = 0; draw < DrawsPerRound && !Budget.IsExhausted; draw++)
            Round(current);

        // Should floating point break down, branching from scratch still ends with a proof.
        relaxation.CopyDual(repair.Dual);
        if (!repair.Repair(relaxation.Scaling.Scales))
            return Budget.IsExhausted ? null : Branch(current, new Fixings(), start: null);
        var cuts = relaxation.Cuts;
        var rows = relaxation.Face.IsWholeCone ? default((NodeEquations, Matrix)?) : (current.Equations, relaxation.Face.Multipliers);
        long? evaluated = exact.Evaluate(current.Graph, repair.Factor, cuts.All, cuts.Multipliers, relaxation.Scaling.Rho, rows);
        if (evaluated is not long bound)
            return null;
        Bound = Math.Min(Bound, current.Node.Value + bound);
        proof?.Bound(current, exact, current.Node.Value + bound);
        stall.Record(current.Node.Value + exact.Unrounded);
        if (Bound <= incumbent.ToBeat)
            return [];
        return fixing.Load(repair.Factor, relaxation.Scaling.Rho) ? EndRound(current) : null;
    }

    private void Round(Subproblem current)
    {
        bool hasRows = incumbent.Problem.HasRows;
        long value = hasRows
            ? rounding.DrawWithin(current.Problem, relaxation.Factor, Budget)
            : rounding.Draw(current.Graph, relaxation.Factor, Budget);
        current.Offer(rounding.Chosen, value);
        if (hasRows)
            current.Suggest(rounding.Chosen);
    }

    private List<TreeNode>? EndRound(Subproblem current)
    {
        bool stalls = stall.HasStalled(incumbent.ToBeat, Math.Abs(exact.Unrounded) / relaxation.Size);
        int worthwhile = stalls ? 0 : (int)(LeastFixedShare * relaxation.Size);
        Action<int, bool>? confirmed = proof is null ? null : (place, isTaken) => proof.Confirm(current, exact, place, isTaken);
        var decided = fixing.Decide(exact, relaxation.VertexCount, current.ToBeat, worthwhile, confirmed);
        proof?.Fix(current, exact);
        solution.RenewCuts();
        relaxation.Rescale();
        if (!stalls && decided.Count == 0)
        {
            relaxation.Rebuild();
            return null;
        }

        var start = new WarmStart(current, relaxation);
        return stalls ? Branch(current, decided, start) : Child(current, decided, Node.Depth, start, Node.Ranking, Node.Proof);
    }

    private List<TreeNode> Branch(Subproblem current, Fixings decided, WarmStart? start)
    {
        int[] places = [.. decided.Undecided(solution.RankForBranching()).Take(RankedVertices)];
        if (places.Length == 0)
            return Child(current, decided, Node.Depth, start, [], Node.Proof);
        int[] ranking = Array.ConvertAll(places, place => current.Node.Candidates[place]);
        var halves = Node.Proof?.Branch(ranking[0]);
        return
        [
            .. Child(current, decided.With(places[0], isTaken: false), Node.Depth + 1, start, ranking, halves?.Dropped),
            .. Child(current, decided.With(places[0], isTaken: true), Node.Depth + 1, start, ranking, halves?.Taken),
        ];
    }

    private List<TreeNode> Child(Subproblem current, Fixings decided, int depth, WarmStart? start, int[] ranking, ProofNode? own)
    {
        var parent = current.Node with { Bound = Bound };
        if (parent.Below(decided, current.Graph) is not { } open)
        {
            // The decisions contradict each other, which closes it with no further step.
            own?.Close(new ProofText());
            return [];
        }

        // A node that only shrank goes on with its parent's branching, whose progress is still to be measured.
        double parentBound = depth == Node.Depth ? Node.ParentBound : stall.Bound ?? Bound;
        return [new TreeNode(open, depth, parentBound, start, ranking) { Proof = own }];
    }
}
