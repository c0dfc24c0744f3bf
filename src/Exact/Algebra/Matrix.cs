namespace HybridGis.Exact.Algebra;

/// <summary>
/// A single-precision matrix, row by row, that keeps its memory from one shape to the next. Rows are padded with
/// zeros to whole strips, so that no kernel needs a loop for the last few columns.
/// </summary>
internal sealed unsafe class Matrix
{
    /// <summary>The most columns that a kernel handles at once: two of the widest registers.</summary>
    public const int Strip = 32;

    /// <summary>One more cache line in each row keeps the entries of a column from evicting one another.</summary>
    private const int Skew = 16;

    private readonly PinnedBuffer<float> buffer = new();
    private int capacity;

    public int Rows { get; private set; }

    public int Columns { get; private set; }

    /// <summary>The distance from one row to the next.</summary>
    public int Stride { get; private set; }

    public float* Start => buffer.Start;

    /// <summary>All entries, with the padding.</summary>
    public Span<float> Entries => new(Start, Rows * Stride);

    public float* this[int row] => buffer.Start + ((nint)row * Stride);

    public static int Padded(int columns) => (columns + Strip - 1) / Strip * Strip;

    /// <summary>Becomes a matrix of zeros.</summary>
    public void Reset(int rows, int columns)
    {
        Rows = rows;
        Columns = columns;
        Stride = Padded(columns) + Skew;

        // Some spare rows keep a matrix that grows row by row from moving each time.
        if (rows * Stride >= capacity)
            capacity = (rows + (rows / 16) + 1) * Stride;
        buffer.Reserve(capacity);
        Entries.Clear();
    }

    public Span<float> Row(int row) => new(this[row], Columns);
}
