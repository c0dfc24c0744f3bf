using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HybridGis.Exact.BranchAndCut.Simplex;

/// <summary>
/// Solves linear systems with a basis B, from its LU factors and one more factor for each later change (the product form).
/// A basic variable goes by the row of its pivot, so a solve works in place. A slack's pivot is its own row.
/// </summary>
internal sealed class BasisFactor
{
    /// <summary>A smaller entry is rounding, and would only make the vectors dense.</summary>
    public const double Zero = 1e-12;

    private const int MostChanges = 100;

    private readonly Markowitz elimination = new();

    // U by the row of each pivot, and transposed. It includes the rows of the basic slacks, which need no elimination.
    private readonly SparseVectors upperColumns = new(), upperRows = new();
    private readonly SparseVectors eliminated = new(), lowerRows = new();
    private readonly SparseVectors changes = new();
    private readonly List<(int Row, double Value)> changePivots = [];
    private readonly List<int> slackRows = [];
    private int[] pivotRows = [];
    private double[] inversePivots = [];
    private int pivotCount;
    private long factoringSteps, stepsInChanges;

    public int ChangeCount => changePivots.Count;

    /// <summary>Whether the changes have cost as much as new factors would.</summary>
    public bool IsStale => ChangeCount >= MostChanges || stepsInChanges > factoringSteps;

    /// <summary>The work since the caller last set this to 0.</summary>
    public long Steps { get; set; }

    /// <summary>Factors a basis, and puts each of its variables at its pivot's row. Slacks replace any that depend on the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(LinearProgram program, Span<int> basis)
    {
        int order = basis.Length;
        int[] variables = [.. basis];
        var hasSlack = new bool[order];
        foreach (int variable in variables)
        {
            if (variable >= program.ColumnCount)
                hasSlack[variable - program.ColumnCount] = true;
        }

        elimination.Begin(order);
        for (int place = 0; place < order; place++)
        {
            if (variables[place] < program.ColumnCount)
                elimination.SetColumn(place, program.Columns[variables[place]], hasSlack);
        }

        elimination.Run(order);
        for (int row = 0; row < order; row++)
            basis[row] = program.ColumnCount + row;
        foreach (var (row, column, _) in elimination.Pivots)
            basis[row] = variables[column];
        if (elimination.Pivots.Count + hasSlack.AsSpan().Count(true) < order)
            Factor(program, basis);
        else
            Arrange(program, basis, hasSlack);
    }

    /// <summary>Replaces a vector x by the solution of B y = x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] vector)
    {
        long entries = 0;
        var rows = pivotRows.AsSpan(0, pivotCount);
        for (int pivot = 0; pivot < rows.Length; pivot++)
        {
            if (Math.Abs(vector[rows[pivot]]) > Zero)
                entries += elimination.Lower.AddTo(vector, -vector[rows[pivot]], pivot);
        }

        for (int pivot = rows.Length - 1; pivot >= 0; pivot--)
        {
            int row = rows[pivot];
            if (Math.Abs(vector[row]) > Zero)
                entries += 2 + upperColumns.AddTo(vector, -(vector[row] *= inversePivots[row]), row);
        }

        long changed = 0;
        for (int change = 0; change < changePivots.Count; change++)
        {
            var (row, value) = changePivots[change];
            if (Math.Abs(vector[row]) > Zero)
                changed += changes.AddTo(vector, -(vector[row] /= value), change);
        }

        Charge(entries, changed);
    }

    /// <summary>Replaces a vector x by the solution of B'y = x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposed(double[] vector)
    {
        for (int change = changePivots.Count - 1; change >= 0; change--)
        {
            var (row, value) = changePivots[change];
            vector[row] = (vector[row] - changes.Dot(change, vector)) / value;
        }

        long entries = 0;
        foreach (int row in CollectionsMarshal.AsSpan(slackRows))
        {
            if (Math.Abs(vector[row]) > Zero)
                entries += upperRows.AddTo(vector, -vector[row], row);
        }

        var rows = pivotRows.AsSpan(0, pivotCount);
        foreach (int row in rows)
        {
            if (Math.Abs(vector[row]) > Zero)
                entries += 2 + upperRows.AddTo(vector, -(vector[row] *= inversePivots[row]), row);
        }

        for (int pivot = rows.Length - 1; pivot >= 0; pivot--)
        {
            if (Math.Abs(vector[rows[pivot]]) > Zero)
                entries += lowerRows.AddTo(vector, -vector[rows[pivot]], rows[pivot]);
        }

        Charge(entries, changes.EntryCount);
    }

    /// <summary>Replaces the variable at a row by one whose column has been solved for, and is not 0 at some rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replace(int row, double[] solved, ReadOnlySpan<int> nonZeros)
    {
        foreach (int other in nonZeros)
        {
            if (other != row)
                changes.Add(other, solved[other]);
        }

        changes.EndVector();
        changePivots.Add((row, solved[row]));
    }

    /// <summary>Takes back all but the first changes.</summary>
    public void UndoTo(int changeCount)
    {
        changes.Truncate(changeCount);
        CollectionsMarshal.SetCount(changePivots, changeCount);
    }

    private void Charge(long entries, long changed)
    {
        stepsInChanges += changed / 3;
        Steps += (pivotCount / 2) + ((entries + changed) / 3);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Arrange(LinearProgram program, ReadOnlySpan<int> basis, bool[] hasSlack)
    {
        int order = basis.Length;
        if (pivotRows.Length < order)
            (pivotRows, inversePivots) = (new int[2 * order], new double[2 * order]);
        var columnAt = new int[order];
        pivotCount = 0;
        foreach (var (row, column, value) in elimination.Pivots)
            (pivotRows[pivotCount++], inversePivots[row], columnAt[row]) = (row, 1 / value, column);
        eliminated.Transpose(elimination.Upper, order, pivotRows);
        lowerRows.Transpose(elimination.Lower, order, pivotRows);
        upperColumns.Truncate(0);
        slackRows.Clear();
        for (int row = 0; row < order; row++)
        {
            if (hasSlack[row])
                slackRows.Add(row);
            else
                AddUpperColumn(eliminated[columnAt[row]], program.Columns[basis[row]], hasSlack);
            upperColumns.EndVector();
        }

        upperRows.Transpose(upperColumns, order);
        UndoTo(0);
        (factoringSteps, stepsInChanges) = (elimination.Steps + (5L * upperRows.EntryCount) + program.Rows.EntryCount, 0);
        Steps += factoringSteps;
    }

    private void AddUpperColumn(ReadOnlySpan<Entry> inPivotRows, ReadOnlySpan<Entry> original, bool[] hasSlack)
    {
        foreach (var (row, value) in inPivotRows)
            upperColumns.Add(row, value);
        foreach (var (row, value) in original)
        {
            if (hasSlack[row])
                upperColumns.Add(row, value);
        }
    }
}
