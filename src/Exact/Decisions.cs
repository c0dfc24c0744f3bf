using HybridGis.Core;
using HybridGis.Exact.Dense;

namespace HybridGis.Exact;

/// <summary>Vertices that are in the set, and vertices that are not.</summary>
internal sealed record Decisions(List<int> Taken, List<int> Dropped)
{
    public int Count => Taken.Count + Dropped.Count;

    public void Add(int vertex, bool isTaken) => (isTaken ? Taken : Dropped).Add(vertex);

    /// <summary>The part of a node in which these are decided. Null if the taken ones conflict.</summary>
    /// <param name="node">The vertices are places among its candidates.</param>
    /// <param name="graph">Its candidates as a graph, with profits net of the penalties to its chosen vertices.</param>
    public OpenNode? Below(OpenNode node, Graph graph)
    {
        if (graph.Evaluate(graph.Mark(Taken)) is not long gain)
            return null;
        bool[] isDecided = graph.Mark(Taken.Concat(Dropped));
        foreach (int place in Taken)
        {
            foreach (int other in graph.Permanent(place))
                isDecided[other] = true;
        }

        return new OpenNode(
            [.. node.Chosen, .. Taken.Select(place => node.Candidates[place])],
            [.. node.Candidates.Where((_, place) => !isDecided[place])],
            node.Value + gain,
            node.Bound);
    }
}
