using HybridGis.Core;

namespace HybridGis.Exact.Bounds;

/// <summary>
/// The bound that every problem with rows has at once. A vertex's weight w is its profit and half of its rewards, so no
/// set is worth more than its weights. For a row ax &lt;= b and any price p >= 0, the row's vertices add at most
/// <code>p b + sum over them of max(0, w - p a)</code>
/// The best p is the ratio w / a at which the fractional knapsack is full. Rows without a common vertex add up, so the
/// rows are put in layers of such rows, and the lowest layer is the bound.
/// </summary>
internal static class KnapsackBound
{
    /// <summary>The bound, and the prices that give it.</summary>
    public static (long Bound, double[] Prices) Of(Problem problem)
    {
        long[] weights = DoubledWeights(problem);
        var prices = new double[problem.Rows.Length];
        var layers = new int[problem.Rows.Length];
        var nextLayers = new int[weights.Length];
        List<long> savings = [0];
        for (int place = 0; place < prices.Length; place++)
        {
            var row = problem.Rows[place];
            if (CriticalTerm(row, weights) is not int critical)
                continue;
            long weight = Math.Abs(weights[row.Vertices[critical]]), amount = Math.Abs(row.Amounts[critical]);
            prices[place] = weight / 2.0 / amount;
            layers[place] = TakeLayer(row, nextLayers);
            if (layers[place] == savings.Count)
                savings.Add(0);
            savings[layers[place]] += Saving(row, weights, weight, amount);
        }

        int lowest = savings.IndexOf(savings.Max());
        for (int place = 0; place < prices.Length; place++)
            prices[place] = layers[place] == lowest ? prices[place] : 0;
        long total = 0;
        foreach (long weight in weights)
            total += Math.Max(0, weight);
        return ((total - savings[lowest]) >> 1, prices);
    }

    // Doubled, so that halves are whole. In a set of at most k vertices, each earns at most its k - 1 largest rewards.
    private static long[] DoubledWeights(Problem problem)
    {
        var graph = problem.Graph;
        int mostPartners = Math.Max(0, MostVertices(problem) - 1);
        var weights = new long[graph.VertexCount];
        for (int vertex = 0; vertex < weights.Length; vertex++)
        {
            var penalties = graph.Penalties(vertex);
            if (penalties.Length > mostPartners && graph.Potential(vertex) > graph.Profits[vertex])
            {
                long[] sorted = [.. penalties];
                Array.Sort(sorted);
                penalties = sorted.AsSpan(0, mostPartners);
            }

            weights[vertex] = 2 * graph.Profits[vertex];
            foreach (long penalty in penalties)
                weights[vertex] -= Math.Min(0, penalty);
        }

        return weights;
    }

    // A row over all vertices holds no more of them than of its smallest amounts.
    private static int MostVertices(Problem problem)
    {
        int most = problem.Graph.VertexCount;
        foreach (var row in problem.Rows)
        {
            if (row.Vertices.Length < problem.Graph.VertexCount || Array.Exists(row.Amounts, amount => amount < 0))
                continue;
            long[] sorted = [.. row.Amounts];
            Array.Sort(sorted);
            int count = 0;
            for (long room = row.Limit; count < most && sorted[count] <= room; count++)
                room -= sorted[count];
            most = count;
        }

        return most;
    }

    // As the price rises, vertices that fill the row leave and those that ease it join. This is the last that must.
    // Null if the vertices of positive weight meet the row as they are.
    private static int? CriticalTerm(Row row, long[] weights)
    {
        long excess = -row.Limit;
        var terms = new int[row.Vertices.Length];
        var ratios = new double[terms.Length];
        int count = 0;
        for (int term = 0; term < terms.Length; term++)
        {
            long weight = weights[row.Vertices[term]], amount = row.Amounts[term];
            excess += weight > 0 ? amount : 0;
            if (weight > 0 ? amount <= 0 : amount >= 0)
                continue;
            (terms[count], ratios[count]) = (term, (double)weight / amount);
            count++;
        }

        if (excess <= 0)
            return null;
        Array.Sort(ratios, terms, 0, count);
        foreach (int term in terms.AsSpan(0, count))
        {
            excess -= Math.Abs(row.Amounts[term]);
            if (excess <= 0)
                return term;
        }

        return null;
    }

    // The first layer above all that hold one of the row's vertices.
    private static int TakeLayer(Row row, int[] nextLayers)
    {
        int layer = 0;
        foreach (int vertex in row.Vertices)
            layer = Math.Max(layer, nextLayers[vertex]);
        foreach (int vertex in row.Vertices)
            nextLayers[vertex] = layer + 1;
        return layer;
    }

    // How much less than their positive weights the row's vertices add, at the price numerator / denominator.
    private static long Saving(Row row, long[] weights, long numerator, long denominator)
    {
        Int128 saving = -(Int128)numerator * row.Limit;
        for (int term = 0; term < row.Vertices.Length; term++)
        {
            var weight = (Int128)weights[row.Vertices[term]] * denominator;
            saving += Int128.Max(0, weight) - Int128.Max(0, weight - ((Int128)numerator * row.Amounts[term]));
        }

        // What a set adds is whole, so the saving may be rounded up.
        return saving <= 0 ? 0 : (long)((saving + denominator - 1) / denominator);
    }
}
