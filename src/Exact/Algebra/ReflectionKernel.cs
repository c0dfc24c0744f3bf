using System.Runtime.CompilerServices;

namespace HybridGis.Exact.Algebra;

/// <summary>
/// The inner loops of Householder's method. Each finishes one reflection and begins the next in the same pass,
/// because memory limits them and not arithmetic.
/// </summary>
internal static unsafe class ReflectionKernel<T>
    where T : unmanaged, IFloats<T>
{
    /// <summary>
    /// For some rows of the lower triangle of a symmetric block A: A += v w' + w v', and then image += A next.
    /// A row is read up to the end of the register that holds its diagonal entry.
    /// The first row is even, and next is 0 beyond the block.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void UpdateAndMultiply(Matrix matrix, int first, int end, float* v, float* w, float* next, float* image)
    {
        // Rows go in pairs, so an odd end spoils one more row and its entry of the image.
        for (int row = first; row < end; row += 2)
        {
            float* upper = matrix[row], lower = matrix[row + 1];
            T upperV = T.Broadcast(v[row]), upperW = T.Broadcast(w[row]), upperNext = T.Broadcast(next[row]);
            T lowerV = T.Broadcast(v[row + 1]), lowerW = T.Broadcast(w[row + 1]), lowerNext = T.Broadcast(next[row + 1]);
            T upperSum = default, lowerSum = default;
            nint diagonal = row & -T.Count;
            for (nint column = 0; ; column += T.Count)
            {
                T columnV = T.Load(v + column), columnW = T.Load(w + column), columnNext = T.Load(next + column);
                T upperEntries = T.Load(upper + column).AddProduct(upperV, columnW).AddProduct(upperW, columnV);
                T lowerEntries = T.Load(lower + column).AddProduct(lowerV, columnW).AddProduct(lowerW, columnV);
                upperEntries.Store(upper + column);
                lowerEntries.Store(lower + column);
                upperSum = upperSum.AddProduct(upperEntries, columnNext);
                lowerSum = lowerSum.AddProduct(lowerEntries, columnNext);
                if (column == diagonal)
                    break;

                // These entries also stand for their mirror images above the diagonal.
                T imageEntries = T.Load(image + column).AddProduct(upperEntries, upperNext);
                imageEntries.AddProduct(lowerEntries, lowerNext).Store(image + column);
            }

            image[row] += upperSum.Sum();
            image[row + 1] += lowerSum.Sum();
        }
    }

    /// <summary>
    /// Applies the reflections I - u u' to one strip of columns, for u the rows of a matrix in turn.
    /// Row k of the reflections is 0 from its entry k on, and both matrices end with two rows of zeros.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Reflect(Matrix reflections, Matrix strip)
    {
        nint stride = strip.Stride;
        T minusOne = T.Broadcast(-1);
        for (int column = 0; column < strip.Columns; column += 2 * T.Count)
        {
            T lowShare = default, highShare = default;
            for (int step = 0; step < reflections.Columns; step++)
            {
                float* current = reflections[step], next = reflections[step + 1], even = strip.Start + column;
                T evenLow = default, evenHigh = default, oddLow = default, oddHigh = default;
                for (nint row = 0; row <= step; row += 2, even += 2 * stride)
                {
                    Pass(even, current[row], next[row], lowShare, highShare, ref evenLow, ref evenHigh);
                    Pass(even + stride, current[row + 1], next[row + 1], lowShare, highShare, ref oddLow, ref oddHigh);
                }

                lowShare = (evenLow + oddLow) * minusOne;
                highShare = (evenHigh + oddHigh) * minusOne;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pass(float* entries, float current, float next, T lowShare, T highShare, ref T lowSum, ref T highSum)
    {
        T factor = T.Broadcast(current);
        T low = T.Load(entries).AddProduct(factor, lowShare);
        T high = T.Load(entries + T.Count).AddProduct(factor, highShare);
        low.Store(entries);
        high.Store(entries + T.Count);
        factor = T.Broadcast(next);
        lowSum = lowSum.AddProduct(factor, low);
        highSum = highSum.AddProduct(factor, high);
    }
}
