namespace HybridGis.Core;

/// <summary>The rows that each vertex stands in, with its amounts there.</summary>
internal sealed class RowIndex
{
    private readonly int[] starts;
    private readonly (int Row, long Amount)[] terms;

    public RowIndex(int vertexCount, Row[] rows)
    {
        starts = new int[vertexCount + 1];
        foreach (var row in rows)
        {
            foreach (int vertex in row.Vertices)
                starts[vertex + 1]++;
        }

        for (int vertex = 0; vertex < vertexCount; vertex++)
            starts[vertex + 1] += starts[vertex];
        terms = new (int, long)[starts[vertexCount]];
        int[] next = [.. starts];
        for (int row = 0; row < rows.Length; row++)
        {
            for (int term = 0; term < rows[row].Vertices.Length; term++)
                terms[next[rows[row].Vertices[term]]++] = (row, rows[row].Amounts[term]);
        }
    }

    public int TermCount => terms.Length;

    /// <summary>In the order of the rows.</summary>
    public ReadOnlySpan<(int Row, long Amount)> this[int vertex] => terms.AsSpan(starts[vertex]..starts[vertex + 1]);
}
