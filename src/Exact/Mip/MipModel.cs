using System.Runtime.InteropServices;
using HybridGis.Core;

namespace HybridGis.Exact.Mip;

/// <summary>
/// An integer program that belongs to no back end: maximise over binary columns, subject to "at most" rows whose
/// coefficients are 1 or -1. Column v is x of vertex v, and one y for each removable edge follows.
/// </summary>
internal sealed class MipModel
{
    private readonly long[] objective;
    private readonly (int First, int Second)[] edges;
    private readonly List<int> rowStarts = [0];
    private readonly List<int> columns = [];
    private readonly List<sbyte> coefficients = [];
    private readonly List<sbyte> limits = [];

    /// <summary>The columns and the objective of a graph. <see cref="MipFormulator"/> adds the rows.</summary>
    public MipModel(Graph graph)
    {
        VertexCount = graph.VertexCount;
        edges = new (int, int)[graph.RemovableEdgeCount];
        objective = new long[VertexCount + edges.Length];
        graph.Profits.AsSpan().CopyTo(objective);
        int column = VertexCount;
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            var others = graph.Removable(vertex);
            for (int edge = 0; edge < others.Length; edge++)
            {
                if (others[edge] < vertex)
                    continue;
                edges[column - VertexCount] = (vertex, others[edge]);
                objective[column++] = -graph.Penalties(vertex)[edge];
            }
        }
    }

    public int VertexCount { get; }

    /// <summary>Further rows on the x columns, with any whole coefficients. They are not among the counted rows.</summary>
    public Row[] SideRows { get; set; } = [];

    public int ColumnCount => objective.Length;

    public int RowCount => limits.Count;

    public int TermCount => columns.Count;

    /// <summary>The coefficient of each column, in the graph's units.</summary>
    public ReadOnlySpan<long> Objective => objective;

    /// <summary>The ends of the removable edge that a y column stands for, the smaller first.</summary>
    public (int First, int Second) Edge(int column) => edges[column - VertexCount];

    public ReadOnlySpan<int> Columns(int row) => CollectionsMarshal.AsSpan(columns)[rowStarts[row]..rowStarts[row + 1]];

    /// <summary>The coefficients of <see cref="Columns"/>, in the same order.</summary>
    public ReadOnlySpan<sbyte> Coefficients(int row) =>
        CollectionsMarshal.AsSpan(coefficients)[rowStarts[row]..rowStarts[row + 1]];

    /// <summary>The right-hand side of a row.</summary>
    public int Limit(int row) => limits[row];

    /// <summary>Adds the row: the sum of the added columns less that of the subtracted ones is at most the limit.</summary>
    public void AddRow(ReadOnlySpan<int> added, ReadOnlySpan<int> subtracted, sbyte limit)
    {
        AddTerms(added, 1);
        AddTerms(subtracted, -1);
        rowStarts.Add(columns.Count);
        limits.Add(limit);
    }

    /// <summary>The value of every column for a set of vertices.</summary>
    public bool[] Complete(ReadOnlySpan<bool> chosen)
    {
        var values = new bool[ColumnCount];
        chosen[..VertexCount].CopyTo(values);
        for (int edge = 0; edge < edges.Length; edge++)
            values[VertexCount + edge] = chosen[edges[edge].First] && chosen[edges[edge].Second];
        return values;
    }

    private void AddTerms(ReadOnlySpan<int> terms, sbyte coefficient)
    {
        foreach (int column in terms)
        {
            columns.Add(column);
            coefficients.Add(coefficient);
        }
    }
}
