namespace HybridGis.Core;

/// <summary>
/// What the engines of a problem with rows tell each other besides sets and bounds. It only steers.
/// Safe to use from any thread.
/// </summary>
internal sealed class Hints
{
    /// <summary>Older suggestions are dropped, as later ones come from better prices.</summary>
    private const int MostWaiting = 3;

    private readonly List<bool[]> waiting = [];
    private volatile double[]? prices;

    /// <summary>What a unit of each row is thought to be worth, or null. The array is replaced, never changed.</summary>
    public double[]? Prices
    {
        get => prices;
        set => prices = value;
    }

    /// <summary>The prices that gave the best bound, or null if it came from elsewhere. They show which rows bind.</summary>
    public double[]? BestPrices { get; set; }

    /// <summary>How much of each vertex a recent relaxed solution chose, or null. The array is replaced, never changed.</summary>
    public double[]? Relaxed { get; set; }

    /// <summary>The latest suggestion, even if it has been taken. It must not be changed.</summary>
    public bool[]? Latest { get; private set; }

    /// <summary>The sets that wait to be repaired, the latest last.</summary>
    public bool[][] Suggestions
    {
        get
        {
            lock (waiting)
                return [.. waiting];
        }
    }

    /// <summary>Asks for a set to be repaired and improved. It may break rows, but no permanent edge.</summary>
    public void Suggest(bool[] set)
    {
        lock (waiting)
        {
            if (waiting.Count == MostWaiting)
                waiting.RemoveAt(0);
            waiting.Add(set);
            Latest = set;
        }
    }

    /// <summary>Hands out the latest suggestion, once. Null if none waits.</summary>
    public bool[]? TakeSuggestion()
    {
        lock (waiting)
        {
            if (waiting is not [.., var latest])
                return null;
            waiting.RemoveAt(waiting.Count - 1);
            return latest;
        }
    }
}
