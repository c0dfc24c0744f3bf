using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HybridGis.Exact.Algebra;

/// <summary>Makes a symmetric matrix of its lower triangle.</summary>
internal static unsafe class Transposition
{
    private const int Block = 4;

    /// <summary>Overwrites the rows of one <see cref="Matrix.Strip"/>, right of the diagonal, with its columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MirrorStrip(Matrix matrix, int strip)
    {
        int order = matrix.Columns;
        int first = strip * Matrix.Strip;
        int end = Math.Min(order, first + Matrix.Strip);
        nint stride = matrix.Stride;
        float* start = matrix.Start;
        for (int row = first; row < end; row++)
            MirrorRow(start, stride, row, first, row);
        int next = end;
        for (; Sse.IsSupported && next + Block <= order; next += Block)
        {
            for (int column = first; column < end; column += Block)
                MirrorBlock(start + (next * stride) + column, start + (column * stride) + next, stride);
        }

        for (; next < order; next++)
            MirrorRow(start, stride, next, first, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MirrorRow(float* start, nint stride, int row, int first, int end)
    {
        for (int column = first; column < end; column++)
            start[(column * stride) + row] = start[(row * stride) + column];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MirrorBlock(float* source, float* target, nint stride)
    {
        Vector128<float> row0 = Vector128.Load(source), row1 = Vector128.Load(source + stride);
        Vector128<float> row2 = Vector128.Load(source + (2 * stride)), row3 = Vector128.Load(source + (3 * stride));
        Vector128<float> low01 = Sse.UnpackLow(row0, row1), low23 = Sse.UnpackLow(row2, row3);
        Vector128<float> high01 = Sse.UnpackHigh(row0, row1), high23 = Sse.UnpackHigh(row2, row3);
        Sse.MoveLowToHigh(low01, low23).Store(target);
        Sse.MoveHighToLow(low23, low01).Store(target + stride);
        Sse.MoveLowToHigh(high01, high23).Store(target + (2 * stride));
        Sse.MoveHighToLow(high23, high01).Store(target + (3 * stride));
    }
}
