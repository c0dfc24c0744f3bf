using System.Globalization;
using HybridGis.Core;
using HybridGis.Core.Building;

namespace HybridGis.Formats;

/// <summary>A column of a vertex table. Its numbers are read as the table's profits were, with either decimal mark.</summary>
/// <param name="name">The column's title.</param>
/// <param name="column">Its place.</param>
/// <param name="rows">The table's rows, which all its fields share.</param>
/// <param name="style">How the table was saved.</param>
/// <param name="profits">The numbers that have been read, as evidence of what the marks mean.</param>
internal sealed class TableField(string name, int column, List<VertexRow> rows, TableStyle style, TableNumbers profits)
    : VertexField(name)
{
    public override IEnumerable<FieldCell> Cells => Filled.Select(row => new FieldCell(row.Vertex, row.Cells[column]));

    public override IEnumerable<FieldCell> NumberCells
    {
        get
        {
            List<FieldCell> plain = [];
            var numbers = new TableNumbers(style);
            foreach (var (vertex, line, cells) in Filled)
            {
                try
                {
                    string cell = cells[column];
                    numbers.Read(cell, line, "cell", number => plain.Add(new FieldCell(vertex, Plain(number, cell))));
                }
                catch (InputException)
                {
                    // Whoever asked for numbers refuses the cell, and can name its vertex.
                    plain.Add(new FieldCell(vertex, cells[column]));
                }
            }

            // A doubt that deserves only a warning among profits would pass unseen here.
            numbers.Settle(profits, doubt => throw new InputException($"{doubt}, and if not, add a 0 at its end"));
            return plain;
        }
    }

    private IEnumerable<VertexRow> Filled => rows.Where(row => row.Cells[column].Length > 0);

    private string Plain(Number number, string cell)
    {
        // A workbook shows 15 digits. Beyond them is the noise of its formulas, which would spoil an equation.
        if (style.HasDecimalPoint)
            return double.Parse(number.ToString(), CultureInfo.InvariantCulture).ToString("G15", CultureInfo.InvariantCulture);

        // A number that has lost digits is read again from its cell, which is exact or refused.
        return number.Truncated ? cell : number.ToString();
    }
}

/// <summary>A row of a vertex table.</summary>
internal readonly record struct VertexRow(int Vertex, long Line, string[] Cells);
