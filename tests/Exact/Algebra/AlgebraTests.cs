using HybridGis.Exact.Algebra;
using MathNet.Numerics.LinearAlgebra;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace HybridGis.Tests.Exact;

/// <summary>Both widths of the kernels, against MathNet in double precision.</summary>
public sealed class AlgebraTests
{
    public static TheoryData<bool, int> Orders
    {
        get
        {
            TheoryData<bool, int> cases = [];
            foreach (int order in new[] { 1, 2, 3, 7, 16, 31, 32, 33, 64, 101, 230 })
            {
                cases.Add(false, order);
                cases.Add(true, order);
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void ProductsMatch(bool wide, int order)
    {
        var calculator = CalculatorFor(wide);
        Dense left = Random(order / 2 + 1, order), right = Random(order, order + 5), before = Random(order / 2 + 1, order + 5);
        Matrix ourLeft = Ours(left), ourRight = Ours(right), target = Ours(before), gram = Ours(Random(order + 5, order + 5));

        calculator.Multiply(Product.Of(ourLeft, ourRight, target) with { Subtracts = true });
        AssertNear(before - (left * right), target);
        calculator.Multiply(Product.Of(ourLeft, ourRight, target));
        AssertNear(left * right, target);
        calculator.Multiply(Product.Gram(ourRight, gram));
        calculator.Mirror(gram);
        AssertNear(right.TransposeThisAndMultiply(right), gram);
        GC.KeepAlive((ourLeft, ourRight));
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void CholeskyMatchesAndRefusesAnIndefiniteMatrix(bool wide, int order)
    {
        var root = Random(order, order);
        var definite = root.TransposeThisAndMultiply(root) + Dense.Build.DenseIdentity(order);
        var ours = Ours(definite);
        Assert.Equal(order, Cholesky.Factor(ours, CalculatorFor(wide)));
        AssertNear(definite.Cholesky().Factor.Transpose(), ours);

        definite[order / 2, order / 2] = -1;
        Assert.Equal(order / 2, Cholesky.Factor(Ours(definite), CalculatorFor(wide)));
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void EigenpairsMatchEvenWhereValuesRepeat(bool wide, int order)
    {
        var eigen = new SymmetricEigen(CalculatorFor(wide));
        Dense random = Random(order, order), few = Random(2, order);
        Dense[] matrices =
        [
            random + random.Transpose(),
            Dense.Build.DenseIdentity(order),
            Dense.Build.Dense(order, order, -1),
            few.TransposeThisAndMultiply(few),
            Dense.Build.Dense(order, order, (row, column) => row / 4 == column / 4 && row != column ? 1 : 0),
            Dense.Build.Dense(order, order, (row, column) => (random[row, column] + random[column, row]) * Math.Pow(0.8, row + column)),
        ];
        foreach (var matrix in matrices)
        {
            Assert.True(eigen.Reduce(Ours(matrix)) && eigen.FindHighest(order));
            double[] values = [.. matrix.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real).OrderDescending()];
            double tolerance = 1e-5 * (1e-9 + values.Max(Math.Abs));
            Assert.All(values.Zip(eigen.Values.ToArray()), pair => Assert.Equal(pair.First, pair.Second, tolerance));
            Assert.InRange(eigen.PositiveCount, values.Count(value => value > tolerance), values.Count(value => value > -tolerance));

            var vectors = Theirs(eigen.Vectors);
            Assert.InRange(Largest(vectors.TransposeAndMultiply(vectors) - Dense.Build.DenseIdentity(order)), 0, 1e-3);
            Assert.InRange(Largest((vectors * matrix) - (Dense.Build.DenseOfDiagonalArray(values) * vectors)), 0, tolerance);
        }
    }

    [Fact]
    public void HelpersChangeNothingInALargeDecomposition()
    {
        const int order = 701, pairs = 300;
        var random = Random(order, order);
        var matrix = random + random.Transpose();
        var calculator = new Calculator(Kernels.Fastest);
        var eigen = new SymmetricEigen(calculator);
        Assert.True(eigen.Reduce(Ours(matrix)) && eigen.FindHighest(pairs));
        var alone = Theirs(eigen.Vectors);
        var values = Dense.Build.DenseOfDiagonalArray(Array.ConvertAll(eigen.Values.ToArray(), value => (double)value));
        Assert.InRange(Largest((alone * matrix) - (values * alone)), 0, 1e-4);

        using var done = new CancellationTokenSource();
        var pool = calculator.HelperPool;
        Thread[] helpers = [.. Enumerable.Range(0, 3).Select(_ => new Thread(() => pool.Help(() => !done.IsCancellationRequested)))];
        Array.ForEach(helpers, helper => helper.Start());
        SpinWait.SpinUntil(() => pool.Helpers == helpers.Length);
        bool finished = eigen.Reduce(Ours(matrix)) && eigen.FindHighest(pairs);
        done.Cancel();
        Array.ForEach(helpers, helper => helper.Join());

        Assert.True(finished);
        Assert.Equal(alone, Theirs(eigen.Vectors));
    }

    private static Calculator CalculatorFor(bool wide) => new(wide ? Kernels.Wide : Kernels.Portable);

    private static Dense Random(int rows, int columns)
    {
        var random = new Random((1000 * rows) + columns);
        return Dense.Build.Dense(rows, columns, (_, _) => random.NextDouble() - 0.5);
    }

    private static Matrix Ours(Dense theirs)
    {
        var ours = new Matrix();
        ours.Reset(theirs.RowCount, theirs.ColumnCount);
        foreach (var (row, column, entry) in theirs.EnumerateIndexed())
            ours.Row(row)[column] = (float)entry;
        return ours;
    }

    private static Dense Theirs(Matrix ours) => Dense.Build.Dense(ours.Rows, ours.Columns, (row, column) => ours.Row(row)[column]);

    private static double Largest(Dense matrix) => matrix.Enumerate().Aggregate(0.0, (largest, entry) => Math.Max(largest, Math.Abs(entry)));

    private static void AssertNear(Dense expected, Matrix actual) => Assert.InRange(Largest(expected - Theirs(actual)), 0, 1e-4);
}
