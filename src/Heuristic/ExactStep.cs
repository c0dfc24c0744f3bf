using HybridGis.Core;

namespace HybridGis.Heuristic;

/// <summary>Improves and bounds a small problem as far as the budget allows. The search is given one from outside.</summary>
internal delegate void ExactStep(Incumbent problem, Budget budget);
