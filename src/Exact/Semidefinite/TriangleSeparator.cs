using System.Numerics;
using System.Runtime.CompilerServices;
using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// Finds violated cuts on two and three vertices by looking at all of them:
/// <code>
/// X_ij &lt;= x_i                 X_ik + X_jk - x_k &lt;= X_ij
/// x_i + x_j - X_ij &lt;= 1       x_i + x_j + x_k - X_ij - X_ik - X_jk &lt;= 1
/// </code>
/// A pair offers only its best third vertex of each kind, which spreads the cuts over the graph.
/// </summary>
internal sealed unsafe class TriangleSeparator(BestCuts best, Calculator calculator)
{
    /// <param name="primal">The symmetric matrix X.</param>
    /// <param name="diagonal">Its diagonal x, padded like a row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Separate(Matrix primal, float* diagonal)
    {
        int size = primal.Columns;
        for (int first = 1; first < size; first++)
        {
            // A vertex whose x is nearly 0 cannot violate much.
            if (diagonal[first] < -best.Threshold / 2)
                continue;
            int pairs = 0;
            for (int second = 0; second < first; second++)
            {
                if (diagonal[second] < -best.Threshold / 2)
                    continue;
                SeparatePair(primal, diagonal, first, second);
                pairs++;
            }

            if (calculator.Budget.Spend(pairs * (size + 100L) / 16))
                return;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Overlap(float* first, float* second, float* diagonal, nint third) =>
        Vector.Load(first + third) + Vector.Load(second + third) - Vector.Load(diagonal + third);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SeparatePair(Matrix primal, float* diagonal, int first, int second)
    {
        float* firstRow = primal[first], secondRow = primal[second];
        float both = firstRow[second];
        float neither = 1 - diagonal[first] - diagonal[second] + both;
        if (diagonal[first] - both < best.Threshold)
            best.Offer(new Cut(0).With(first, -1).With(second, 1), diagonal[first] - both);
        if (diagonal[second] - both < best.Threshold)
            best.Offer(new Cut(0).With(second, -1).With(first, 1), diagonal[second] - both);
        if (neither < best.Threshold)
            best.Offer(new Cut(1).With(second, 1).With(first, 1), neither);

        // With the overlap X_ik + X_jk - x_k, the triangles' slacks are both - overlap and neither + overlap.
        Vector<float> highest = default, lowest = default;
        for (nint third = 0, size = primal.Columns; third < size; third += Vector<float>.Count)
        {
            var overlap = Overlap(firstRow, secondRow, diagonal, third);
            highest = Vector.MaxNative(highest, overlap);
            lowest = Vector.MinNative(lowest, overlap);
        }

        if (Vector.GreaterThanAny(highest, Vector.Create(both - best.Threshold)))
        {
            float overlap = -Rows.Least(-highest);
            if (FindThird(primal, diagonal, first, second, overlap) is int third and >= 0)
                best.Offer(new Cut(0).With(second, 1).With(first, 1).With(third, -1), both - overlap);
        }

        if (Vector.LessThanAny(lowest, Vector.Create(best.Threshold - neither)))
        {
            float overlap = Rows.Least(lowest);
            if (overlap < 0 && FindThird(primal, diagonal, first, second, overlap) is int third and >= 0)
                best.Offer(new Cut(1).With(second, 1).With(first, 1).With(third, 1), neither + overlap);
        }
    }

    // The vertex outside the pair that has some overlap, or -1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FindThird(Matrix primal, float* diagonal, int first, int second, float overlap)
    {
        float* firstRow = primal[first], secondRow = primal[second];
        for (int start = 0; start < primal.Columns; start += Vector<float>.Count)
        {
            int third = start + Vector.IndexOf(Overlap(firstRow, secondRow, diagonal, start), overlap);
            if (third >= start)
                return third < primal.Columns && third != first && third != second ? third : -1;
        }

        return -1;
    }
}
