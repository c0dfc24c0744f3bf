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
    private const int TrialRounds = 5;

    private readonly SemidefiniteSettings settings = choices ?? new SemidefiniteSettings();
    private readonly Lock gate = new();
    private readonly TreeForecast forecast = new();

    // A worker is in use from when its solver takes a node until the node ends, through any number of turns.
    private readonly List<Worker> workers = [];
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

    private int OpenCount => tree!.Count + workers.Count(worker => worker.HasNode);

    public static long SolverBytes(Graph graph) => SolverBytesPerPair * (graph.VertexCount + 1) * (graph.VertexCount + 1);

    public static long IterationSteps(Graph graph) => Relaxation.IterationSteps(graph.VertexCount);

    /// <summary>About the work that the engine needs to show how good its bound is.</summary>
    public static long TrialSteps(Graph graph) => TrialRounds * NodeSolver.IterationsPerRound * IterationSteps(graph);

    public bool Run(Budget budget)
    {
        while (!incumbent.IsProved && !budget.IsExhausted)
        {
            int seen = changes;
            var (worker, isOwn) = FindWork();
            if (worker is null)
                return false;
            if (isOwn)
                Solve(worker, budget);
            else
                Help(worker, seen, budget);
        }

        return true;
    }

    /// <summary>The nodes that may hold a better set, each with its relative effort. For use between turns.</summary>
    public List<(TreeNode Node, double Weight)> Frontier()
    {
        lock (gate)
        {
            tree ??= CreateTree();
            var promising = Nodes().Where(node => node.Open.Bound > incumbent.ToBeat);
            return [.. promising.Select(node => (node, forecast.Weight(node, incumbent.ToBeat)))];
        }
    }

    // In a max-cut a set and its complement are worth the same, so some best set lacks any one vertex.
    private static int[] RootCandidates(Graph graph)
    {
        int[] vertices = Graph.Sequence(graph.VertexCount);
        bool isCut = graph.PermanentEdgeCount == 0
            && vertices.All(vertex => graph.Penalties(vertex).ToArray().Sum() == 2 * graph.Profits[vertex]);
        if (!isCut || vertices.Length == 0)
            return vertices;
        int hub = vertices.MaxBy(vertex => graph.Penalties(vertex).ToArray().Sum(Math.Abs));
        return Array.FindAll(vertices, vertex => vertex != hub);
    }

    private SemidefiniteTree CreateTree()
    {
        var root = new OpenNode([], RootCandidates(incumbent.Graph), 0, long.MaxValue);
        var created = new SemidefiniteTree(settings.BestFirstBytes);
        created.Add(new TreeNode(root, Depth: 0, ParentBound: long.MaxValue, Start: null, Ranking: []));
        return created;
    }

    private IEnumerable<TreeNode> Nodes() =>
        tree!.Nodes.Concat(workers.Where(worker => worker.HasNode).Select(worker => worker.Node));

    private double? StepsLeft(long bound)
    {
        bool isTrialOver = workers.Sum(worker => Interlocked.Read(ref worker.Steps)) >= TrialSteps(incumbent.Graph);
        if (forecast.StepsFor(Nodes(), incumbent.ToBeat) is double steps)
            return steps;
        return isTrialOver ? TreeForecast.Guess(incumbent.Graph.VertexCount, bound, incumbent.ToBeat) : null;
    }

    private long HighestBound()
    {
        long bound = tree!.Bound;
        foreach (var worker in workers)
        {
            if (worker.HasNode)
                bound = Math.Max(bound, worker.Bound);
        }

        return bound;
    }

    // A node that an earlier turn left, else a new one, else a thread to help. No worker at all when the search is over.
    private (Worker? Worker, bool IsOwn) FindWork()
    {
        lock (gate)
        {
            tree ??= CreateTree();
            if (OpenCount >= MostOpenNodes)
                return (null, false);
            var worker = workers.Find(worker => worker.HasNode && !worker.IsRunning) ?? BeginNode();
            if (worker is null)
                return (workers.Where(other => other.IsRunning).MinBy(other => other.Solver.HelperPool.Helpers), false);
            worker.IsRunning = true;
            return (worker, true);
        }
    }

    // Gives the tree's next node to a free worker. Null if either is lacking.
    private Worker? BeginNode()
    {
        if (tree!.Count == 0 || FreeWorker() is not { } worker)
            return null;
        worker.Solver.Begin(tree.Take());
        worker.Bound = worker.Solver.Bound;
        worker.HasNode = true;
        return worker;
    }

    private Worker? FreeWorker()
    {
        if (workers.TrueForAll(worker => worker.HasNode) && workers.Count * SolverBytes(incumbent.Graph) < settings.SolverBytes)
            workers.Add(new Worker(new NodeSolver(incumbent, settings, rng.Fork())));
        return workers.Find(worker => !worker.HasNode);
    }

    private void Solve(Worker worker, Budget budget)
    {
        Outcome? outcome = null;
        try
        {
            while (outcome is null && !incumbent.IsProved && !budget.IsExhausted)
            {
                long before = budget.Spent;
                outcome = worker.Solver.Step(budget);
                Interlocked.Add(ref worker.Steps, budget.Spent - before);
                if (worker.Solver.Bound < worker.Bound)
                    Publish(worker, outcome: null, leaves: false);
            }
        }
        finally
        {
            // Even after an exception, or the helpers would wait for ever.
            Publish(worker, outcome, leaves: true);
        }
    }

    private void Publish(Worker worker, Outcome? outcome, bool leaves)
    {
        long bound;
        lock (gate)
        {
            worker.Bound = worker.Solver.Bound;
            if (outcome is not null)
            {
                forecast.Record(worker.Solver.Node, outcome, incumbent.ToBeat);
                outcome.Children.ForEach(tree!.Add);
                worker.HasNode = false;
            }

            if (leaves)
            {
                worker.IsRunning = false;
                changes++;
            }

            bound = HighestBound();
        }

        // The nodes are read first: whatever closed a node is no higher than the value to beat is now.
        incumbent.Tighten(Math.Max(bound, incumbent.ToBeat), Prover.Semidefinite);
    }

    // A helper's time is not spent on other engines, so it is charged what the worker spends meanwhile.
    private void Help(Worker worker, int seen, Budget budget)
    {
        long charged = Interlocked.Read(ref worker.Steps);
        worker.Solver.HelperPool.Help(() =>
        {
            long steps = Volatile.Read(ref worker.Steps) - charged;
            charged += steps;
            return !budget.Spend(steps) && changes == seen;
        });
    }

    /// <summary>A node solver and its state. It belongs to no thread: any may run it for a turn.</summary>
    private sealed class Worker(NodeSolver solver)
    {
        public long Steps;

        public NodeSolver Solver => solver;

        public bool HasNode { get; set; }

        public bool IsRunning { get; set; }

        /// <summary>The solver's bound, as last published.</summary>
        public long Bound { get; set; }

        /// <summary>The solver's node, with the published bound.</summary>
        public TreeNode Node => solver.Node with { Open = solver.Node.Open with { Bound = Bound } };
    }
}
