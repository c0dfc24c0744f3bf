using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// Factors a dual matrix that is not quite semidefinite. Adding a shift times (x_i^2 - x_i) for each vertex changes no
/// set's value, and makes the matrix definite. The bound is convex in the shift, and a few factorisations find a good
/// one. That loses far less than bounding the matrix's error entry by entry would.
/// </summary>
internal sealed unsafe class DualRepair(Calculator calculator)
{
    private const float FirstShift = 0.01f;

    /// <summary>Single precision resolves no less, relative to the mean diagonal entry.</summary>
    private const float LeastShift = 1e-7f;

    private const float MostShift = 1e6f;
    private const float ShiftStep = 1.6f;

    private readonly Matrix dual = new();
    private Matrix trial = new();
    private float[] scales = [];
    private float meanDiagonal;
    private float shift = FirstShift;
    private double leastConstant;

    /// <summary>Upper triangular U, with U'U the shifted dual matrix over rho. Its last row is of no use.</summary>
    public Matrix Factor { get; private set; } = new();

    /// <summary>Returns false if the budget ran out, or the matrix is beyond repair.</summary>
    public bool Repair(Relaxation relaxation)
    {
        relaxation.CopyDual(dual);
        scales = relaxation.Scaling.Scales;
        meanDiagonal = 1e-9f;
        for (int vertex = 0; vertex < relaxation.Size; vertex++)
            meanDiagonal += Math.Abs(relaxation.Dual[vertex][vertex]) / relaxation.Size;

        // The last shift is a good guess. Where it fails, the steps up grow longer.
        leastConstant = double.PositiveInfinity;
        float last = shift, attempt = shift;
        for (int failures = 0; !Improves(attempt); failures++)
        {
            attempt *= ShiftStep * (1 + (failures / 2));
            if (attempt > MostShift || calculator.Budget.IsExhausted)
                return false;
        }

        float step = attempt == last && Improves(shift / ShiftStep) ? 1 / ShiftStep : ShiftStep;
        while (Improves(shift * step))
            continue;
        return true;
    }

    // The bound is the least last diagonal entry that makes the matrix semidefinite, plus what the cuts add.
    private bool Improves(float attempt)
    {
        if (attempt is < LeastShift or > MostShift)
            return false;
        int size = dual.Columns - 1;
        trial.Reset(size + 1, size + 1);
        dual.Entries.CopyTo(trial.Entries);
        for (int vertex = 0; vertex < size; vertex++)
        {
            float amount = attempt * meanDiagonal * scales[vertex] * scales[vertex];
            trial[vertex][vertex] += amount;
            trial[vertex][size] -= amount / 2;
        }

        if (Cholesky.Factor(trial, calculator) < size)
            return false;
        double constant = 0;
        for (int row = 0; row < size; row++)
            constant += (double)trial[row][size] * trial[row][size];
        if (!(constant < leastConstant))
            return false;
        leastConstant = constant;
        shift = attempt;
        (trial, Factor) = (Factor, trial);
        return true;
    }
}
