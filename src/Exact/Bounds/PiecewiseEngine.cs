using HybridGis.Core;

namespace HybridGis.Exact.Bounds;

/// <summary>A bounding engine written as one long computation that yields wherever a turn may end.</summary>
internal abstract class PiecewiseEngine(Incumbent incumbent) : IEngine
{
    private const long FinestScale = 1024;

    /// <summary>The scaled weights sum to at most this, which leaves 8 bits for multipliers that overshoot.</summary>
    private const long MostScaledMagnitude = 1L << 55;

    private IEnumerator<Pause>? pieces;

    /// <summary>Where the last step ended.</summary>
    public Pause LastPause => pieces?.Current ?? Pause.Midway;

    protected Incumbent Incumbent { get; } = incumbent;

    protected Graph Graph { get; } = incumbent.Graph;

    /// <summary>The budget of the turn in progress, which may be another thread's after each yield.</summary>
    protected Budget Budget { get; private set; } = new();

    public virtual bool TakesRows => false;

    public bool Run(Budget budget)
    {
        while (!Incumbent.IsProved && !budget.IsExhausted)
        {
            if (!Step(budget))
                return false;
        }

        return true;
    }

    /// <summary>Works up to the next yield. False when the computation has ended.</summary>
    public bool Step(Budget budget)
    {
        Budget = budget;
        pieces ??= Work().GetEnumerator();
        return pieces.MoveNext();
    }

    /// <summary>The computation.</summary>
    protected abstract IEnumerable<Pause> Work();

    /// <summary>
    /// A factor on all weights that lets multipliers be finer than whole units, with room for them to overshoot.
    /// It is 0 if the weights leave no such room.
    /// </summary>
    protected long FineScale() => (long)Math.Min(FinestScale, MostScaledMagnitude / (1 + Graph.Magnitude()));
}
