using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HybridGis.Exact.BranchAndCut.Simplex;

/// <summary>
/// Gaussian elimination of a sparse square matrix, in an order that keeps it sparse: rows with one entry first, and
/// otherwise the shortest column, at its shortest row among those with a large enough entry.
/// </summary>
internal sealed class Markowitz
{
    /// <summary>A pivot is at least this part of its column's largest entry.</summary>
    private const double Threshold = 0.1;

    /// <summary>A column with no entry this large depends on the others.</summary>
    private const double LeastPivot = 1e-9;

    private const double Negligible = 1e-13;

    /// <summary>Longer columns share one queue.</summary>
    private const int LongestSorted = 64;

    private readonly List<List<Entry>> columns = [];

    // The columns that have, or once had, an entry in each row.
    private readonly List<List<int>> patterns = [];
    private readonly Stack<int>[] byLength = [.. Enumerable.Range(0, LongestSorted + 1).Select(_ => new Stack<int>())];
    private readonly Stack<int> singleRows = [];
    private int[] rowLengths = [];
    private int[] places = [];
    private bool[] isDone = [];
    private int shortest;

    /// <summary>The pivots, in their order.</summary>
    public List<(int Row, int Column, double Value)> Pivots { get; } = [];

    /// <summary>For each pivot, the multiples of its row that were taken from the others.</summary>
    public SparseVectors Lower { get; } = new();

    /// <summary>For each pivot, the rest of its row, by column.</summary>
    public SparseVectors Upper { get; } = new();

    public long Steps { get; private set; }

    public void Begin(int order)
    {
        while (columns.Count < order)
        {
            columns.Add([]);
            patterns.Add([]);
        }

        if (rowLengths.Length < order)
            (rowLengths, places, isDone) = (new int[2 * order], new int[2 * order], new bool[2 * order]);
        for (int index = 0; index < order; index++)
        {
            patterns[index].Clear();
            (rowLengths[index], places[index], isDone[index]) = (0, -1, true);
        }

        Pivots.Clear();
        Lower.Truncate(0);
        Upper.Truncate(0);
        Steps = 4L * order;
    }

    /// <summary>Gives the matrix a column, without its entries in some rows that have their pivots already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetColumn(int column, ReadOnlySpan<Entry> entries, ReadOnlySpan<bool> isLeftOut)
    {
        var own = columns[column];
        own.Clear();
        foreach (var entry in entries)
        {
            if (isLeftOut[entry.Index])
                continue;
            own.Add(entry);
            patterns[entry.Index].Add(column);
            rowLengths[entry.Index]++;
        }

        isDone[column] = false;
        Enqueue(column);
        Steps += 4L * entries.Length;
    }

    /// <summary>Finds the pivots. A singular matrix leaves some rows and columns without one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int order)
    {
        for (int row = 0; row < order; row++)
        {
            if (rowLengths[row] == 1)
                singleRows.Push(row);
        }

        while (true)
        {
            if (singleRows.TryPop(out int row))
                TryRow(row);
            else if (NextColumn() is int column)
                Eliminate(column, BestPlace(column));
            else
                return;
        }
    }

    private void Enqueue(int column)
    {
        int length = Math.Min(columns[column].Count, LongestSorted);
        byLength[length].Push(column);
        shortest = Math.Min(shortest, length);
    }

    private int? NextColumn()
    {
        for (; shortest <= LongestSorted; shortest++)
        {
            while (byLength[shortest].TryPop(out int column))
            {
                if (!isDone[column] && Math.Min(columns[column].Count, LongestSorted) == shortest)
                    return column;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryRow(int row)
    {
        if (rowLengths[row] != 1)
            return;
        foreach (int column in CollectionsMarshal.AsSpan(patterns[row]))
        {
            if (isDone[column])
                continue;
            int place = BestPlace(column);
            if (place >= 0 && rowLengths[columns[column][place].Index] == 1)
                Eliminate(column, place);
            return;
        }
    }

    // The place of a column's best pivot, or -1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestPlace(int column)
    {
        var entries = CollectionsMarshal.AsSpan(columns[column]);
        double least = LeastPivot;
        foreach (var entry in entries)
            least = Math.Max(least, Threshold * Math.Abs(entry.Value));
        int best = -1;
        for (int place = 0; place < entries.Length; place++)
        {
            if (Math.Abs(entries[place].Value) >= least && (best < 0 || rowLengths[entries[place].Index] < rowLengths[entries[best].Index]))
                best = place;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int column, int place)
    {
        isDone[column] = true;
        var entries = CollectionsMarshal.AsSpan(columns[column]);
        foreach (var entry in entries)
        {
            if (--rowLengths[entry.Index] == 1)
                singleRows.Push(entry.Index);
        }

        if (place < 0)
            return;
        var (row, pivot) = entries[place];
        foreach (var (other, value) in entries)
        {
            if (other != row && Math.Abs(value) > Negligible)
                Lower.Add(other, value / pivot);
        }

        Lower.EndVector();
        Pivots.Add((row, column, pivot));
        foreach (int other in CollectionsMarshal.AsSpan(patterns[row]))
        {
            if (!isDone[other])
                Update(other, row, Lower[Lower.Count - 1]);
        }

        Upper.EndVector();
        rowLengths[row] = 0;
        Steps += 30 + (6L * entries.Length);
    }

    // Moves a column's entry in the pivot's row to the upper factor, and takes the row's multiples from its other entries.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(int column, int row, ReadOnlySpan<Entry> multiples)
    {
        var own = columns[column];
        var entries = CollectionsMarshal.AsSpan(own);
        int at = 0;
        while (entries[at].Index != row)
            at++;
        double value = entries[at].Value;
        entries[at] = entries[^1];
        own.RemoveAt(own.Count - 1);
        Steps += 10 + (2L * (entries.Length + multiples.Length));
        if (Math.Abs(value) > Negligible)
        {
            Upper.Add(column, value);
            Subtract(column, value, multiples);
        }

        Enqueue(column);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Subtract(int column, double factor, ReadOnlySpan<Entry> multiples)
    {
        if (multiples.IsEmpty)
            return;
        var own = columns[column];
        for (int place = 0; place < own.Count; place++)
            places[own[place].Index] = place;
        foreach (var (row, multiple) in multiples)
        {
            if (places[row] >= 0)
            {
                CollectionsMarshal.AsSpan(own)[places[row]].Value -= factor * multiple;
                continue;
            }

            own.Add(new Entry(row, -factor * multiple));
            patterns[row].Add(column);
            rowLengths[row]++;
        }

        foreach (var entry in CollectionsMarshal.AsSpan(own))
            places[entry.Index] = -1;
    }
}
