namespace HybridGis.Core;

/// <summary>Cuts whole parts out of one problem, each at the cost of its own size. No edge or row may leave a part.</summary>
internal sealed class Subproblems(Problem problem)
{
    private readonly Subgraphs subgraphs = new(problem.Graph);
    private readonly int[] places = new int[problem.HasRows ? problem.Graph.VertexCount : 0];

    /// <summary>The places of the rows on some vertices, ascending.</summary>
    public int[] RowsOf(int[] vertices)
    {
        if (!problem.HasRows)
            return [];
        List<int> rows = [];
        foreach (int vertex in vertices)
        {
            foreach (var (row, _) in problem.Index[vertex])
            {
                if (problem.Rows[row].Vertices[0] == vertex)
                    rows.Add(row);
            }
        }

        rows.Sort();
        return [.. rows];
    }

    /// <summary>The problem on some vertices, which are ascending.</summary>
    public Problem Induce(int[] vertices)
    {
        var graph = subgraphs.Induce(vertices);
        if (!problem.HasRows)
            return new Problem(graph);
        for (int place = 0; place < vertices.Length; place++)
            places[vertices[place]] = place;
        return new Problem(graph, Array.ConvertAll(RowsOf(vertices), Renumbered));
    }

    private Row Renumbered(int place) =>
        problem.Rows[place] with { Vertices = Array.ConvertAll(problem.Rows[place].Vertices, vertex => places[vertex]) };
}
