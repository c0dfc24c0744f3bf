// Times the symmetric eigensolver beside MathNet and OpenBLAS, on one thread.
using System.Diagnostics;
using HybridGis.Benchmarks;
using HybridGis.Exact.Algebra;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Single;
using Matrix = HybridGis.Exact.Algebra.Matrix;

const int LargestForMathNet = 1000;
Control.UseSingleThread();
Console.WriteLine("Milliseconds for all eigenpairs of a random matrix, the least of several runs.");
Console.WriteLine("| Order | MathNet | OpenBLAS | Ours | Ours, portable | Ours, the highest third |");
foreach (int order in new[] { 100, 200, 300, 500, 1000, 2000 })
{
    var half = DenseMatrix.CreateRandom(order, order, new MathNet.Numerics.Distributions.ContinuousUniform(-1, 1, new Random(order)));
    var matrix = half + half.Transpose();
    float[] entries = matrix.ToColumnMajorArray();
    Action?[] solvers =
    [
        order <= LargestForMathNet ? () => matrix.Evd(Symmetricity.Symmetric) : null,
        OpenBlas.Solver(entries, order),
        Ours(Kernels.Fastest, entries, order, order),
        Ours(Kernels.Portable, entries, order, order),
        Ours(Kernels.Fastest, entries, order, order / 3),
    ];
    Console.WriteLine($"| {order} | {string.Join(" | ", solvers.Select(solver => solver is null ? "" : $"{Milliseconds(solver):F2}"))} |");
}

static Action Ours(Kernels kernels, float[] entries, int order, int pairs)
{
    var eigen = new SymmetricEigen(new Calculator(kernels));
    var matrix = new Matrix();
    return () =>
    {
        matrix.Reset(order, order);
        for (int row = 0; row < order; row++)
            entries.AsSpan(row * order, order).CopyTo(matrix.Row(row));
        eigen.Reduce(matrix);
        eigen.FindHighest(pairs);
    };
}

static double Milliseconds(Action solver)
{
    double least = double.PositiveInfinity;
    var total = Stopwatch.StartNew();
    for (int runs = 0; runs < 2 || total.Elapsed.TotalSeconds < 0.6; runs++)
    {
        long start = Stopwatch.GetTimestamp();
        solver();
        least = Math.Min(least, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
    }

    return least;
}
