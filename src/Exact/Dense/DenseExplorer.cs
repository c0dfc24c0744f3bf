using HybridGis.Core;

namespace HybridGis.Exact.Dense;

/// <summary>
/// Searches open nodes on one thread, reusing its memory. It counts in the narrowest whole numbers that hold the
/// node's weights exactly, because a vector holds four times as many 16-bit gains as 64-bit ones.
/// </summary>
internal sealed class DenseExplorer
{
    private FrameStack<short>? shorts;
    private FrameStack<int>? ints;
    private FrameStack<long>? longs;

    /// <summary>Searches until done or told to yield, and returns the parts that are left.</summary>
    public List<OpenNode> Explore(Exploration exploration)
    {
        var node = exploration.Node;
        if (node.Value > exploration.ToBeat)
            exploration.Improve(0, node.Value);
        if (node.Bound <= exploration.ToBeat || node.Candidates.Length == 0)
            return exploration.Unfinished;

        var graph = exploration.Graph;
        int[] vertices = node.Candidates;
        if (vertices.Length < graph.VertexCount)
        {
            var chosen = new bool[graph.VertexCount];
            foreach (int vertex in node.Chosen)
                chosen[vertex] = true;
            Array.Sort(vertices);
            graph = new Subgraphs(graph).Induce(vertices, chosen);
        }

        exploration.Budget.Spend(200 + (4 * graph.EdgeCount));
        long range = Range(graph);
        if (Fits<short>(range))
            (shorts ??= new()).Search(exploration, graph, vertices, range);
        else if (Fits<int>(range))
            (ints ??= new()).Search(exploration, graph, vertices, range);
        else
            (longs ??= new()).Search(exploration, graph, vertices, range);
        return exploration.Unfinished;
    }

    // A candidate's gain lies between minus its rewards and its potential, and a penalty that is kept is below a
    // potential. So no number in the search is larger than this.
    private static long Range(Graph graph)
    {
        long largest = 1;
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            largest = Math.Max(largest, Math.Abs(graph.Profits[vertex]) + graph.Potential(vertex) - graph.Profits[vertex]);
        return 2 * largest;
    }

    private static bool Fits<T>(long range) => range < Scalar.Largest<T>() >> Frame.LeastShift;
}
