using System.Diagnostics;

namespace HybridGis.Core;

/// <summary>
/// The best set and the best bound known for one graph: the only thing that its engines share.
/// It starts at the empty set. Safe to use from any thread.
/// </summary>
/// <param name="graph">The problem.</param>
/// <param name="changed">Told how much the value and the bound moved, under the lock.</param>
/// <param name="warn">Told when a back end's bound is discarded.</param>
internal sealed class Incumbent(Graph graph, Action<long, long>? changed = null, Action<string>? warn = null)
    : IBackEndClient
{
    private readonly Lock gate = new();
    private readonly bool[] best = new bool[graph.VertexCount];
    private long value;
    private long bound = TrivialBound(graph);
    private long floor = long.MinValue;
    private long ownBound = long.MaxValue;
    private long backEndBound = long.MaxValue;
    private Prover ownProver;
    private Prover backEndProver;

    public Graph Graph => graph;

    Row[] IBackEndClient.Rows => [];

    public long Value => Volatile.Read(ref value);

    public long Bound => Volatile.Read(ref bound);

    /// <summary>
    /// Sets worth no more than this are of no use to the run, so an engine may skip them and report this as its
    /// bound. It only rises.
    /// </summary>
    public long Floor => Volatile.Read(ref floor);

    /// <summary>The value that a set must exceed to be of use. It only rises.</summary>
    public long ToBeat => Math.Max(Value, Floor);

    public bool IsProved => Value >= Bound;

    /// <summary>Where <see cref="Bound"/> came from. To be read once the engines have stopped.</summary>
    public Prover Prover => bound == ownBound ? ownProver : bound == backEndBound ? backEndProver : Prover.ProfitSum;

    /// <summary>Keeps a feasible set if it is better than the best. The caller vouches for its value.</summary>
    public bool Offer(ReadOnlySpan<bool> chosen, long chosenValue)
    {
        lock (gate)
        {
            if (chosenValue <= value)
                return false;
            chosen[..best.Length].CopyTo(best);
            Publish(chosenValue);
            return true;
        }
    }

    /// <summary>Evaluates a set, and keeps it if it is feasible and better than the best.</summary>
    public bool Offer(ReadOnlySpan<bool> chosen) => graph.Evaluate(chosen) is long worth && Offer(chosen, worth);

    /// <summary>Takes from a feasible set every region in which it is better than the best.</summary>
    public void Combine(ReadOnlySpan<bool> chosen)
    {
        lock (gate)
            Publish(value + Crossover.Improve(graph, best, chosen));
    }

    /// <summary>Copies the best set, and returns its value.</summary>
    public long CopyTo(Span<bool> chosen)
    {
        lock (gate)
        {
            best.CopyTo(chosen);
            return value;
        }
    }

    /// <summary>A copy of the best set.</summary>
    public bool[] BestSet()
    {
        lock (gate)
            return [.. best];
    }

    public void RaiseFloor(long least)
    {
        lock (gate)
            Volatile.Write(ref floor, Math.Max(floor, least));
    }

    /// <summary>Records a bound that was proved in whole numbers by our own code.</summary>
    public void Tighten(long proved, Prover prover)
    {
        lock (gate)
        {
            if (proved < ownBound)
                (ownBound, ownProver) = (proved, prover);
            Publish(value);
        }
    }

    /// <summary>Records a back end's bound, which stands only as long as no known set contradicts it.</summary>
    public void TightenFromBackEnd(long claimed, Prover prover)
    {
        lock (gate)
        {
            if (claimed < backEndBound)
                (backEndBound, backEndProver) = (claimed, prover);
            Publish(value);
        }
    }

    /// <summary>The sum of everything that can be gained.</summary>
    public static long TrivialBound(Graph graph)
    {
        long total = 0;
        foreach (long profit in graph.Profits)
            total += Math.Max(0, profit);
        long rewards = 0;
        foreach (long penalty in graph.RemovablePenalties.AsSpan(0, graph.RemovableStarts[^1]))
            rewards -= Math.Min(0, penalty);
        return total + (rewards / 2);
    }

    private void Publish(long newValue)
    {
        if (newValue > ownBound)
            throw new UnreachableException($"A set worth {newValue} exceeds the bound {ownBound}.");
        long newBound = Math.Min(bound, Math.Min(ownBound, backEndBound));
        if (backEndBound < newValue)
        {
            warn?.Invoke("A back end reported a bound below a verified solution. Its bound was discarded.");
            backEndBound = long.MaxValue;
            newBound = Math.Min(ownBound, TrivialBound(graph));
        }

        (long gained, long moved) = (newValue - value, newBound - bound);
        // The bound goes first, so that no reader pairs a new value with a bound that it refuted.
        Volatile.Write(ref bound, newBound);
        Volatile.Write(ref value, newValue);
        if (gained != 0 || moved != 0)
            changed?.Invoke(gained, moved);
    }
}
