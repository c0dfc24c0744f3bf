using HybridGis.Core;

namespace HybridGis.Exact.BranchAndCut.Simplex;

/// <summary>A row on columns, whose slack lies between 0 and a range.</summary>
internal sealed record Constraint(Row Row, long Range)
{
    public Constraint(Row row)
        : this(row, Math.Max(0, row.MostSlack))
    {
    }

    /// <summary>For an odd cycle, the walk that it comes from. A proof needs that.</summary>
    public List<(int Vertex, bool IsOdd)>? Walk { get; init; }

    /// <summary>The simplex method sees it times this, so that its largest amount is 1.</summary>
    public double Scale { get; } = 1.0 / Math.Max(1, Row.Amounts.Length == 0 ? 0 : Row.Amounts.Max(Math.Abs));
}

/// <summary>The constraints that are in the relaxation now, and their scaled matrix by rows and by columns.</summary>
internal sealed class LinearProgram(int columnCount)
{
    public int ColumnCount => columnCount;

    public List<Constraint> Constraints { get; } = [];

    public SparseVectors Rows { get; } = new();

    public SparseVectors Columns { get; } = new();

    /// <summary>Writes the matrix, after the constraints have changed from some place on.</summary>
    public void Rebuild(int firstChanged)
    {
        Rows.Truncate(firstChanged);
        for (int place = firstChanged; place < Constraints.Count; place++)
        {
            var (columns, amounts, _) = Constraints[place].Row;
            for (int term = 0; term < columns.Length; term++)
            {
                if (amounts[term] != 0)
                    Rows.Add(columns[term], amounts[term] * Constraints[place].Scale);
            }

            Rows.EndVector();
        }

        Columns.Transpose(Rows, columnCount);
    }
}
