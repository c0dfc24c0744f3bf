using System.Runtime.CompilerServices;

namespace HybridGis.Exact.Algebra;

/// <summary>Writes a positive definite matrix as U'U with U upper triangular, a strip of rows at a time.</summary>
internal static unsafe class Cholesky
{
    /// <summary>
    /// Replaces a symmetric matrix, given by its upper triangle, by U, and returns the number of rows that it finished.
    /// It stops at the first pivot that is not positive and leaves it on the diagonal, or when the budget is exhausted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Factor(Matrix matrix, Calculator calculator)
    {
        int order = matrix.Columns;
        for (int first = 0; first < order; first += Matrix.Strip)
        {
            int end = Math.Min(order, first + Matrix.Strip);
            int width = order - first;
            calculator.Multiply(Product.Gram(matrix, matrix) with
            {
                Left = matrix.Start + first,
                Right = matrix.Start + first,
                Target = matrix[first] + first,
                Rows = end - first,
                Columns = width,
                Depth = first,
                LowerOnly = false,
                Subtracts = true,
            });
            if (calculator.Budget.Spend(60L * (width + 50)))
                return first;
            for (int row = first; row < end; row++)
            {
                float* entries = matrix[row];
                for (int above = first; above < row; above++)
                    Rows.AddScaled(entries + first, -matrix[above][row], matrix[above] + first, width);
                matrix.Row(row)[..row].Clear();
                if (!(entries[row] > 0))
                    return row;
                Rows.SetScaled(entries + first, 1 / MathF.Sqrt(entries[row]), entries + first, width);
            }
        }

        return order;
    }
}
