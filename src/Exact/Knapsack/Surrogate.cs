using System.Numerics;
using HybridGis.Core;

namespace HybridGis.Exact.Knapsack;

/// <summary>One row in place of all: their sum, each times its price. Every set that meets the rows meets this one.</summary>
internal static class Surrogate
{
    /// <summary>Leaves half of a word to the price.</summary>
    private const int AmountBits = 28;

    /// <summary>The largest multiplier has so many bits, and the others keep their ratios to it.</summary>
    private const int MultiplierBits = 70;

    /// <param name="problem">The rows.</param>
    /// <param name="prices">One for each row. If none is positive, the rows that only fill up count alike.</param>
    public static Row Of(Problem problem, double[] prices)
    {
        if (!Array.Exists(prices, price => price > 0))
            prices = Array.ConvertAll(problem.Rows, row => row.Amounts.All(amount => amount > 0) ? 1.0 / Math.Max(1, row.Limit) : 0);
        double highest = prices.DefaultIfEmpty().Max();
        var amounts = new BigInteger[problem.Graph.VertexCount];
        BigInteger limit = 0;
        foreach (var (row, price) in problem.Rows.Zip(prices))
        {
            if (!(price / highest > 0))
                continue;
            var multiplier = new BigInteger(Math.ScaleB(price / highest, MultiplierBits));
            limit += multiplier * row.Limit;
            for (int term = 0; term < row.Vertices.Length; term++)
                amounts[row.Vertices[term]] += multiplier * row.Amounts[term];
        }

        return Row.Covering(Graph.Sequence(amounts.Length), amounts, limit, AmountBits);
    }
}
