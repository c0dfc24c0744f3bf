using HybridGis.Core;

namespace HybridGis.Heuristic;

/// <summary>Improves and bounds a small problem as far as the budget allows.</summary>
internal delegate void ExactStep(Incumbent problem, Budget budget);

/// <summary>The exact methods that the search may call on. They come from outside, as it knows no exact engine.</summary>
/// <param name="SolveSmall">For a part of the graph that the search has freed.</param>
/// <param name="NarrowSearch">Makes a search that frees and solves parts of its own.</param>
internal sealed record ExactSteps(ExactStep SolveSmall, Func<Incumbent, Rng, IEngine> NarrowSearch);
