using System.Runtime.ExceptionServices;
using HybridGis.Core;

namespace HybridGis.Hybrid.Scheduling;

/// <summary>
/// Gives turns to strands on a fixed number of threads, always to the one that has had the least for its share.
/// So a small component never waits for a large one. Turns are counted in steps, which makes one thread repeatable.
/// </summary>
internal sealed class Scheduler(RunLimits limits, Action<Incumbent> beforeTurn, Action afterTurn)
{
    private readonly object gate = new();
    private readonly PriorityQueue<Strand, Place> waiting = new();
    private long arrivals;
    private int running;
    private ExceptionDispatchInfo? failure;

    /// <summary>Returns when every strand has retired or been proved, or the run's limits say stop.</summary>
    public void Run(IEnumerable<Strand> strands, int threads)
    {
        long seats = 0;
        foreach (var strand in strands)
        {
            Enqueue(strand);
            seats += strand.Seats;
        }

        Thread[] helpers = new Thread[Math.Clamp(seats - 1, 0, threads - 1)];
        for (int index = 0; index < helpers.Length; index++)
            (helpers[index] = new Thread(Work) { IsBackground = true }).Start();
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
            while (Take(out long turn) is { } strand)
            {
                beforeTurn(strand.Incumbent);
                long before = budget.Spent;
                bool useful;
                using (budget.Allow(turn))
                    useful = strand.Engine.Run(budget);
                budget.Spend(100);
                Return(strand, turn, budget.Spent - before, useful);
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

    private Strand? Take(out long turn)
    {
        turn = 0;
        lock (gate)
        {
            while (!limits.ShouldStop() && (waiting.Count > 0 || running > 0))
            {
                if (!waiting.TryDequeue(out var strand, out _))
                {
                    Monitor.Wait(gate);
                }
                else if (!strand.IsRetired && !strand.Incumbent.IsProved)
                {
                    turn = Math.Max(1, Math.Min(strand.Turn(strand), strand.Lifetime - strand.Spent));
                    // Charged in advance, so that a strand with many seats does not draw every thread at once.
                    strand.Charge += turn / (strand.LastShare = strand.Share(strand));
                    running++;
                    if (++strand.Seated < strand.Seats)
                        Enqueue(strand);
                    return strand;
                }
            }

            return null;
        }
    }

    private void Return(Strand strand, long turn, long spent, bool useful)
    {
        lock (gate)
        {
            running--;
            strand.Charge += (spent - turn) / strand.LastShare;
            strand.Spent += spent;
            if (strand.Incumbent.Value > strand.LastValue)
                (strand.LastValue, strand.SpentAtLastGain) = (strand.Incumbent.Value, strand.Spent);
            strand.IsRetired |= !useful || strand.Spent >= strand.Lifetime;
            if (strand.Seated-- == strand.Seats)
                Enqueue(strand);
            Monitor.PulseAll(gate);
        }
    }

    private void Enqueue(Strand strand) => waiting.Enqueue(strand, new Place(strand.Charge, arrivals++));

    private readonly record struct Place(double Charge, long Arrival) : IComparable<Place>
    {
        public int CompareTo(Place other) => Charge == other.Charge ? Arrival.CompareTo(other.Arrival) : Charge.CompareTo(other.Charge);
    }
}
