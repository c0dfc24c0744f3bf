using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// Factors a dual matrix that is not quite semidefinite. Adding a shift times (x_i^2 - x_i) for each vertex changes no
/// set's value, and makes the matrix definite. The bound is convex in the shift, and a few factorisations find a good
/// one. That loses far less than bounding the matrix's error entry by entry would.
/// </summary>
internal sealed unsafe class DualRepair(Calculator calculator)
{
    public const float FirstShift = 0.01f;

    /// <summary>Single precision resolves no less, relative to the mean diagonal entry.</summary>
    private const float LeastShift = 1e-7f;

    private const float MostShift = 1e6f;
    private const float ShiftStep = 1.6f;

    private Matrix trial = new();
    private float[] scales = [];
    private float meanDiagonal;

    /// <summary>
    /// The matrix to repair, for the caller to fill. Its upper triangle is read. The last column is the constant's.
    /// </summary>
    public Matrix Dual { get; } = new();

    /// <summary>Upper triangular U, with U'U the shifted dual matrix. Its last row is of no use.</summary>
    public Matrix Factor { get; private set; } = new();

    /// <summary>
    /// The least last diagonal entry that makes the shifted matrix semidefinite. With the cuts' constants, it is the bound.
    /// </summary>
    public double Constant { get; private set; }

    /// <summary>The last good shift, relative to the mean diagonal entry. The next search begins there.</summary>
    public float Shift { get; set; } = FirstShift;

    /// <summary>Returns false if the budget ran out, or the matrix is beyond repair.</summary>
    /// <param name="vertexScales">Each vertex is shifted in proportion to the square of its scale.</param>
    public bool Repair(float[] vertexScales)
    {
        scales = vertexScales;
        int size = Dual.Columns - 1;
        meanDiagonal = 1e-9f;
        for (int vertex = 0; vertex < size; vertex++)
            meanDiagonal += Math.Abs(Dual[vertex][vertex]) / (scales[vertex] * scales[vertex] * size);

        // The last shift is a good guess. Where it fails, the steps up grow longer.
        Constant = double.PositiveInfinity;
        float first = Shift;
        float attempt = first;
        for (int failures = 0; !Improves(attempt); failures++)
        {
            attempt *= ShiftStep * (1 + (failures / 2));
            if (attempt > MostShift || calculator.Budget.IsExhausted)
                return false;
        }

        // Look for a better shift: downwards if the first attempt held and a smaller one is better, else upwards.
        bool goesDown = attempt == first && Improves(Shift / ShiftStep);
        float step = goesDown ? 1 / ShiftStep : ShiftStep;
        while (Improves(Shift * step))
            continue;
        return true;
    }

    // Factors the matrix with a shift, and keeps the result if its constant is the lowest so far.
    private bool Improves(float attempt)
    {
        if (attempt is < LeastShift or > MostShift || calculator.Budget.IsExhausted)
            return false;
        int size = Dual.Columns - 1;
        trial.Reset(size + 1, size + 1);
        Dual.Entries.CopyTo(trial.Entries);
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
        if (!(constant < Constant))
            return false;
        Constant = constant;
        Shift = attempt;
        (trial, Factor) = (Factor, trial);
        return true;
    }
}
