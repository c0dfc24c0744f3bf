using HybridGis.Core;

namespace HybridGis.Exact.Sparse;

/// <summary>
/// Branch and reduce on the cluster bound: the exact engine for sparse graphs. Any number of threads may take turns in
/// it at once, each on a node of its own. A node counts towards the bound until its children replace it, so the bound
/// always holds, and every child has fewer vertices than its parent, so the search always ends.
/// </summary>
internal sealed class SparseEngine(Incumbent incumbent, SparseSettings settings, Rng rng) : IProvingEngine
{
    /// <summary>A forecast of more than this many times the work so far would end the engine's trial, and say nothing.</summary>
    private const double FarthestForecast = 1000;

    /// <summary>
    /// A gap below one vertex's weight lets vertices be fixed, even while the bound stands still. It is expected to need
    /// a multiple of the work so far: the first of these when it is tiny, and the second at a whole weight.
    /// </summary>
    private const double TinyGapForecast = 2, OneWeightForecast = 16;

    private readonly Lazy<double> meanWeight = new(() => LevelStall.MeanWeight(incumbent.Graph));
    private readonly Lock gate = new();
    private readonly List<Seat> seats = [];
    private readonly PriorityQueue<SparseNode, (long, int)> highestFirst = new();
    private readonly List<SparseNode> newestFirst = [];
    private bool isPlanted;
    private bool hasDecided;
    private long bytes;
    private long spent;

    public Progress Progress
    {
        get
        {
            lock (gate)
            {
                int open = highestFirst.Count + newestFirst.Count + seats.Count(seat => seat.HasNode);
                long bound = isPlanted ? HighestBound() : long.MaxValue;
                var progress = bound == long.MaxValue ? default : new Progress(Math.Max(bound, incumbent.ToBeat), StepsLeft(bound));
                return progress with { MostThreads = Math.Max(1, open) };
            }
        }
    }

    private IEnumerable<SparseNode> Waiting => highestFirst.UnorderedItems.Select(item => item.Element).Concat(newestFirst);

    public bool Run(Budget budget)
    {
        while (!incumbent.IsProved && !budget.IsExhausted && FindWork() is { } seat)
        {
            long before = budget.Spent;
            do
            {
                seat.Solver.Step(budget);
                if (seat.Solver.Bound < seat.Bound && seat.Solver.Children is null)
                    Publish(seat, steps: null);
            }
            while (seat.Solver.Children is null && !incumbent.IsProved && !budget.IsExhausted);
            Publish(seat, budget.Spent - before);
        }

        return true;
    }

    private double? StepsLeft(long bound)
    {
        double steps = Waiting.Sum(node => node.ExpectedSteps)
            + seats.Sum(seat => seat.HasNode ? seat.StepsLeft : 0);
        double gapInWeights = (bound - incumbent.ToBeat) / meanWeight.Value;
        if (gapInWeights < 1)
            steps = Math.Min(steps, Math.Max(TinyGapForecast, OneWeightForecast * gapInWeights) * spent);
        return steps < FarthestForecast * spent ? steps : null;
    }

    // A node that an earlier turn left, else a new one.
    private Seat? FindWork()
    {
        lock (gate)
        {
            if (!isPlanted)
                Add(new SparseNode(new NestedProblem(incumbent), new Decisions([], []), long.MaxValue, 0));
            isPlanted = true;
            var seat = seats.Find(seat => seat.HasNode && !seat.IsRunning);
            if (seat is null && Take() is { } node)
            {
                if (seats.TrueForAll(seat => seat.HasNode))
                    seats.Add(new Seat(new SparseNodeSolver(settings, rng.Fork())));
                seat = seats.First(seat => !seat.HasNode);
                seat.Solver.Begin(node);
                (seat.HasNode, seat.Bound, seat.StepsLeft) = (true, node.Bound, seat.Solver.StepsLeft);
            }

            seat?.IsRunning = true;
            return seat;
        }
    }

    // The steps of its turn are given when the thread leaves the seat.
    private void Publish(Seat seat, long? steps)
    {
        long bound;
        lock (gate)
        {
            (seat.Bound, seat.StepsLeft) = (seat.Solver.Bound, seat.Solver.StepsLeft);
            if (steps is long taken)
            {
                spent += taken;
                seat.IsRunning = false;
                seat.HasNode = seat.Solver.Children is null;
                seat.Solver.Children?.ForEach(Add);
                hasDecided |= seat.Solver.Children?.Count > 0;
            }

            bound = HighestBound();
        }

        // The nodes are read first: whatever closed a node is no higher than the value to beat is now.
        incumbent.Tighten(Math.Max(bound, incumbent.ToBeat), hasDecided ? Prover.BranchAndReduce : Prover.ClusterBound);
    }

    private long HighestBound()
    {
        long bound = highestFirst.TryPeek(out var highest, out _) ? highest.Bound : long.MinValue;
        foreach (var node in newestFirst)
            bound = Math.Max(bound, node.Bound);
        foreach (var seat in seats)
            bound = seat.HasNode ? Math.Max(bound, seat.Bound) : bound;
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
        var node = newestFirst.Count > 0 ? newestFirst[^1] : highestFirst.Count > 0 ? highestFirst.Dequeue() : null;
        if (newestFirst.Count > 0)
            newestFirst.RemoveAt(newestFirst.Count - 1);
        bytes -= node?.Problem.Bytes ?? 0;
        return node;
    }

    /// <summary>A solver, and what it last published. It has a node from taking one until that ends, through any number of turns.</summary>
    private sealed class Seat(SparseNodeSolver solver)
    {
        public SparseNodeSolver Solver => solver;

        public bool HasNode { get; set; }

        public bool IsRunning { get; set; }

        public long Bound { get; set; }

        public double StepsLeft { get; set; }
    }
}
