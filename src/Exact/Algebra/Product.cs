namespace HybridGis.Exact.Algebra;

/// <summary>A matrix product to be computed: Target = Left Right, or Target -= Left Right.</summary>
internal unsafe struct Product
{
    public float* Left;
    public float* Right;
    public float* Target;

    /// <summary>The distances in <see cref="Left"/> to the next row and the next column. Swapping them transposes it.</summary>
    public int LeftRowStep, LeftColumnStep;

    public int RightStride, TargetStride;

    /// <summary>The target has Rows by Columns entries, and each is a sum of Depth terms.</summary>
    public int Rows, Columns, Depth;

    public bool Subtracts;

    /// <summary>Whether entries above the diagonal may be left out.</summary>
    public bool LowerOnly;

    public readonly long MultiplyAdds => (long)Rows * Columns * Depth / (LowerOnly ? 2 : 1);

    public static Product Of(Matrix left, Matrix right, Matrix target) => new()
    {
        Left = left.Start,
        LeftRowStep = left.Stride,
        LeftColumnStep = 1,
        Right = right.Start,
        RightStride = right.Stride,
        Target = target.Start,
        TargetStride = target.Stride,
        Rows = left.Rows,
        Columns = right.Columns,
        Depth = right.Rows,
    };

    /// <summary>The lower triangle of F'F: the inner products of the columns of a factor F.</summary>
    public static Product Gram(Matrix factor, Matrix target) => Of(factor, factor, target) with
    {
        LeftRowStep = 1,
        LeftColumnStep = factor.Stride,
        Rows = factor.Columns,
        LowerOnly = true,
    };
}
