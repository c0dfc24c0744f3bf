namespace HybridGis.Core;

/// <summary>
/// A search or a proof that works on one <see cref="Incumbent"/> in turns, and keeps its state between them.
/// Constructors do no real work: most engines never get a turn.
/// </summary>
internal interface IEngine
{
    /// <summary>Whether it may be given a problem with rows. One that may not still serves the copies without them.</summary>
    bool TakesRows => false;

    /// <summary>
    /// Works until the budget is exhausted or the problem is closed, and publishes what it found.
    /// Returns false when further turns would be of no use.
    /// </summary>
    bool Run(Budget budget);
}
