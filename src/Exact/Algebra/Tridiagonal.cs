using System.Numerics;
using System.Runtime.CompilerServices;
using HybridGis.Core;

namespace HybridGis.Exact.Algebra;

/// <summary>
/// Selected eigenpairs of a symmetric tridiagonal matrix: values by bisection on Sturm counts, and vectors by twisted
/// factorisation. Each pair is computed on its own, in one lane of a register, in time linear in the order.
/// Such vectors are orthogonal only if their values differ. So the diagonal is jittered by about the rounding error
/// of its single-precision origin, which parts equal values by far more than double precision can resolve.
/// </summary>
internal sealed unsafe class Tridiagonal
{
    private const double Jitter = 2e-7;

    /// <summary>Each gives one bit of an eigenvalue, and this many resolve far less than the jitter.</summary>
    private const int Bisections = 46;

    /// <summary>So few rows cannot take a determinant out of the range of a double, thanks to the jitter.</summary>
    private const int RowsBetweenRescaling = 16;

    /// <summary>Stands in for a coupling or a pivot of 0, so that nothing is divided by 0.</summary>
    private const double Tiny = 1e-30;

    /// <summary>Smaller entries of a vector become 0. They would decay to subnormal numbers, which are slow.</summary>
    private const double LeastEntry = 1e-12;

    private double[] diagonal = [];
    private double[] couplings = [];
    private double[] squares = [];
    private double norm;
    private int order;

    /// <summary>How many eigenvalues one call of <see cref="FindValues"/> finds.</summary>
    public static int Batch => 4 * Vector<double>.Count;

    /// <summary>Takes up a matrix. Coupling k joins the rows k - 1 and k.</summary>
    public void Load(ReadOnlySpan<float> newDiagonal, ReadOnlySpan<float> newCouplings)
    {
        order = newDiagonal.Length;
        if (diagonal.Length <= order)
        {
            diagonal = new double[order + 1];
            couplings = new double[order + 1];
            squares = new double[order + 1];
        }

        norm = Tiny;
        for (int row = 0; row < order; row++)
            norm = Math.Max(norm, Math.Abs(newDiagonal[row]) + (2.0 * Math.Abs(newCouplings[row])));
        for (int row = 0; row < order; row++)
        {
            double noise = (long)Rng.Mix((ulong)row + 1) / (double)long.MaxValue;
            diagonal[row] = (newDiagonal[row] / norm) + (Jitter * noise);
            couplings[row] = Math.Abs(newCouplings[row] / norm) > Tiny ? newCouplings[row] / norm : Tiny;
            squares[row] = couplings[row] * couplings[row];
        }

        squares[0] = 0;
        squares[order] = 0;
    }

    public int CountNegative()
    {
        int count = 0;
        double pivot = 1;
        for (int row = 0; row < order; row++)
        {
            pivot = diagonal[row] - (squares[row] / pivot);
            count += pivot < 0 ? 1 : 0;
        }

        return count;
    }

    /// <summary>Finds a <see cref="Batch"/> of eigenvalues by their places in ascending order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindValues(long* places, double* values)
    {
        // Four registers at once hide the latency of the recurrence. No eigenvalue lies further than twice the norm from 0.
        int lanes = Vector<double>.Count;
        Vector<double> guess0 = default, guess1 = default, guess2 = default, guess3 = default;
        double step = 1;
        for (int bisection = 0; bisection < Bisections; bisection++, step /= 2)
        {
            Sturm count0 = new(), count1 = new();
            Sturm count2 = new(), count3 = new();
            for (int row = 0; row < order; row++)
            {
                Vector<double> entry = Vector.Create(diagonal[row]), square = Vector.Create(-squares[row]);
                count0.Extend(entry - guess0, square);
                count1.Extend(entry - guess1, square);
                count2.Extend(entry - guess2, square);
                count3.Extend(entry - guess3, square);
                if (row % RowsBetweenRescaling != 0)
                    continue;
                count0.Rescale();
                count1.Rescale();
                count2.Rescale();
                count3.Rescale();
            }

            guess0 += Towards(places, count0.SignChanges, step);
            guess1 += Towards(places + lanes, count1.SignChanges, step);
            guess2 += Towards(places + (2 * lanes), count2.SignChanges, step);
            guess3 += Towards(places + (3 * lanes), count3.SignChanges, step);
        }

        (guess0 * norm).Store(values);
        (guess1 * norm).Store(values + lanes);
        (guess2 * norm).Store(values + (2 * lanes));
        (guess3 * norm).Store(values + (3 * lanes));
    }

