using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HybridGis.Core;

namespace HybridGis.Exact.BranchAndCut.Simplex;

/// <summary>Why the simplex method stopped.</summary>
internal enum SimplexEnd
{
    Optimal,

    /// <summary>The cost reached the cutoff, or there is no solution.</summary>
    CutOff,
    Unfinished,
}

/// <summary>
/// The dual simplex method with steepest edges, in double precision. An iteration takes a basic variable that is out of
/// its bounds out of the basis, and the cost rises. Nothing here is trusted: <see cref="DualBound"/> makes a bound of it.
/// </summary>
internal sealed class DualSimplex(Basis basis)
{
    /// <summary>A variable that is out of its bounds by less counts as within them.</summary>
    public const double Tolerance = 1e-7;

    /// <summary>The pivot is computed by row and by column. If they differ by this part, the factors are worn out.</summary>
    private const double MostPivotError = 1e-6;

    private const double LeastWeight = 1e-4;

    private readonly RatioTest ratios = new();
    private readonly List<int> touched = [], columnRows = [];
    private bool[] isTouched = [];
    private double[] pivotRow = [], inverseRow = [], column = [], flipped = [];

    // The row that no variable could mend, as the step along its row of the inverse that reaches the cutoff.
    private double rayStep;
    private long steps;

    public long Iterations { get; private set; }

    /// <summary>Iterates until one of the ends.</summary>
    /// <param name="cutoff">A cost at which the solution is of no use.</param>
    /// <param name="mostIterations">After these it is unfinished, as it is when the budget ends.</param>
    /// <param name="isProbe">Whether the factors must stay, so that a snapshot can be restored.</param>
    /// <param name="budget">Charged with the work.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SimplexEnd Solve(double cutoff, int mostIterations, bool isProbe, Budget budget)
    {
        basis.Refresh(isForced: false);
        Reserve();
        rayStep = 0;
        SimplexEnd? end = null;
        for (int iteration = 0; end is null; iteration++)
        {
            if (!isProbe && basis.Factor.IsStale)
                basis.Refresh(isForced: true);
            if (basis.Cost >= cutoff)
                end = SimplexEnd.CutOff;
            else if (LeavingRow() is not int row)
                end = SimplexEnd.Optimal;
            else
                end = iteration < mostIterations ? Iterate(row, cutoff, isProbe) : SimplexEnd.Unfinished;
            if (budget.Spend(steps + basis.Factor.Steps) && !isProbe)
                end ??= SimplexEnd.Unfinished;
            (steps, basis.Factor.Steps) = (0, 0);
        }

        return end.Value;
    }

    /// <summary>What a unit of a scaled constraint's limit would save, as the last solve left it.</summary>
    public double Price(int constraint)
    {
        double price = basis.Variables[basis.Program.ColumnCount + constraint].ReducedCost;
        return rayStep == 0 ? price : price - (rayStep * inverseRow[constraint]);
    }

