using HybridGis.Core;

namespace HybridGis.Heuristic.Multilevel;

/// <summary>One problem of a cycle, with the sets that the cycle began from.</summary>
/// <param name="Problem">The original problem, or one on its regions.</param>
/// <param name="Sizes">How many of the original vertices each vertex stands for.</param>
/// <param name="Set">The set to improve.</param>
/// <param name="Mate">A second set, whose differences from the first become regions. It may be the first.</param>
internal sealed record Level(Problem Problem, int[] Sizes, bool[] Set, bool[] Mate);
