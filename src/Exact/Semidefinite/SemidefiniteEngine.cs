using HybridGis.Core;
using HybridGis.Exact.Dense;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// Branch and cut on the semidefinite relaxation: the exact engine for graphs on which penalties bind.
/// Any number of threads may take turns in it at once. Each works on a node, and one that finds none helps another
/// with its linear algebra. A node counts towards the bound until its children replace it, so the bound always holds.
/// </summary>
internal sealed class SemidefiniteEngine(Incumbent incumbent, Rng rng, SemidefiniteSettings? choices = null) : IProvingEngine
{
    /// <summary>An iteration takes time cubic in this, and a solver takes memory quadratic in it.</summary>
    public const int MaxVertices = 3000;

    /// <summary>A solver's matrices, for each pair of vertices.</summary>
    private const long SolverBytesPerPair = 64;

    /// <summary>From this many vertices on, a second thread speeds a node up by more than half.</summary>
    private const int LeastForHelpers = 700;

    /// <summary>The rounds after which the root's bound shows what the relaxation is worth.</summary>
    private const int TellingRounds = 5;

    private readonly SemidefiniteSettings settings = choices ?? new SemidefiniteSettings();
    private readonly Lock gate = new();
    private readonly TreeForecast forecast = new();

    // A seat is in use from when its solver takes a node until the node ends, through any number of turns.
    private readonly List<Seat> seats = [];
    private SemidefiniteTree? tree;

    // Counts the events that may give a helping thread something better to do.
    private volatile int changes;

    public Progress Progress
    {
        get
        {
            lock (gate)
            {
                int threadsPerNode = incumbent.Graph.VertexCount >= LeastForHelpers ? 2 : 1;
                long bound = tree is null ? long.MaxValue : HighestBound();
                return bound == long.MaxValue
                    ? new Progress(null, null, threadsPerNode)
                    : new Progress(Math.Max(bound, incumbent.ToBeat), StepsLeft(bound), threadsPerNode * OpenCount);
            }
        }
    }

    /// <summary>A turn ends early once this many nodes are open.</summary>
    public int MostOpenNodes { get; init; } = int.MaxValue;

    private int OpenCount => tree!.Count + seats.Count(seat => seat.HasNode);

    public static long SolverBytes(Graph graph) => SolverBytesPerPair * (graph.VertexCount + 1) * (graph.VertexCount + 1);

    public static long IterationSteps(Graph graph) => Relaxation.IterationSteps(graph.VertexCount);

    /// <summary>About the work that the engine needs to show how good its bound is.</summary>
    public static long TrialSteps(Graph graph) => TellingRounds * NodeSolver.IterationsPerRound * IterationSteps(graph);

    public bool Run(Budget budget)
    {
        while (!incumbent.IsProved && !budget.IsExhausted)
        {
            int seen = changes;
            var (seat, isOwn) = FindWork();
            if (seat is null)
                return false;
            if (isOwn)
                Solve(seat, budget);
            else
                Help(seat, seen, budget);
        }

        return true;
    }

    /// <summary>The nodes that may hold a better set, each with its relative effort. For use between turns.</summary>
    public List<(TreeNode Node, double Weight)> Frontier()
    {
        lock (gate)
        {
            tree ??= Plant();
            return [.. Nodes().Where(node => node.Open.Bound > incumbent.ToBeat).Select(node => (node, forecast.Weight(node, incumbent.ToBeat)))];
        }
    }

    // In a max-cut a set and its complement are worth the same, so some best set lacks any one vertex.
    private static int[] RootCandidates(Graph graph)
    {
        int[] vertices = Graph.Sequence(graph.VertexCount);
        bool isCut = graph.PermanentEdgeCount == 0 && vertices.All(vertex => graph.Penalties(vertex).ToArray().Sum() == 2 * graph.Profits[vertex]);
        if (!isCut || vertices.Length == 0)
            return vertices;
        int hub = vertices.MaxBy(vertex => graph.Penalties(vertex).ToArray().Sum(Math.Abs));
        return Array.FindAll(vertices, vertex => vertex != hub);
    }

