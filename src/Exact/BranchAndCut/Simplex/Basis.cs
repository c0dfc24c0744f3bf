using System.Runtime.CompilerServices;

namespace HybridGis.Exact.BranchAndCut.Simplex;

/// <summary>
/// A linear program with a dual feasible basis: minimise c'x, where Ax + s = b. Every column and slack has two bounds, so
/// any basis is dual feasible once each other variable stands at the bound that its reduced cost asks for.
/// That lets bounds and constraints change freely between solves. Slacks are numbered after the columns.
/// </summary>
internal sealed class Basis
{
    /// <summary>A reduced cost of the wrong sign that is smaller than this is rounding, and moves no variable.</summary>
    private const double CostTolerance = 1e-9;

    private readonly double[] costs;
    private double[] work = [];
    private bool needsFactors = true, needsValues = true;

    public Basis(double[] costs)
    {
        this.costs = costs;
        Program = new LinearProgram(costs.Length);
        Program.Rebuild(0);
        Variables = Array.ConvertAll(costs, _ => new Variable { Upper = 1, Row = -1 });
    }

    public LinearProgram Program { get; }

    public BasisFactor Factor { get; } = new();

    public Variable[] Variables { get; private set; }

    /// <summary>The variable that is basic at each row.</summary>
    public int[] Heads { get; private set; } = [];

    public BasicVariable[] Basics { get; private set; } = [];

    /// <summary>The cost of the basic solution. As the basis is dual feasible, no solution costs less.</summary>
    public double Cost { get; set; }

    private int ColumnCount => costs.Length;

    public double Value(int variable) => Variables[variable].Row is >= 0 and int row ? Basics[row].Value : Variables[variable].Value;

    /// <summary>Whether a constraint's slack is basic, so that it can go without changing the solution.</summary>
    public bool IsSlack(int constraint) => Variables[ColumnCount + constraint].Row >= 0;

    public void SetBounds(int column, double lower, double upper)
    {
        ref var variable = ref Variables[column];
        if (variable.Lower == lower && variable.Upper == upper)
            return;
        (variable.Lower, variable.Upper) = (lower, upper);
        if (variable.Row >= 0)
            (Basics[variable.Row].Lower, Basics[variable.Row].Upper) = (lower, upper);
        else
            needsValues |= lower != upper || lower != variable.Value;
    }

    /// <summary>Adds constraints, with their slacks in the basis.</summary>
    public void Add(IReadOnlyList<Constraint> added)
    {
        int first = Heads.Length;
        Program.Constraints.AddRange(added);
        Program.Rebuild(first);
        Variables = [.. Variables, .. added.Select((row, place) => new Variable { Upper = row.Range * row.Scale, Row = first + place })];
        Heads = [.. Heads, .. Enumerable.Range(ColumnCount + first, added.Count)];
        Basics = [.. Basics, .. added.Select(_ => new BasicVariable { Weight = 1 })];
        needsFactors = true;
    }

    /// <summary>Keeps only some constraints, given by their ascending places. The others must be slack.</summary>
    public void Keep(int[] places)
    {
        var constraints = Array.ConvertAll(places, place => Program.Constraints[place]);
        Program.Constraints.Clear();
        Program.Constraints.AddRange(constraints);
        Program.Rebuild(0);
        Variables = [.. Variables.AsSpan(0, ColumnCount), .. places.Select(place => Variables[ColumnCount + place])];
        Heads = [.. Enumerable.Range(0, Variables.Length).Where(variable => Variables[variable].Row >= 0)];
        Basics = Array.ConvertAll(Heads, head => Basics[Variables[head].Row]);
        for (int row = 0; row < Heads.Length; row++)
            Variables[Heads[row]].Row = row;
        needsFactors = true;
    }

    /// <summary>Brings the factors and the values up to date.</summary>
    /// <param name="isForced">Whether to compute everything anew, which also clears the rounding errors.</param>
    public void Refresh(bool isForced)
    {
        if (needsFactors || isForced)
        {
            Refactor();
            ComputeReducedCosts();
        }

        if (needsFactors || needsValues || isForced)
            ComputeValues();
        needsFactors = needsValues = false;
    }

    /// <summary>The state, to come back to. No constraint may change until then, and nothing may be factored.</summary>
    public Snapshot Save() => new([.. Variables], [.. Heads], [.. Basics], Cost, Factor.ChangeCount);

    public void Restore(Snapshot saved)
    {
        saved.Variables.CopyTo(Variables, 0);
        saved.Heads.CopyTo(Heads, 0);
        saved.Basics.CopyTo(Basics, 0);
        Factor.UndoTo(saved.ChangeCount);
        Factor.Steps += Variables.Length;
        (Cost, needsValues) = (saved.Cost, false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refactor()
    {
        int[] before = [.. Heads];
        Factor.Factor(Program, Heads);
        var arranged = new BasicVariable[Heads.Length];
        for (int row = 0; row < Heads.Length; row++)
        {
            ref var head = ref Variables[Heads[row]];
            arranged[row] = new BasicVariable { Lower = head.Lower, Upper = head.Upper, Weight = head.Row < 0 ? 1 : Basics[head.Row].Weight };
        }

        Basics = arranged;
        foreach (int head in before)
            Variables[head].Row = -1;
        for (int row = 0; row < Heads.Length; row++)
            Variables[Heads[row]].Row = row;
        if (work.Length != Heads.Length)
            work = new double[Heads.Length];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeReducedCosts()
    {
        for (int row = 0; row < Heads.Length; row++)
            work[row] = Heads[row] < ColumnCount ? costs[Heads[row]] : 0;
        Factor.SolveTransposed(work);
        for (int index = 0; index < Variables.Length; index++)
        {
            ref var variable = ref Variables[index];
            if (variable.Row >= 0)
                variable.ReducedCost = 0;
            else
                variable.ReducedCost = index < ColumnCount ? costs[index] - Program.Columns.Dot(index, work) : -work[index - ColumnCount];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeValues()
    {
        for (int row = 0; row < Heads.Length; row++)
            work[row] = Program.Constraints[row].Row.Limit * Program.Constraints[row].Scale;
        for (int index = 0; index < Variables.Length; index++)
        {
            ref var variable = ref Variables[index];
            if (variable.Row >= 0)
                continue;
            bool isHigh = Math.Abs(variable.ReducedCost) < CostTolerance ? variable.Value >= variable.Upper : variable.ReducedCost < 0;
            variable.Value = isHigh ? variable.Upper : variable.Lower;
            if (index >= ColumnCount)
                work[index - ColumnCount] -= variable.Value;
            else if (variable.Value != 0)
                Program.Columns.AddTo(work, -variable.Value, index);
        }

        Factor.Solve(work);
        for (int row = 0; row < Heads.Length; row++)
            Basics[row].Value = work[row];
        double cost = 0;
        for (int column = 0; column < ColumnCount; column++)
            cost += costs[column] * Value(column);
        Cost = cost;
        Factor.Steps += (2L * Variables.Length) + (Program.Rows.EntryCount / 4);
    }

    internal sealed record Snapshot(Variable[] Variables, int[] Heads, BasicVariable[] Basics, double Cost, int ChangeCount);
}
