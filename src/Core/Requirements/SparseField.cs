using System.Globalization;

namespace HybridGis.Core;

/// <summary>A numeric field that is 0 wherever it says nothing, so that a short row of a large model stays short.</summary>
/// <param name="name">The field's name.</param>
/// <param name="vertices">The vertices whose amount is not 0, ascending.</param>
/// <param name="amounts">Their amounts.</param>
internal sealed class SparseField(string name, int[] vertices, decimal[] amounts) : VertexField(name)
{
    public int[] Vertices => vertices;

    public decimal[] Amounts => amounts;

    public override IEnumerable<FieldCell> Cells =>
        vertices.Zip(amounts, (vertex, amount) => new FieldCell(vertex, amount.ToString(CultureInfo.InvariantCulture)));

    public bool Holds(LinearRow row) =>
        vertices.AsSpan().SequenceEqual(row.Vertices) && amounts.AsSpan().SequenceEqual(row.Amounts);
}
