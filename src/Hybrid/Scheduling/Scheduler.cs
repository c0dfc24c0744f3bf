using System.Runtime.ExceptionServices;
using HybridGis.Core;

namespace HybridGis.Hybrid.Scheduling;

/// <summary>
/// Gives turns on a fixed number of threads, always to the component that has had the least, so that a small one never
/// waits for a large one. Under a work limit no choice reads the clock, which makes one thread repeatable.
/// </summary>
internal sealed class Scheduler(RunLimits limits, Action<Incumbent> beforeTurn, Action afterTurn)
{
    /// <summary>The scheduler's own work for a turn.</summary>
    private const long StepsPerTurn = 100;

    private readonly object gate = new();
    private readonly PriorityQueue<Contest, Place> waiting = new();
    private readonly HashSet<Contest> queued = [];
    private long arrivals;
    private int running;
    private ExceptionDispatchInfo? failure;

    /// <summary>Returns when every component is proved or has only retired tasks, or the run's limits say stop.</summary>
    public void Run(IEnumerable<Contest> contests, int threads)
    {
        long wanted = 0;
        foreach (var contest in contests)
        {
            Enqueue(contest, 0);
            foreach (var task in contest.Tasks)
                wanted += task.Threads;
        }

        var helpers = new Thread[Math.Clamp(wanted - 1, 0, threads - 1)];
        for (int index = 0; index < helpers.Length; index++)
        {
            helpers[index] = new Thread(Work) { IsBackground = true };
            helpers[index].Start();
        }

        Work();
        foreach (var helper in helpers)
            helper.Join();
        failure?.Throw();
    }

    private void Work()
    {
        var budget = new Budget(limits);
        try
        {
            while (Take() is var (contest, task, steps))
            {
                beforeTurn(contest.Incumbent);
                Return(contest, task, RunTurn(task.Engine, steps, budget));
                afterTurn();
            }
        }
        catch (Exception error)
        {
            lock (gate)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
                limits.Stop(StopReason.Interrupted);
                Monitor.PulseAll(gate);
            }
        }
    }

    private TurnReport RunTurn(IEngine engine, long steps, Budget budget)
    {
        long spentBefore = budget.Spent;
        double secondsBefore = limits.ElapsedSeconds;
        bool isUseful;
        using (budget.Allow(steps))
            isUseful = engine.Run(budget);
        budget.Spend(StepsPerTurn);
        long spent = budget.Spent - spentBefore;
        double cost = limits.HasWorkLimit
            ? spent
            : StepsPerTurn + ((limits.ElapsedSeconds - secondsBefore) * Budget.StepsPerSecond);
        return new TurnReport(spent, cost, isUseful, (engine as IProvingEngine)?.Progress ?? default);
    }

    private Assignment? Take()
    {
        lock (gate)
        {
            while (!limits.ShouldStop() && (waiting.Count > 0 || running > 0))
            {
                if (!waiting.TryDequeue(out var contest, out _))
                {
                    Monitor.Wait(gate);
                    continue;
                }

                queued.Remove(contest);
                if (contest.BeginTurn() is not var (task, steps))
                    continue;
                running++;

                // The turn counts in advance, so that one component does not draw every thread at once.
                Enqueue(contest, task.Debt);
                return new Assignment(contest, task, steps);
            }

            return null;
        }
    }

    private void Return(Contest contest, EngineTask task, TurnReport turn)
    {
        lock (gate)
        {
            running--;
            contest.EndTurn(task, turn);
            Enqueue(contest, 0);
            Monitor.PulseAll(gate);
        }
    }

    private void Enqueue(Contest contest, double advance)
    {
        if (contest.HasFreeThread && queued.Add(contest))
            waiting.Enqueue(contest, new Place(contest.Cost + advance, arrivals++));
    }

    private sealed record Assignment(Contest Contest, EngineTask Task, long Steps);

    private readonly record struct Place(double Cost, long Arrival) : IComparable<Place>
    {
        public int CompareTo(Place other) => Cost == other.Cost ? Arrival.CompareTo(other.Arrival) : Cost.CompareTo(other.Cost);
    }
}
