using HybridGis.Core;

namespace HybridGis.Hybrid.Pricing;

/// <summary>
/// Chooses the vertex to branch on. It must be in some sets of the mixture and not in others, so that both branches lose
/// some of them. A branch gains most if those sets are costly to mend, or if the prices must move far without them.
/// </summary>
internal sealed class PricedBranching
{
    /// <summary>A share this near to 0 or 1 is rounding.</summary>
    private const double LeastDoubt = 1e-12;

    private readonly Graph graph;
    private readonly PriceCut[] mixture;
    private readonly double[] shares, charges;

    private PricedBranching(Problem problem, PriceSearch settled)
    {
        (graph, mixture) = (problem.Graph, [.. settled.Mixture]);
        (shares, charges) = (new double[graph.VertexCount], problem.Charges(settled.Prices));
        foreach (var cut in mixture)
        {
            foreach (int vertex in Graph.Members(cut.Set))
                shares[vertex] += cut.Weight;
        }
    }

    public static int Vertex(Problem problem, PriceSearch settled) =>
        new PricedBranching(problem, settled).MostTelling() ?? Math.Max(0, Array.IndexOf(settled.AtPrices.Set, true));

    private double Doubt(int vertex) => shares[vertex] * (1 - shares[vertex]);

    private int? MostTelling()
    {
        int[] doubtful = Array.FindAll(Graph.Sequence(shares.Length), vertex => Doubt(vertex) > LeastDoubt);
        double allCharges = 1 + doubtful.Sum(vertex => Math.Abs(charges[vertex]));
        return doubtful.Length == 0 ? null : doubtful.MaxBy(vertex =>
        {
            double priceMove = charges[vertex] * charges[vertex] / allCharges;
            return Doubt(vertex) * (Math.Log(2 + graph.Degree(vertex)) + MendingCost(vertex) + priceMove);
        });
    }

    // The geometric mean of what the sets lose by dropping the vertex, and by taking it.
    private double MendingCost(int vertex)
    {
        double dropping = 0, taking = 0;
        foreach (var cut in mixture)
        {
            double gain = PricedGain(vertex, cut.Set);
            if (cut.Set[vertex])
                dropping += cut.Weight * gain;
            else
                taking -= cut.Weight * gain;
        }

        return Math.Sqrt(Math.Max(0, dropping) * Math.Max(0, taking) / Doubt(vertex));
    }

    private double PricedGain(int vertex, bool[] set)
    {
        double gain = graph.Gain(vertex, set) - charges[vertex];
        foreach (int blocker in graph.Permanent(vertex))
            gain -= set[blocker] ? Math.Max(0, graph.Profits[blocker] - charges[blocker]) : 0;
        return gain;
    }
}