    private void Reserve()
    {
        int rows = basis.Heads.Length, variables = basis.Variables.Length;
        if (column.Length != rows)
            (inverseRow, column, flipped) = (new double[rows], new double[rows], new double[rows]);
        if (pivotRow.Length < variables)
            (pivotRow, isTouched) = (new double[2 * variables], new bool[2 * variables]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int? LeavingRow()
    {
        var basics = basis.Basics;
        int best = -1;
        double steepest = 0;
        for (int row = 0; row < basics.Length; row++)
        {
            ref var basic = ref basics[row];
            double excess = double.MaxNative(basic.Lower - basic.Value, basic.Value - basic.Upper);
            if (excess > Tolerance && excess * excess > steepest * basic.Weight)
                (best, steepest) = (row, excess * excess / basic.Weight);
        }

        steps += 50 + basics.Length;
        return best < 0 ? null : best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SimplexEnd? Iterate(int row, double cutoff, bool isProbe)
    {
        Iterations++;
        ref var leaving = ref basis.Basics[row];
        double target = Math.Clamp(leaving.Value, leaving.Lower, leaving.Upper), excess = leaving.Value - target;
        leaving.Weight = ComputePivotRow(row);
        int entering = ratios.Choose(basis.Variables, pivotRow, CollectionsMarshal.AsSpan(touched), excess);
        steps += ratios.Steps;
        if (entering < 0)
        {
            FollowRay(excess, cutoff);
            return SimplexEnd.CutOff;
        }

        ComputeColumn(entering);
        if (!(Math.Abs(column[row] - pivotRow[entering]) <= MostPivotError * Math.Abs(pivotRow[entering])))
            return Recover(isProbe);
        FlipPassed();
        Exchange(row, entering, target);
        return null;
    }

    private SimplexEnd? Recover(bool isProbe)
    {
        if (isProbe || basis.Factor.ChangeCount == 0)
            return SimplexEnd.Unfinished;
        basis.Refresh(isForced: true);
        return null;
    }

    // Past the last candidate the cost rises without end, at the slope that their flips leave.
    private void FollowRay(double excess, double cutoff)
    {
        double slope = Math.Abs(excess), lastBreak = 0;
        foreach (int index in ratios.Flips)
        {
            ref var variable = ref basis.Variables[index];
            slope -= Math.Abs(pivotRow[index]) * (variable.Upper - variable.Lower);
            lastBreak = Math.Max(lastBreak, Math.Abs(variable.ReducedCost / pivotRow[index]));
        }

        rayStep = Math.CopySign(lastBreak + (2 * (1 + cutoff - basis.Cost) / slope), excess);
    }

    // Returns the squared length of the row of the inverse.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ComputePivotRow(int row)
    {
        foreach (int index in CollectionsMarshal.AsSpan(touched))
            (pivotRow[index], isTouched[index]) = (0, false);
        touched.Clear();
        Array.Clear(inverseRow);
        inverseRow[row] = 1;
        basis.Factor.SolveTransposed(inverseRow);
        var program = basis.Program;
        double squares = 0;
        for (int other = 0; other < inverseRow.Length; other++)
        {
            double factor = inverseRow[other];
            if (Math.Abs(factor) <= BasisFactor.Zero)
                continue;
            squares += factor * factor;
            pivotRow[program.ColumnCount + other] = factor;
            touched.Add(program.ColumnCount + other);
            var entries = program.Rows[other];
            foreach (ref readonly var entry in entries)
            {
                pivotRow[entry.Index] += factor * entry.Value;
                if (!isTouched[entry.Index])
                    touched.Add(entry.Index);
                isTouched[entry.Index] = true;
            }

            steps += 2 + (entries.Length / 2);
        }

        return squares;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeColumn(int entering)
    {
        Array.Clear(column);
        AddColumn(column, 1, entering);
        basis.Factor.Solve(column);
        columnRows.Clear();
        for (int row = 0; row < column.Length; row++)
        {
            if (Math.Abs(column[row]) > BasisFactor.Zero)
                columnRows.Add(row);
        }
    }

    private void AddColumn(double[] target, double factor, int variable)
    {
        var program = basis.Program;
        if (variable < program.ColumnCount)
            program.Columns.AddTo(target, factor, variable);
        else
            target[variable - program.ColumnCount] += factor;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FlipPassed()
    {
        if (ratios.Flips.Count == 0)
            return;
        Array.Clear(flipped);
        foreach (int index in ratios.Flips)
        {
            ref var variable = ref basis.Variables[index];
            double other = variable.Value == variable.Lower ? variable.Upper : variable.Lower;
            AddColumn(flipped, other - variable.Value, index);
            basis.Cost += variable.ReducedCost * (other - variable.Value);
            variable.Value = other;
        }

        basis.Factor.Solve(flipped);
        var basics = basis.Basics;
        for (int row = 0; row < basics.Length; row++)
            basics[row].Value -= flipped[row];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Exchange(int row, int entering, double target)
    {
        var (variables, basics) = (basis.Variables, basis.Basics);
        ref Variable joins = ref variables[entering], leaves = ref variables[basis.Heads[row]];
        double pivot = column[row], weight = basics[row].Weight;
        double primalStep = (basics[row].Value - target) / pivot;

        // A reduced cost that rounding gave the wrong sign counts as 0, or the cost would fall.
        bool isWrongSign = joins.Value == joins.Lower ? joins.ReducedCost < 0 : joins.ReducedCost > 0;
        double dualStep = isWrongSign ? 0 : joins.ReducedCost / pivot;
        basis.Cost += dualStep * pivot * primalStep;
        foreach (int index in CollectionsMarshal.AsSpan(touched))
            variables[index].ReducedCost -= variables[index].Row < 0 ? dualStep * pivotRow[index] : 0;

        basis.Factor.Solve(inverseRow);
        foreach (int other in CollectionsMarshal.AsSpan(columnRows))
        {
            ref var basic = ref basics[other];
            double ratio = column[other] / pivot;
            basic.Value -= primalStep * column[other];
            basic.Weight = double.MaxNative(LeastWeight, basic.Weight + (ratio * ((ratio * weight) - (2 * inverseRow[other]))));
        }

        basis.Factor.Replace(row, column, CollectionsMarshal.AsSpan(columnRows));
        basics[row] = new BasicVariable
        {
            Value = joins.Value + primalStep,
            Lower = joins.Lower,
            Upper = joins.Upper,
            Weight = Math.Max(LeastWeight, weight / (pivot * pivot)),
        };
        (leaves.Row, leaves.Value, leaves.ReducedCost) = (-1, target, -dualStep);
        (joins.Row, joins.ReducedCost, basis.Heads[row]) = (row, 0, entering);
        steps += touched.Count + (2L * columnRows.Count);
    }
}
