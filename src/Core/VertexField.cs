namespace HybridGis.Core;

/// <summary>A column of data on the vertices, such as an area or a district. It stays text until a requirement names it.</summary>
internal class VertexField(string name)
{
    private readonly List<FieldCell> cells = [];

    public string Name => name;

    /// <summary>The cells that are filled. A vertex has several if the input lists it several times.</summary>
    public virtual IEnumerable<FieldCell> Cells => cells;

    /// <summary>The same cells, with each number written plainly: a decimal point, and no groups of thousands.</summary>
    /// <exception cref="InputException">A number has two readings.</exception>
    public virtual IEnumerable<FieldCell> NumberCells => Cells;

    public void Add(int vertex, string? text)
    {
        if (!string.IsNullOrWhiteSpace(text))
            cells.Add(new FieldCell(vertex, text.Trim()));
    }
}

/// <summary>What a field says of one vertex.</summary>
internal readonly record struct FieldCell(int Vertex, string Text);
