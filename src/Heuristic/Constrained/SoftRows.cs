using HybridGis.Core;

namespace HybridGis.Heuristic.Constrained;

/// <summary>
/// The rows of a problem as a search sees them: a set may break them, at a fine for each unit of excess.
/// A broken row's fine rises, and all fines fall while no row is broken. That keeps the search near the limits,
/// where the best sets lie.
/// </summary>
internal sealed class SoftRows
{
    /// <summary>A fine changes by this part at first, and by more each time that it moves the same way again.</summary>
    private const double FirstChange = 0.01, ChangeGrowth = 1.6, LargestChange = 1;

    /// <summary>
    /// Fines in units of a typical weight for a typical amount: that of a row without a price, and their range.
    /// </summary>
    private const double UnpricedFine = 0.02, LeastFine = 1e-4, LargestFine = 1e9;

    private readonly Row[] rows;
    private readonly RowIndex index;
    private readonly long[] excesses;
    private readonly double[] fines;
    private readonly double[] units;
    private readonly double[] rises;
    private double fall;
    private int brokenCount;

    public SoftRows(Problem problem, double typicalWeight)
    {
        rows = problem.Rows;
        index = problem.Index;
        excesses = new long[rows.Length];
        fines = new double[rows.Length];
        rises = new double[rows.Length];
        double Unit(Row row) => typicalWeight * Math.Max(1, row.Amounts.Length) / (1.0 + row.Amounts.Sum(Math.Abs));
        units = Array.ConvertAll(rows, Unit);
    }

    public bool AreMet => brokenCount == 0;

    /// <summary>The rows that a vertex stands in.</summary>
    public ReadOnlySpan<(int Row, long Amount)> Of(int vertex) => index[vertex];

    public bool IsBroken(int row) => excesses[row] > 0;

    /// <summary>Takes up a set. A row's price is about the least fine at which breaking it does not pay.</summary>
    public void Reset(bool[] chosen, double[] prices)
    {
        fall = FirstChange;
        Array.Fill(rises, FirstChange);
        for (int row = 0; row < rows.Length; row++)
        {
            excesses[row] = -rows[row].Slack(chosen);
            fines[row] = prices[row] > 0 ? prices[row] * (1 + (FirstChange / 10)) : UnpricedFine * units[row];
        }

        brokenCount = excesses.Count(excess => excess > 0);
    }

    /// <summary>Adds a vertex (sign 1) or drops it (sign -1), and returns by how much the fines rise.</summary>
    public double Shift(int vertex, int sign)
    {
        double rise = 0;
        foreach (var (row, amount) in index[vertex])
        {
            long before = excesses[row];
            long after = before + (sign * amount);
            excesses[row] = after;
            if (before <= 0 && after <= 0)
                continue;
            rise += fines[row] * (Math.Max(0, after) - Math.Max(0, before));
            brokenCount += (after > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
        }

        return rise;
    }

    public void DoubleFines()
    {
        foreach (ref double fine in fines.AsSpan())
            fine *= 2;
    }

    public void AdaptFines()
    {
        for (int row = 0; row < rows.Length; row++)
        {
            double factor = AreMet ? 1 / (1 + fall) : 1;
            if (IsBroken(row))
                factor = 1 + rises[row];
            fines[row] = Math.Clamp(fines[row] * factor, LeastFine * units[row], LargestFine * units[row]);

            // Among many rows, each is broken only now and then. Its rise must keep growing until all are met at once.
            if (IsBroken(row))
                rises[row] = Grown(rises[row]);
            else if (AreMet)
                rises[row] = FirstChange;
        }

        fall = AreMet ? Grown(fall) : FirstChange;
    }

    private static double Grown(double change) => Math.Min(LargestChange, ChangeGrowth * change);
}
