using HybridGis.Core;

namespace HybridGis.Exact.Dense;

/// <summary>
/// A vertex's toll is its share of a typical penalty on its edges. Tolls are fitted such that most positive penalties are
/// at least the sum of their ends' tolls. Any that are not negative are valid in <see cref="PenaltyDiscount{T, TBits}"/>.
/// </summary>
internal static class Tolls
{
    public static double[] Fit(Graph graph)
    {
        var tolls = new double[graph.VertexCount];
        double total = 0, pairs = 0;
        for (int vertex = 0; vertex < tolls.Length; vertex++)
        {
            long sum = 0, count = 0;
            foreach (long penalty in graph.Penalties(vertex))
            {
                if (penalty <= 0)
                    continue;
                sum += penalty;
                count++;
            }

            tolls[vertex] = (double)sum / Math.Max(1, count);
            total += sum;
            pairs += count;
        }

        // Least squares for p(u, v) = toll(u) + toll(v), then lowered by the mean error of that fit.
        double mean = total / Math.Max(1, pairs);
        double error = 0;
        for (int vertex = 0; vertex < tolls.Length; vertex++)
        {
            var others = graph.Removable(vertex);
            var penalties = graph.Penalties(vertex);
            for (int edge = 0; edge < others.Length && others[edge] < vertex; edge++)
            {
                if (penalties[edge] > 0)
                    error += 2 * Math.Abs(tolls[vertex] + tolls[others[edge]] - mean - penalties[edge]);
            }
        }

        double cut = (mean + (error / Math.Max(1, pairs))) / 2;
        for (int vertex = 0; vertex < tolls.Length; vertex++)
            tolls[vertex] = Math.Max(0, tolls[vertex] - cut);
        return tolls;
    }
}
