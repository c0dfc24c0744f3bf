using HybridGis.Core;

namespace HybridGis.Exact.Algebra;

/// <summary>One thread's means of linear algebra: its kernels, the threads that help it, and its meter of work.</summary>
internal sealed class Calculator
{
    /// <summary>A step of a <see cref="Core.Budget"/> takes about as long as this much of a matrix product.</summary>
    private const int MultiplyAddsPerStep = 128;

    private readonly Action<int> multiplyStrip;
    private readonly Action<int> mirrorStrip;
    private Product product;
    private Matrix? mirrored;

    public Calculator(Kernels kernels)
    {
        Kernels = kernels;
        multiplyStrip = strip => kernels.MultiplyStrip(product, strip);
        mirrorStrip = strip => Transposition.MirrorStrip(mirrored!, strip);
    }

    public Kernels Kernels { get; }

    public HelperPool HelperPool { get; } = new();

    /// <summary>The budget of the turn in progress. A long computation gives up when it is exhausted.</summary>
    public Budget Budget { get; set; } = new();

    public static int Strips(int count) => Matrix.Padded(count) / Matrix.Strip;

    public void Multiply(in Product next)
    {
        product = next;
        HelperPool.Share(Strips(product.Columns), multiplyStrip);
        Budget.Spend(100 + (product.MultiplyAdds / MultiplyAddsPerStep));
    }

    /// <summary>Makes a square matrix symmetric, from its lower triangle.</summary>
    public void Mirror(Matrix matrix)
    {
        mirrored = matrix;
        HelperPool.Share(Strips(matrix.Columns), mirrorStrip);
        Budget.Spend((long)matrix.Columns * matrix.Columns / 16);
    }
}
