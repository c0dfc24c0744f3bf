using HybridGis.Core;
using HybridGis.Heuristic.Exchange;

namespace HybridGis.Heuristic.Multilevel;

/// <summary>
/// The band around the edges that a set frustrates: rewards across it, and penalties within one side. A set of large regions
/// can improve only there.
/// </summary>
internal static class Border
{
    /// <summary>The band holds up to this many vertices for each end of such an edge, so that the border can shift.</summary>
    private const int Breadth = 4;

    /// <summary>The problem with all else fixed. Null if the band is empty, too large for a walk, or cannot meet the rows.</summary>
    public static RestrictedProblem? Of(Problem problem, bool[] set)
    {
        var graph = problem.Graph;
        var band = new VertexSet(set.Length);
        for (int vertex = 0; vertex < set.Length; vertex++)
        {
            if (IsFrustrated(graph, set, vertex))
                band.Add(vertex);
        }

        if (band.Count is 0 or > ExchangeWalk.MostVertices)
            return null;
        Widen(graph, band, Math.Min(Breadth * band.Count, ExchangeWalk.MostVertices));
        var fixings = new Fixings();
        for (int vertex = 0; vertex < set.Length; vertex++)
        {
            if (!band.Contains(vertex))
                fixings.Add(vertex, set[vertex]);
        }

        return RestrictedProblem.Of(problem, fixings) is { Free.Length: > 0 } restricted ? restricted : null;
    }

    private static bool IsFrustrated(Graph graph, bool[] set, int vertex)
    {
        var others = graph.Removable(vertex);
        var penalties = graph.Penalties(vertex);
        for (int edge = 0; edge < others.Length; edge++)
        {
            if (Regions.Bond(penalties[edge], set[vertex] != set[others[edge]]) < 0)
                return true;
        }

        return false;
    }

    private static void Widen(Graph graph, VertexSet band, int size)
    {
        for (int next = 0; next < band.Count; next++)
        {
            foreach (int other in graph.Removable(band.Items[next]))
            {
                if (band.Count == size)
                    return;
                band.Add(other);
            }
        }
    }
}
