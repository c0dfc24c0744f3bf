using System.Numerics;
using System.Runtime.CompilerServices;

namespace HybridGis.Exact.Algebra;

/// <summary>
/// Eigenpairs of a symmetric matrix in single precision. Householder reflections make the matrix tridiagonal.
/// Then only the pairs that are asked for are computed and reflected back, a strip of them at a time.
/// </summary>
internal sealed unsafe class SymmetricEigen
{
    /// <summary>The strips between two looks at the budget, and so the most threads that can help.</summary>
    private const int StripsAtOnce = 8;

    /// <summary>A pass over fewer rows is too short to share with another thread.</summary>
    private const int LeastSharedRows = 600;

    private const int SharedParts = 4;

    /// <summary>A shorter row needs no reflection, and its squares would underflow.</summary>
    private const float LeastNorm = 1e-15f;

    /// <summary>The rows of <see cref="vectors"/> are the diagonal, the couplings, w, and then an image for each part.</summary>
    private const int FirstImage = 3;

    private readonly Calculator calculator;
    private readonly Tridiagonal tridiagonal = new();
    private readonly Matrix reflections = new();
    private readonly Matrix vectors = new();
    private readonly Scratch[] scratch = new Scratch[StripsAtOnce];
    private readonly Action<int> findStrip;
    private readonly Action<int> updatePart;
    private (Matrix? Matrix, int Rows, int Parts) block;
    private float[] values = [];
    private int order;
    private int firstStrip;

    public SymmetricEigen(Calculator calculator)
    {
        this.calculator = calculator;
        findStrip = FindStrip;
        updatePart = UpdatePart;
        for (int slot = 0; slot < StripsAtOnce; slot++)
            scratch[slot] = new Scratch(new Matrix(), new PinnedBuffer<Vector<double>>());
    }

    /// <summary>The number of positive eigenvalues of the matrix that was reduced.</summary>
    public int PositiveCount { get; private set; }

    /// <summary>The unit eigenvectors that were found, as rows.</summary>
    public Matrix Vectors { get; } = new();

    public ReadOnlySpan<float> Values => values.AsSpan(0, Vectors.Rows);

    /// <summary>Takes up a symmetric matrix, and destroys it. Returns false if the budget ran out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Reduce(Matrix matrix)
    {
        order = matrix.Columns;
        reflections.Reset(order + 2, order);
        vectors.Reset(FirstImage + SharedParts, order);
        float* diagonal = vectors[0], couplings = vectors[1], update = vectors[2];

        // Rows are reduced from the last. Each reflection u changes the rest by u w' + w u', which is applied a row late.
        for (int row = order - 1; row >= 0; row--)
        {
            float* previous = reflections[row + 1], reflection = reflections[row], entries = matrix[row];
            Rows.AddScaled(entries, previous[row], update, row + 1);
            Rows.AddScaled(entries, update[row], previous, row + 1);
            diagonal[row] = entries[row];
            new Span<float>(entries, row).CopyTo(reflections.Row(row));
            couplings[row] = MakeReflection(reflection, row);
            float* image = UpdateAndMultiply(matrix, row);
            update[row + 1] = 0;
            Rows.SetScaled(update, -1, image, row + 1);
            Rows.AddScaled(update, Rows.Dot(reflection, image, row) / 2, reflection, row);
            if (calculator.Budget.Spend(50 + (row * (row + 100L) / 70)))
                return false;
        }

        tridiagonal.Load(vectors.Row(0), vectors.Row(1));
        PositiveCount = order - tridiagonal.CountNegative();
        return true;
    }

    /// <summary>Finds the pairs with the highest values, descending. Returns false if the budget ran out.</summary>
    public bool FindHighest(int pairs)
    {
        Vectors.Reset(pairs, order);
        if (values.Length < Vectors.Rows)
            values = new float[order];
        int strips = Calculator.Strips(Vectors.Rows);
        for (firstStrip = 0; firstStrip < strips; firstStrip += StripsAtOnce)
        {
            int count = Math.Min(StripsAtOnce, strips - firstStrip);
            for (int slot = 0; slot < count; slot++)
            {
                scratch[slot].Strip.Reset(order + 2, Matrix.Strip);
                scratch[slot].Pivots.Reserve(2 * order);
            }

            calculator.HelperPool.Share(count, findStrip);
            if (calculator.Budget.Spend(count * order * (230L + (order / 4))))
                return false;
        }

        return true;
    }

    // Applies the last reflection to the leading block, and returns the block times the next reflection.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float* UpdateAndMultiply(Matrix matrix, int rows)
    {
        block = (matrix, rows, rows >= LeastSharedRows ? SharedParts : 1);
        if (block.Parts == 1)
            UpdatePart(0);
        else
            calculator.HelperPool.Share(block.Parts, updatePart);
        float* image = vectors[FirstImage];
        for (int part = 1; part < block.Parts; part++)
            Rows.AddScaled(image, 1, vectors[FirstImage + part], rows);

        // The kernel takes rows in pairs, so it may have passed the block by one.
        image[rows] = 0;
        return image;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdatePart(int part)
    {
        var (matrix, rows, parts) = block;
        vectors.Row(FirstImage + part).Clear();

        // Equal areas of the triangle.
        int first = (int)(rows * MathF.Sqrt((float)part / parts)) & ~1;
        int end = part == parts - 1 ? rows : (int)(rows * MathF.Sqrt((float)(part + 1) / parts)) & ~1;
        float* previous = reflections[rows + 1], update = vectors[2];
        float* next = reflections[rows], image = vectors[FirstImage + part];
        calculator.Kernels.UpdateAndMultiply(matrix!, first, end, previous, update, next, image);
    }

    // Turns x into the u for which I - u u' maps x on a multiple of the last unit vector, and returns that multiple.
    private static float MakeReflection(float* x, int length)
    {
        float norm = MathF.Sqrt(Rows.Dot(x, x, length));
        if (!(norm > LeastNorm))
        {
            new Span<float>(x, length).Clear();
            return 0;
        }

        float last = x[length - 1];
        float multiple = -MathF.CopySign(norm, last);
        x[length - 1] = last - multiple;
        Rows.SetScaled(x, 1 / MathF.Sqrt(norm * (norm + Math.Abs(last))), x, length);
        return multiple;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindStrip(int slot)
    {
        var (strip, pivots) = scratch[slot];
        int first = (firstStrip + slot) * Matrix.Strip;
        int count = Math.Min(Matrix.Strip, Vectors.Rows - first);
        long* places = stackalloc long[Matrix.Strip];
        double* found = stackalloc double[Matrix.Strip];
        for (int index = 0; index < count; index++)
            places[index] = order - 1 - first - index;
        for (int index = 0; index < count; index += Tridiagonal.Batch)
            tridiagonal.FindValues(places + index, found + index);
        for (int index = 0; index < count; index += Vector<double>.Count)
            tridiagonal.FindVectors(found + index, pivots.Start, strip.Start + index, strip.Stride);
        calculator.Kernels.Reflect(reflections, strip);
        for (int index = 0; index < count; index++)
        {
            values[first + index] = (float)found[index];
            float* source = strip.Start + index, target = Vectors[first + index];
            for (int entry = 0; entry < order; entry++, source += strip.Stride)
                target[entry] = *source;
        }
    }

    /// <summary>The working memory for one strip of eigenvectors.</summary>
    private readonly record struct Scratch(Matrix Strip, PinnedBuffer<Vector<double>> Pivots);
}
