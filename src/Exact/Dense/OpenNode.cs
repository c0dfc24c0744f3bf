using HybridGis.Core;

namespace HybridGis.Exact.Dense;

/// <summary>A part of the search that is still to be done: all ways to extend a set with some of the candidates.</summary>
/// <param name="Chosen">The set so far.</param>
/// <param name="Candidates">The vertices that may still join. None is in conflict with a chosen one.</param>
/// <param name="Value">The net benefit of the set so far.</param>
/// <param name="Bound">No extension is worth more.</param>
internal sealed record OpenNode(int[] Chosen, int[] Candidates, long Value, long Bound)
{
    /// <summary>How many candidates it must branch on, which hints at its effort. The root says 0.</summary>
    public int Branches { get; init; }

    public static OpenNode Root(int vertexCount, long bound) => new([], Graph.Sequence(vertexCount), 0, bound);
}
