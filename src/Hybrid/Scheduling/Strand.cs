using HybridGis.Core;

namespace HybridGis.Hybrid.Scheduling;

/// <summary>One engine on one component, with its claim on the threads.</summary>
internal sealed class Strand(Incumbent incumbent, IEngine engine)
{
    public Incumbent Incumbent => incumbent;

    public IEngine Engine => engine;

    /// <summary>How many threads may be inside the engine at once.</summary>
    public int Seats { get; init; } = 1;

    /// <summary>The steps of the next turn.</summary>
    public required Func<Strand, long> Turn { get; init; }

    /// <summary>The share of the work that the strand deserves now, relative to the others.</summary>
    public Func<Strand, double> Share { get; init; } = _ => 1;

    /// <summary>The strand retires after this many steps.</summary>
    public long Lifetime { get; init; } = long.MaxValue;

    /// <summary>The work so far, each turn divided by its share. The lowest goes next, so a high start delays.</summary>
    public double Charge { get; set; }

    public double LastShare { get; set; }

    public long Spent { get; set; }

    /// <summary>What <see cref="Spent"/> was when the component's value last rose.</summary>
    public long SpentAtLastGain { get; set; }

    public long LastValue { get; set; }

    public int Seated { get; set; }

    public bool IsRetired { get; set; }
}
