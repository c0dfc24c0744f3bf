using HybridGis.Core;

namespace HybridGis.Hybrid.Pricing;

/// <summary>A set as a linear function of the prices: its value, plus each row's slack times that row's price.</summary>
internal sealed class PriceCut(bool[] set, double value, double[] slacks)
{
    public bool[] Set => set;

    public double[] Slacks => slacks;

    /// <summary>Its share in the mixture of sets that the last step came from.</summary>
    public double Weight { get; set; }

    public double At(double[] prices)
    {
        double sum = value;
        for (int row = 0; row < prices.Length; row++)
            sum += prices[row] * slacks[row];
        return sum;
    }
}

/// <summary>
/// The known sets as a model of the priced optimum, which is the highest of all sets' cuts. A proximal step finds
/// <code>the prices p >= 0 that minimise   max over the cuts of cut(p)  +  |p - centre|^2 / (2 reach)</code>
/// through its dual, a mixture of the cuts, by moving weight between two of them at a time. It only steers.
/// </summary>
internal sealed class Bundle
{
    private const int MostCuts = 60;

    /// <summary>A step's arithmetic is limited to about so many operations, within these numbers of moves.</summary>
    private const int MostOperations = 3_000_000, FewestMoves = 60, MostMoves = 1500;

    private const int Bisections = 60;

    private readonly List<PriceCut> cuts = [];

    public IReadOnlyList<PriceCut> Cuts => cuts;

    /// <summary>False if the set is there already.</summary>
    public bool Add(PriceCut cut)
    {
        if (cuts.Exists(known => known.Set.AsSpan().SequenceEqual(cut.Set)))
            return false;
        if (cuts.Count == MostCuts)
        {
            var lightest = cuts.MinBy(known => known.Weight)!;
            cuts.Remove(lightest);
            cut.Weight = lightest.Weight;
        }

        cut.Weight = cuts.Count == 0 ? 1 : cut.Weight;
        cuts.Add(cut);
        return true;
    }

    public PriceCut HighestAt(double[] prices) => cuts.MaxBy(cut => cut.At(prices))!;

    public double At(double[] prices) => HighestAt(prices).At(prices);

    public double[] Step(double[] centre, double reach, double tolerance, Budget budget)
    {
        // The prices before negative ones are raised to 0.
        double[] raw = [.. centre];
        foreach (var cut in cuts)
            AddScaled(raw, -reach * cut.Weight, cut.Slacks);
        int operationsPerMove = (cuts.Count + (Bisections / 4)) * (centre.Length + 1);
        int moves = Math.Clamp(MostOperations / operationsPerMove, FewestMoves, MostMoves);
        for (int move = 0; move < moves && !budget.Limits.ShouldStop(); move++)
        {
            budget.Spend(operationsPerMove);
            double[] prices = Clipped(raw);
            var highest = HighestAt(prices);
            var lowest = cuts.Where(cut => cut.Weight > 0).MinBy(cut => cut.At(prices))!;
            double lead = highest.At(prices) - lowest.At(prices);
            if (lead <= tolerance)
                break;
            double[] difference = [.. highest.Slacks.Zip(lowest.Slacks, (high, low) => high - low)];
            double amount = BestAmount(raw, difference, reach, lead, lowest.Weight);
            highest.Weight += amount;
            lowest.Weight -= amount;
            AddScaled(raw, -reach * amount, difference);
        }

        return Clipped(raw);
    }

    private static double[] Clipped(double[] raw) => Array.ConvertAll(raw, price => Math.Max(0, price));

    private static void AddScaled(double[] target, double factor, double[] addend)
    {
        for (int row = 0; row < target.Length; row++)
            target[row] += factor * addend[row];
    }

    // The weight to move so that the two cuts become level. The lead falls piecewise linearly with it.
    private static double BestAmount(double[] raw, double[] difference, double reach, double lead, double most)
    {
        var (low, high, amount) = (0.0, most, most);
        for (int bisection = 0; bisection < Bisections; bisection++)
        {
            var (left, slope) = (lead, 0.0);
            for (int row = 0; row < raw.Length; row++)
            {
                double moved = raw[row] - (reach * amount * difference[row]);
                left += (Math.Max(0, moved) - Math.Max(0, raw[row])) * difference[row];
                slope += moved > 0 ? reach * difference[row] * difference[row] : 0;
            }

            if (Math.Abs(left) <= 1e-9 * lead || (left > 0 && amount == most))
                break;
            (low, high) = left > 0 ? (amount, high) : (low, amount);
            double newton = amount + (left / slope);
            amount = newton > low && newton < high ? newton : (low + high) / 2;
        }

        return amount;
    }
}
