namespace HybridGis.Formats;

/// <summary>
/// Sorts a program's rows into the three kinds that an instance has, and refuses any other. Up to a factor, they are:
/// a clique, sum of x ≤ 1; a penalty, sum of x - y ≤ 1; and a limit, y - x ≤ 0. A row on one column is a bound.
/// </summary>
internal sealed class ProgramRows
{
    // Pyomo writes constants as multiples of this column, which a row holds at 1.
    private const string ConstantColumn = "ONE_VAR_CONSTANT";
    private readonly LinearProgram program;

    /// <exception cref="MisfitException">A row is of no such kind.</exception>
    public ProgramRows(LinearProgram program)
    {
        this.program = program;
        foreach (var row in program.Rows)
            ApplyAsBound(row);
        foreach (var column in program.Columns.Where(column => column.IsInteger))
            (column.Lower, column.Upper) = (Math.Ceiling(column.Lower), Math.Floor(column.Upper));
        foreach (var row in program.Rows.Where(row => row.Terms.Count != 1))
            Sort(row);
    }

    public List<(ProgramRow Row, int[] Members)> Cliques { get; } = [];

    public List<(ProgramRow Row, int[] Members, int Product)> Penalties { get; } = [];

    public List<(ProgramRow Row, int Product, int Vertex)> Limits { get; } = [];

    /// <summary>Whether a column can only be 0, so that it is no part of the problem.</summary>
    public bool IsAbsent(int column) => program.Columns[column] is { Lower: 0, Upper: 0 };

    private void ApplyAsBound(ProgramRow row)
    {
        if (row.Terms.Count > 2 || row.Terms is [{ Column: var one }, { Column: var other }] && one == other)
        {
            var byColumn = row.Terms.GroupBy(term => term.Column);
            Term[] merged = [.. byColumn.Select(terms => new Term(terms.Key, terms.Sum(term => term.Coefficient)))];
            row.Terms.Clear();
            row.Terms.AddRange(merged);
        }

        row.Terms.RemoveAll(term => term.Coefficient == 0);
        if (row.Terms is not [var (place, factor)])
            return;
        var mirrored = row.Relation == Relation.AtMost ? Relation.AtLeast : Relation.AtMost;
        var relation = factor > 0 || row.Relation == Relation.Equal ? row.Relation : mirrored;
        var bounded = program.Columns[place];
        bounded.Tighten(relation, row.Limit / factor);
        if (bounded.Lower > 0 && bounded.Name != ConstantColumn)
        {
            throw new MisfitException(
                row,
                $"it forces {Fields.Quote(bounded.Name)} above 0; "
                + "remove it, and use `SolveOptions.Include` for a vertex that must be chosen");
        }
    }

    private double HighestValue(Term term)
    {
        var column = program.Columns[term.Column];
        return term.Coefficient * (term.Coefficient > 0 ? column.Upper : column.Lower);
    }

    private void Sort(ProgramRow row)
    {
        double sign = row.Relation == Relation.AtLeast ? -1 : 1;
        double limit = sign * row.Limit;
        var present = row.Terms.Where(term => !IsAbsent(term.Column));
        Term[] terms = [.. present.Select(term => term with { Coefficient = sign * term.Coefficient })];
        if (row.Relation == Relation.Equal && (terms.Length > 0 || limit != 0))
            throw new MisfitException(row, "it is an equation");
        double highest = terms.Sum(HighestValue);
        if (highest <= limit)
            return;

        double unit = terms.Length == 0 ? 1 : Math.Abs(terms[0].Coefficient);
        if (!double.IsFinite(unit) || Array.Exists(terms, term => Math.Abs(term.Coefficient) != unit))
            throw new MisfitException(row, "its coefficients differ in size");
        int[] positive = [.. terms.Where(term => term.Coefficient > 0).Select(term => term.Column)];
        int[] negative = [.. terms.Where(term => term.Coefficient < 0).Select(term => term.Column)];
        if (negative.Length == 0 && limit == unit)
            Cliques.Add((row, positive));
        else if (negative is [int product] && limit == unit && positive.Length >= 2)
            Penalties.Add((row, positive, product));
        else if (negative is [int vertex] && limit == 0 && positive is [int limited])
            Limits.Add((row, limited, vertex));
        else
            throw new MisfitException(row, "it has none of the forms x + x <= 1, x + x - y <= 1 and y <= x");
    }
}