    private SemidefiniteTree Plant()
    {
        var planted = new SemidefiniteTree(settings.BestFirstBytes);
        planted.Add(new TreeNode(new OpenNode([], RootCandidates(incumbent.Graph), 0, long.MaxValue), 0, long.MaxValue, null, []));
        return planted;
    }

    private IEnumerable<TreeNode> Nodes() => tree!.Nodes.Concat(
        seats.Where(seat => seat.HasNode).Select(seat => seat.Solver.Node with { Open = seat.Solver.Node.Open with { Bound = seat.Bound } }));

    private double? StepsLeft(long bound)
    {
        bool isTelling = seats.Sum(seat => Interlocked.Read(ref seat.Steps)) >= TrialSteps(incumbent.Graph);
        return forecast.StepsFor(Nodes(), incumbent.ToBeat) ?? (isTelling ? TreeForecast.Guess(incumbent.Graph.VertexCount, bound, incumbent.ToBeat) : null);
    }

    private long HighestBound()
    {
        long bound = tree!.Bound;
        foreach (var seat in seats)
            bound = seat.HasNode ? Math.Max(bound, seat.Bound) : bound;
        return bound;
    }

    // A node that an earlier turn left, else a new one, else a thread to help. No seat at all when the search is over.
    private (Seat? Seat, bool IsOwn) FindWork()
    {
        lock (gate)
        {
            tree ??= Plant();
            if (OpenCount >= MostOpenNodes)
                return (null, false);
            var seat = seats.Find(seat => seat.HasNode && !seat.IsRunning);
            if (seat is null && tree.Count > 0 && (seat = FreeSeat()) is not null)
            {
                seat.Solver.Begin(tree.Take());
                seat.Bound = seat.Solver.Bound;
                seat.HasNode = true;
            }

            if (seat is null)
                return (seats.Where(other => other.IsRunning).MinBy(other => other.Solver.Crew.Helpers), false);
            seat.IsRunning = true;
            return (seat, true);
        }
    }

    private Seat? FreeSeat()
    {
        if (seats.TrueForAll(seat => seat.HasNode) && seats.Count * SolverBytes(incumbent.Graph) < settings.SolverBytes)
            seats.Add(new Seat(new NodeSolver(incumbent, settings, rng.Fork())));
        return seats.Find(seat => !seat.HasNode);
    }

    private void Solve(Seat seat, Budget budget)
    {
        Outcome? outcome = null;
        try
        {
            while (outcome is null && !incumbent.IsProved && !budget.IsExhausted)
            {
                long before = budget.Spent;
                outcome = seat.Solver.Step(budget);
                Interlocked.Add(ref seat.Steps, budget.Spent - before);
                if (seat.Solver.Bound < seat.Bound)
                    Publish(seat, outcome: null, leaves: false);
            }
        }
        finally
        {
            // Even after an exception, or the helpers would wait for ever.
            Publish(seat, outcome, leaves: true);
        }
    }

    private void Publish(Seat seat, Outcome? outcome, bool leaves)
    {
        long bound;
        lock (gate)
        {
            seat.Bound = seat.Solver.Bound;
            if (outcome is not null)
            {
                forecast.Record(seat.Solver.Node, outcome, incumbent.ToBeat);
                outcome.Children.ForEach(tree!.Add);
                seat.HasNode = false;
            }

            if (leaves)
            {
                seat.IsRunning = false;
                changes++;
            }

            bound = HighestBound();
        }

        // The nodes are read first: whatever closed a node is no higher than the value to beat is now.
        incumbent.Tighten(Math.Max(bound, incumbent.ToBeat), Prover.Semidefinite);
    }

    // A helper's time is not spent on other engines, so it is charged what the seat spends meanwhile.
    private void Help(Seat seat, int seen, Budget budget)
    {
        long charged = Interlocked.Read(ref seat.Steps);
        seat.Solver.Crew.Help(() =>
        {
            long steps = Volatile.Read(ref seat.Steps) - charged;
            charged += steps;
            return !budget.Spend(steps) && changes == seen;
        });
    }

    private sealed class Seat(NodeSolver solver)
    {
        public long Steps;

        public NodeSolver Solver => solver;

        public bool HasNode { get; set; }

        public bool IsRunning { get; set; }

        /// <summary>The solver's bound, as last published.</summary>
        public long Bound { get; set; }
    }
}
