using HybridGis.Core;

namespace HybridGis.Exact.Sparse;

/// <summary>
/// Branch and reduce on the cluster bound: the exact engine for sparse graphs. Any number of threads may take turns in
/// it at once, each on a node of its own. A node counts towards the bound until its children replace it, so the bound
/// always holds, and every child has fewer vertices than its parent, so the search always ends.
/// </summary>
internal sealed class SparseEngine(Incumbent incumbent, SparseSettings settings, Rng rng) : IProvingEngine
{
    /// <summary>A forecast beyond this multiple of the work so far is withheld, as it would only end the trial.</summary>
    private const double FarthestForecast = 1000;

    /// <summary>
    /// A gap below one vertex's weight lets vertices be fixed, even while the bound stands still. It is expected to need
    /// a multiple of the work so far: the first of these when it is tiny, and the second at a whole weight.
    /// </summary>
    private const double TinyGapForecast = 2, OneWeightForecast = 16;

    private readonly Lazy<double> meanWeight = new(() => LevelStall.MeanWeight(incumbent.Graph));
    private readonly Lock gate = new();
    private readonly List<Worker> workers = [];
    private readonly PriorityQueue<SparseNode, (long, int)> highestFirst = new();
    private readonly List<SparseNode> newestFirst = [];
    private bool hasRoot;
    private bool hasHadChildren;
    private long bytes;
    private long spent;

    public Progress Progress
    {
        get
        {
            lock (gate)
            {
                int open = highestFirst.Count + newestFirst.Count + workers.Count(worker => worker.HasNode);
                long bound = hasRoot ? HighestBound() : long.MaxValue;
                var progress = bound == long.MaxValue
                    ? default
                    : new Progress(Math.Max(bound, incumbent.ToBeat), StepsLeft(bound));
                return progress with { MostThreads = Math.Max(1, open) };
            }
        }
    }

    private IEnumerable<SparseNode> Waiting => highestFirst.UnorderedItems.Select(item => item.Element).Concat(newestFirst);

    public bool Run(Budget budget)
    {
        while (!incumbent.IsProved && !budget.IsExhausted && FindWork() is { } worker)
        {
            long before = budget.Spent;
            do
            {
                worker.Solver.Step(budget);
                if (worker.Solver.Bound < worker.Bound && worker.Solver.Children is null)
                    Publish(worker, steps: null);
            }
            while (worker.Solver.Children is null && !incumbent.IsProved && !budget.IsExhausted);
            Publish(worker, budget.Spent - before);
        }

        return true;
    }

    private double? StepsLeft(long bound)
    {
        double steps = Waiting.Sum(node => node.ExpectedSteps)
            + workers.Sum(worker => worker.HasNode ? worker.StepsLeft : 0);
        double gapInWeights = (bound - incumbent.ToBeat) / meanWeight.Value;
        if (gapInWeights < 1)
            steps = Math.Min(steps, Math.Max(TinyGapForecast, OneWeightForecast * gapInWeights) * spent);
        return steps < FarthestForecast * spent ? steps : null;
    }

    // A worker whose node an earlier turn left unfinished, or else one with a new node.
    private Worker? FindWork()
    {
        lock (gate)
        {
            if (!hasRoot)
                Add(new SparseNode(new NestedProblem(incumbent), new Fixings(), long.MaxValue, 0));
            hasRoot = true;
            var worker = workers.Find(worker => worker.HasNode && !worker.IsRunning);
            if (worker is null && Take() is { } node)
            {
                if (workers.TrueForAll(worker => worker.HasNode))
                    workers.Add(new Worker(new SparseNodeSolver(settings, rng.Fork())));
                worker = workers.First(worker => !worker.HasNode);
                worker.Solver.Begin(node);
                worker.HasNode = true;
                worker.Bound = node.Bound;
                worker.StepsLeft = worker.Solver.StepsLeft;
            }

            worker?.IsRunning = true;
            return worker;
        }
    }

    // Shares a worker's bound with the other threads. If the steps of its turn are given, the thread also releases it.
    private void Publish(Worker worker, long? steps)
    {
        long bound;
        lock (gate)
        {
            worker.Bound = worker.Solver.Bound;
            worker.StepsLeft = worker.Solver.StepsLeft;
            if (steps is long taken)
            {
                spent += taken;
                worker.IsRunning = false;
                worker.HasNode = worker.Solver.Children is null;
                worker.Solver.Children?.ForEach(Add);
                hasHadChildren |= worker.Solver.Children?.Count > 0;
            }

            bound = HighestBound();
        }

        // The nodes are read first: whatever closed a node is no higher than the value to beat is now.
        incumbent.Tighten(Math.Max(bound, incumbent.ToBeat), hasHadChildren ? Prover.BranchAndReduce : Prover.ClusterBound);
    }

    private long HighestBound()
    {
        long bound = highestFirst.TryPeek(out var highest, out _) ? highest.Bound : long.MinValue;
        foreach (var node in newestFirst)
            bound = Math.Max(bound, node.Bound);
        foreach (var worker in workers)
            bound = worker.HasNode ? Math.Max(bound, worker.Bound) : bound;
        return bound;
    }

    // The highest bound goes first, which narrows the gap fastest, and of equals the deepest, which finds sets.
    private void Add(SparseNode node)
    {
        bytes += node.Problem.Bytes;
        if (bytes > settings.BestFirstBytes)
            newestFirst.Add(node);
        else
            highestFirst.Enqueue(node, (-node.Bound, -node.Depth));
    }

    private SparseNode? Take()
    {
        SparseNode? node = null;
        if (newestFirst.Count > 0)
        {
            node = newestFirst[^1];
            newestFirst.RemoveAt(newestFirst.Count - 1);
        }
        else if (highestFirst.Count > 0)
        {
            node = highestFirst.Dequeue();
        }

        bytes -= node?.Problem.Bytes ?? 0;
        return node;
    }

    /// <summary>
    /// A solver, and what it last published. It keeps a node until that ends, through any number of turns on any threads.
    /// </summary>
    private sealed class Worker(SparseNodeSolver solver)
    {
        public SparseNodeSolver Solver => solver;

        public bool HasNode { get; set; }

        public bool IsRunning { get; set; }

        public long Bound { get; set; }

        public double StepsLeft { get; set; }
    }
}
