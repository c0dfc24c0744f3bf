using HybridGis.Core;
using HybridGis.Exact.Algebra;
using HybridGis.Exact.Dense;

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

    /// <summary>Single precision cannot close a gap below this part of the total size of the weights.</summary>
    private const double Resolution = 1e-6;

    /// <summary>A node passes this many of its best branching vertices on to its children.</summary>
    private const int RankedVertices = 24;

    private readonly Incumbent incumbent;
    private readonly int mostForBitsets;
    private readonly Calculator calculator;
    private readonly Relaxation relaxation;
    private readonly RelaxedSolution solution;
    private readonly DualRepair repair;
    private readonly ExactBound exact;
    private readonly Fixing fixing;
    private readonly Rounding rounding;
    private readonly StallRule stall = new();
    private readonly DenseExplorer explorer = new();
    private Subproblem? problem;
    private int iterations;
    private long steps;

    public NodeSolver(Incumbent incumbent, SemidefiniteSettings settings, Rng rng)
    {
        this.incumbent = incumbent;
        mostForBitsets = settings.MostForBitsets;
        calculator = new Calculator(settings.Kernels);
        relaxation = new Relaxation(calculator);
        solution = new RelaxedSolution(relaxation, calculator);
        repair = new DualRepair(calculator);
        exact = new ExactBound(calculator);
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
        problem = new Subproblem(incumbent, Node.Open);
        var graph = problem.Graph;
        Budget.Spend(2000 + (8 * graph.EdgeCount) + (2L * graph.VertexCount * graph.VertexCount));
        stall.Begin(isCold: Node.Start is null, isRoot: Node.Depth == 0);
        iterations = 0;
        problem.Offer([], 0);
        if (graph.VertexCount == 0 || (SuitsBitsets(graph) && SolveWithBitsets(problem)))
            return [];
        if (Node.Start is { } start)
            start.Restore(problem, relaxation);
        else
            relaxation.Reset(graph, Scaling.First(graph));
        relaxation.Rebuild();
        return null;
    }

    // The bitset search is quicker on a tiny node, and it counts exactly, so it can close the last unit of a gap.
    private bool SuitsBitsets(Graph graph)
    {
        if (graph.VertexCount <= mostForBitsets)
            return true;
        bool fits = mostForBitsets > 0 && graph.VertexCount <= BranchAndBound.MaxVertices;
        return fits && Bound - incumbent.ToBeat < Resolution * graph.Magnitude();
    }

    private bool SolveWithBitsets(Subproblem current)
    {
        var graph = current.Graph;
        var own = new Incumbent(graph);
        var search = new Exploration(own, OpenNode.Root(graph.VertexCount, long.MaxValue), Budget) { Floor = current.ToBeat };
        using var allowance = Budget.Allow(IterationsPerRound * Relaxation.IterationSteps(graph.VertexCount));
        bool finished = explorer.Load(graph, Budget).Explore(search).Count == 0;
        var best = new bool[graph.VertexCount];
        long value = own.CopyTo(best);
        current.Offer(best, value);
        return finished;
    }

    private List<TreeNode>? Iterate(Subproblem current)
    {
        if (!relaxation.Iterate())
            return null;
        iterations++;
        if (iterations % IterationsPerRound != 0)
            return null;
        for (int draw = 0; draw < DrawsPerRound && !Budget.IsExhausted; draw++)
        {
            long value = rounding.Draw(current.Graph, relaxation.Factor, Budget);
            current.Offer(rounding.Chosen, value);
        }

        // Should floating point break down, branching from scratch still ends with a proof.
        relaxation.CopyDual(repair.Dual);
        if (!repair.Repair(relaxation.Scaling.Scales))
            return Budget.IsExhausted ? null : Branch(current, new Fixings(), start: null);
        var cuts = relaxation.Cuts;
        long? evaluated = exact.Evaluate(current.Graph, repair.Factor, cuts.All, cuts.Multipliers, relaxation.Scaling.Rho);
        if (evaluated is not long bound)
            return null;
        Bound = Math.Min(Bound, current.Node.Value + bound);
        stall.Record(current.Node.Value + exact.Unrounded);
        if (Bound <= incumbent.ToBeat)
            return [];
        return fixing.Load(repair.Factor, relaxation.Scaling.Rho) ? EndRound(current) : null;
    }

    private List<TreeNode>? EndRound(Subproblem current)
    {
        bool stalls = stall.HasStalled(incumbent.ToBeat, exact.Unrounded / relaxation.Size);
        int worthwhile = stalls ? 0 : (int)(LeastFixedShare * relaxation.Size);
        var decided = fixing.Decide(exact, current.ToBeat, worthwhile);
        solution.RenewCuts();
        relaxation.Rescale();
        if (!stalls && decided.Count == 0)
        {
            relaxation.Rebuild();
            return null;
        }

        var start = new WarmStart(current, relaxation);
        return stalls ? Branch(current, decided, start) : Child(current, decided, Node.Depth, start, Node.Ranking);
    }

    private List<TreeNode> Branch(Subproblem current, Fixings decided, WarmStart? start)
    {
        int[] places = [.. decided.Undecided(solution.RankForBranching()).Take(RankedVertices)];
        if (places.Length == 0)
            return Child(current, decided, Node.Depth, start, []);
        int[] ranking = Array.ConvertAll(places, place => current.Node.Candidates[place]);
        return
        [
            .. Child(current, decided.With(places[0], isTaken: false), Node.Depth + 1, start, ranking),
            .. Child(current, decided.With(places[0], isTaken: true), Node.Depth + 1, start, ranking),
        ];
    }

    private List<TreeNode> Child(Subproblem current, Fixings decided, int depth, WarmStart? start, int[] ranking)
    {
        var parent = current.Node with { Bound = Bound };
        if (parent.Below(decided, current.Graph) is not { } open)
            return [];

        // A node that only shrank goes on with its parent's branching, whose progress is still to be measured.
        double parentBound = depth == Node.Depth ? Node.ParentBound : stall.Bound ?? Bound;
        return [new TreeNode(open, depth, parentBound, start, ranking)];
    }
}
