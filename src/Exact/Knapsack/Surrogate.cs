using System.Numerics;
using HybridGis.Core;

namespace HybridGis.Exact.Knapsack;

/// <summary>One row in place of all: their sum, each times its price. Every set that meets the rows meets this one.</summary>
/// <param name="Row">The sum, divided and rounded down.</param>
/// <param name="Multipliers">The prices in whole numbers.</param>
/// <param name="Divisor">What the sum was divided by.</param>
internal sealed record Surrogate(Row Row, BigInteger[] Multipliers, BigInteger Divisor)
{
    /// <summary>Leaves half of a word to the price.</summary>
    private const int AmountBits = 28;

    /// <summary>The largest multiplier has so many bits, and the others keep their ratios to it.</summary>
    private const int MultiplierBits = 70;

    /// <param name="problem">The rows.</param>
    /// <param name="prices">One for each row. If none is positive, the rows that only fill up count alike.</param>
    public static Surrogate Of(Problem problem, double[] prices)
    {
        if (!Array.Exists(prices, price => price > 0))
            prices = Array.ConvertAll(problem.Rows, row => row.Amounts.All(amount => amount > 0) ? 1.0 / Math.Max(1, row.Limit) : 0);
        double highest = prices.DefaultIfEmpty().Max();
        var amounts = new BigInteger[problem.Graph.VertexCount];
        BigInteger limit = 0;
        BigInteger[] multipliers = [.. problem.Rows.Zip(prices, Multiplier)];
        foreach (var (row, multiplier) in problem.Rows.Zip(multipliers))
        {
            if (multiplier.IsZero)
                continue;
            limit += multiplier * row.Limit;
            for (int term = 0; term < row.Vertices.Length; term++)
                amounts[row.Vertices[term]] += multiplier * row.Amounts[term];
        }

        return new(Row.Covering(Graph.Sequence(amounts.Length), amounts, limit, AmountBits), multipliers, Row.Divisor(amounts, AmountBits));

        // A row that only keeps a place has other numbers in a certificate.
        BigInteger Multiplier(Row row, double price) =>
            price / highest > 0 && !ReferenceEquals(row, Row.None) ? new BigInteger(Math.ScaleB(price / highest, MultiplierBits)) : 0;
    }
}
