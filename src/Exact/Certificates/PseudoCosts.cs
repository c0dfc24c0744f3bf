namespace HybridGis.Exact.Certificates;

/// <summary>What rounding each column up or down has cost the relaxation so far, for each unit that it moved.</summary>
internal sealed class PseudoCosts(int columns)
{
    private const double LeastCost = 1e-6;

    // By column and direction. The last entry is for all together, and stands in for those that have no record.
    private readonly (double Sum, int Count)[] records = new (double, int)[(2 * columns) + 1];

    public void Note(int column, bool isUp, double cost)
    {
        foreach (int place in (ReadOnlySpan<int>)[Place(column, isUp), records.Length - 1])
            records[place] = (records[place].Sum + Math.Max(0, cost), records[place].Count + 1);
    }

    /// <summary>It is high if both branches should lower the bound.</summary>
    public double Score(int column, double value) => Mean(Place(column, false)) * value * Mean(Place(column, true)) * (1 - value);

    private static int Place(int column, bool isUp) => (2 * column) + (isUp ? 1 : 0);

    private double Mean(int place)
    {
        var (sum, count) = records[place].Count > 0 ? records[place] : records[^1];
        return Math.Max(LeastCost, sum / Math.Max(1, count));
    }
}
