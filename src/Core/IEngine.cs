namespace HybridGis.Core;

/// <summary>
/// A search or a proof that works on one <see cref="Incumbent"/> in turns, and keeps its state between them.
/// Constructors do no real work: most engines never get a turn.
/// </summary>
internal interface IEngine
{
    /// <summary>
    /// Works until the budget is exhausted or the graph is proved, and publishes what it found.
    /// Returns false when further turns would be of no use.
    /// </summary>
    bool Run(Budget budget);
}
