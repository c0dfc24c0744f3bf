using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// A lower triangular matrix V of whole numbers: a Cholesky factor, transposed and rounded. Its rows are short enough
/// that, by the Cauchy-Schwarz inequality, no inner product of two and no part of one overflows.
/// </summary>
internal sealed class WholeFactor
{
    /// <summary>The most that a row's squared length may be.</summary>
    public const long LongestSquared = 1L << 61;

    /// <summary>Rows are padded with zeros to a multiple of this, which every vector width divides.</summary>
    private const int Lanes = 8;

    private long[] entries = [];
    private int[] starts = [];

    /// <summary>
    /// Takes the transpose of an upper triangular matrix without its last row. A column that is too long becomes 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Round(Matrix upper, double scale)
    {
        int order = upper.Columns;
        if (starts.Length <= order)
            starts = new int[order + 1];
        for (int row = 0; row < order; row++)
            starts[row + 1] = starts[row] + PaddedLength(row + 1);
        if (entries.Length < starts[order])
            entries = new long[starts[order]];
        Array.Clear(entries, 0, starts[order]);
        for (int row = 0; row < order; row++)
        {
            var own = Row(row);
            float* source = upper.Start + row;
            for (int column = 0; column < Math.Min(row + 1, order - 1); column++, source += upper.Stride)
                own[column] = RoundEntry(*source * scale);
            ClearIfTooLong(own);
        }
    }

    public static int PaddedLength(int length) => (length + Lanes - 1) / Lanes * Lanes;

    /// <summary>The nearest whole number, or 0 for one that is too large or no number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long RoundEntry(double entry) => Math.Abs(entry) < int.MaxValue ? (long)Math.Round(entry) : 0;

    /// <summary>Makes a vector of rounded entries safe to multiply with the rows.</summary>
    public static void ClearIfTooLong(Span<long> vector)
    {
        // A square is below 2^62, so the sum passes the limit before it can overflow.
        long squared = 0;
        for (int index = 0; index < vector.Length && squared <= LongestSquared; index++)
            squared += vector[index] * vector[index];
        if (squared > LongestSquared)
            vector.Clear();
    }

    /// <summary>The inner product of two padded vectors, over the length of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Dot(ReadOnlySpan<long> shorter, ReadOnlySpan<long> longer)
    {
        var left = MemoryMarshal.Cast<long, Vector<long>>(shorter);
        var right = MemoryMarshal.Cast<long, Vector<long>>(longer)[..left.Length];
        Vector<long> sum = default;
        for (int index = 0; index < left.Length; index++)
            sum += left[index] * right[index];
        return Vector.Sum(sum);
    }

    public Span<long> Row(int row) => entries.AsSpan(starts[row], starts[row + 1] - starts[row]);
}