    /// <summary>Writes the unit eigenvectors of one register of values as columns.</summary>
    /// <param name="values">The eigenvalues.</param>
    /// <param name="scratch">Room for twice the order.</param>
    /// <param name="columns">The first entry of the first vector.</param>
    /// <param name="stride">The distance to a vector's next entry.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindVectors(double* values, Vector<double>* scratch, float* columns, nint stride)
    {
        var shift = Vector.Load(values) / norm;
        Vector<double>* down = scratch, up = scratch + order;
        Vector<double> fromTop = Vector<double>.One, fromBottom = fromTop;
        for (int row = 0, mirror = order - 1; row < order; row++, mirror--)
        {
            fromTop = NextPivot(Vector.Create(diagonal[row]) - shift, squares[row], fromTop);
            down[row] = fromTop;
            fromBottom = NextPivot(Vector.Create(diagonal[mirror]) - shift, squares[mirror + 1], fromBottom);
            up[mirror] = fromBottom;
        }

        // The two eliminations meet at the twist, where the vector is largest.
        Vector<double> least = Vector.Create(double.PositiveInfinity);
        Vector<long> twist = default;
        for (int row = 0; row < order; row++)
        {
            var defect = Vector.Abs(down[row] + up[row] + shift - Vector.Create(diagonal[row]));
            var isLess = Vector.LessThan(defect, least);
            least = Vector.ConditionalSelect(isLess, defect, least);
            twist = Vector.ConditionalSelect(isLess, Vector.Create((long)row), twist);
        }

        // The vector is 1 at the twist. Its parts above and below replace the pivots, each 1 where the other holds.
        Vector<double> above = Vector<double>.One, below = above;
        for (int row = 0, mirror = order - 1; row < order; row++, mirror--)
        {
            var isAbove = Vector.LessThan(Vector.Create((long)mirror), twist);
            var isBelow = Vector.GreaterThan(Vector.Create((long)row), twist);
            var nextAbove = Vector.Create(-couplings[mirror + 1]) / down[mirror] * above;
            above = Vector.ConditionalSelect(isAbove, nextAbove, Vector<double>.One);
            down[mirror] = above;
            var nextBelow = Vector.Create(-couplings[row]) / up[row] * below;
            below = Vector.ConditionalSelect(isBelow, nextBelow, Vector<double>.One);
            up[row] = below;
        }

        Normalise(down, up, columns, stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Towards(long* places, Vector<long> below, double step) =>
        Vector.ConditionalSelect(Vector.GreaterThan(below, Vector.Load(places)), Vector.Create(-step), Vector.Create(step));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> NextPivot(Vector<double> entry, double square, Vector<double> pivot) =>
        entry - (Vector.Create(square) / pivot) + Vector.Create(Tiny);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Normalise(Vector<double>* above, Vector<double>* below, float* columns, nint stride)
    {
        Vector<double> lengths = default;
        for (int row = 0; row < order; row++)
        {
            above[row] *= below[row];
            lengths += above[row] * above[row];
        }

        var factor = Vector<double>.One / Vector.SquareRoot(lengths);
        for (int row = 0; row < order; row++)
        {
            var entries = above[row] * factor;
            var isKept = Vector.GreaterThan(Vector.Abs(entries), Vector.Create(LeastEntry));
            above[row] = Vector.ConditionalSelect(isKept, entries, default);
            for (int lane = 0; lane < Vector<double>.Count; lane++)
                columns[(row * stride) + lane] = (float)((double*)(above + row))[lane];
        }
    }

    /// <summary>
    /// The determinants of the leading blocks, less a shift. They change sign once for each eigenvalue below it.
    /// </summary>
    private struct Sturm()
    {
        private Vector<double> current = Vector<double>.One;
        private Vector<double> previous;

        public Vector<long> SignChanges;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Extend(Vector<double> entry, Vector<double> square)
        {
            var next = Vector.MultiplyAddEstimate(entry, current, square * previous);
            SignChanges += Vector.AsVectorInt64(next ^ current) >>> 63;
            previous = current;
            current = next;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Rescale()
        {
            var factor = Vector<double>.One / (Vector.Abs(current) + Vector.Abs(previous));
            current *= factor;
            previous *= factor;
        }
    }
}
