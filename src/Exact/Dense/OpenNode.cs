using HybridGis.Core;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Dense;

/// <summary>A part of the search that is still to be done: all ways to extend a set with some of the candidates.</summary>
/// <remarks>It never changes, since a forecast samples the nodes that other threads are searching.</remarks>
/// <param name="Chosen">The set so far.</param>
/// <param name="Candidates">The vertices that may still join. None is in conflict with a chosen one.</param>
/// <param name="Value">The net benefit of the set so far.</param>
/// <param name="Bound">No extension is worth more.</param>
internal sealed record OpenNode(ReadOnlyArray<int> Chosen, ReadOnlyArray<int> Candidates, long Value, long Bound)
{
    /// <summary>How many candidates it must branch on, which hints at its effort. The root says 0.</summary>
    public int Branches { get; init; }

    /// <summary>Where its proof goes, in a bitset search that writes one.</summary>
    public ProofNode? Proof { get; init; }

    /// <summary>Roughly its memory, with that of a tree's record of it.</summary>
    public long Bytes => 200 + (4L * (Chosen.Length + Candidates.Length));

    public static OpenNode Root(int vertexCount, long bound) => new(Array.Empty<int>(), Graph.Sequence(vertexCount), 0, bound);

    /// <summary>The same sets, with all vertices decided that the rows force. Null if the rows leave none.</summary>
    public OpenNode? Propagated(Problem problem, Action<int>? forcing = null)
    {
        var graph = problem.Graph;
        bool[] isKept = graph.Mark(Chosen.Concat(Candidates));
        var fixings = new Fixings([.. Chosen], [.. Graph.Sequence(isKept.Length).Where(vertex => !isKept[vertex])]);
        if (Propagation.Close(problem, fixings, forcing) is not { } closed)
            return null;
        bool[] isDecided = graph.Mark(closed.Taken.Concat(closed.Dropped));
        long value = closed.Taken.Count == Chosen.Length ? Value : graph.Evaluate(graph.Mark(closed.Taken))!.Value;
        return new OpenNode(closed.Taken.ToArray(), Candidates.Where(vertex => !isDecided[vertex]).ToArray(), value, Bound);
    }

    /// <summary>The part of it that keeps to some fixings. Null if the taken vertices conflict.</summary>
    /// <param name="fixings">Their vertices are places among the candidates.</param>
    /// <param name="graph">The candidates as a graph, with profits net of the penalties to the chosen vertices.</param>
    public OpenNode? Below(Fixings fixings, Graph graph)
    {
        if (graph.Evaluate(graph.Mark(fixings.Taken)) is not long gain)
            return null;
        bool[] isDecided = graph.Mark(fixings.Taken.Concat(fixings.Dropped));
        foreach (int place in fixings.Taken)
        {
            foreach (int other in graph.Permanent(place))
                isDecided[other] = true;
        }

        return new OpenNode(
            Chosen.Concat(fixings.Taken.Select(place => Candidates[place])).ToArray(),
            Candidates.Where((_, place) => !isDecided[place]).ToArray(),
            Value + gain,
            Bound);
    }
}
