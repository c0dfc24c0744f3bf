using System.Runtime.CompilerServices;

namespace HybridGis.Exact.Algebra;

/// <summary>
/// Matrix multiplication. A tile of six rows by two registers stays in the processor's registers, and a panel of
/// the right matrix stays in the first cache while the rows of the left matrix pass by.
/// </summary>
internal static unsafe class ProductKernel<T>
    where T : unmanaged, IFloats<T>
{
    private const int TileRows = 6;

    /// <summary>A panel of this many rows takes 24 KB.</summary>
    private const int PanelDepth = 192;

    /// <summary>Computes one <see cref="Matrix.Strip"/> of the target's columns.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyStrip(in Product product, int strip)
    {
        // The panel begins on a cache line.
        const int lineBytes = 64;
        float* room = stackalloc float[(PanelDepth * Matrix.Strip) + (lineBytes / sizeof(float))];
        float* panel = (float*)(((nuint)room + (lineBytes - 1)) & ~(nuint)(lineBytes - 1));
        int end = Math.Min(product.Columns, (strip + 1) * Matrix.Strip);
        for (int column = strip * Matrix.Strip; column < end; column += 2 * T.Count)
        {
            // A product of depth 0 takes one round too, which writes its zeros.
            for (int first = 0; first == 0 || first < product.Depth; first += PanelDepth)
            {
                int depth = Math.Min(PanelDepth, product.Depth - first);
                float* right = product.Right + ((nint)first * product.RightStride) + column;
                for (int row = 0; row < depth; row++, right += product.RightStride)
                {
                    T.Load(right).Store(panel + (2 * row * T.Count));
                    T.Load(right + T.Count).Store(panel + (((2 * row) + 1) * T.Count));
                }

                for (int row = product.LowerOnly ? column : 0; row < product.Rows; row += TileRows)
                    MultiplyTile(product, panel, row, column, first, depth);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void MultiplyTile(in Product product, float* panel, int row, int column, int first, int depth)
    {
        nint rowStep = product.LeftRowStep, columnStep = product.LeftColumnStep;
        float* left = product.Left + (row * rowStep) + (first * columnStep);

        // A short tile repeats its last row, and stores only the real ones.
        int last = product.Rows - 1 - row;
        nint row1 = Math.Min(1, last) * rowStep, row2 = Math.Min(2, last) * rowStep, row3 = Math.Min(3, last) * rowStep;
        nint row4 = Math.Min(4, last) * rowStep, row5 = Math.Min(5, last) * rowStep;
        T low0 = default, low1 = default, low2 = default, low3 = default, low4 = default, low5 = default;
        T high0 = default, high1 = default, high2 = default, high3 = default, high4 = default, high5 = default;
        for (float* end = panel + (2 * depth * T.Count); panel < end; panel += 2 * T.Count, left += columnStep)
        {
            T low = T.Load(panel), high = T.Load(panel + T.Count);
            Accumulate(left[0], low, high, ref low0, ref high0);
            Accumulate(left[row1], low, high, ref low1, ref high1);
            Accumulate(left[row2], low, high, ref low2, ref high2);
            Accumulate(left[row3], low, high, ref low3, ref high3);
            Accumulate(left[row4], low, high, ref low4, ref high4);
            Accumulate(left[row5], low, high, ref low5, ref high5);
        }

        nint stride = product.TargetStride;
        float* target = product.Target + (row * stride) + column;
        bool keeps = product.Subtracts || first > 0;
        T sign = T.Broadcast(product.Subtracts ? -1 : 1);
        Store(target, low0, high0, sign, keeps);
        if (last >= 1)
            Store(target + stride, low1, high1, sign, keeps);
        if (last >= 2)
            Store(target + (2 * stride), low2, high2, sign, keeps);
        if (last >= 3)
            Store(target + (3 * stride), low3, high3, sign, keeps);
        if (last >= 4)
            Store(target + (4 * stride), low4, high4, sign, keeps);
        if (last >= 5)
            Store(target + (5 * stride), low5, high5, sign, keeps);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(float entry, T low, T high, ref T lowSum, ref T highSum)
    {
        T factor = T.Broadcast(entry);
        lowSum = lowSum.AddProduct(factor, low);
        highSum = highSum.AddProduct(factor, high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(float* target, T low, T high, T sign, bool keeps)
    {
        if (keeps)
        {
            low = T.Load(target).AddProduct(sign, low);
            high = T.Load(target + T.Count).AddProduct(sign, high);
        }

        low.Store(target);
        high.Store(target + T.Count);
    }
}
