using HybridGis.Core;

namespace HybridGis.Exact.Clusters;

/// <summary>
/// Divides each profit among the vertex's clusters so that the sum of their optima is small. It is a proximal
/// bundle method: each cluster mixes its known patterns, and a cluster that uses a vertex more than the others do
/// gets less of its profit. Only the rounded shares count for the bound, and they always sum to the profit.
/// </summary>
internal sealed class ProfitSharing(Graph graph, long scale)
{
    private readonly int[] owners = new int[graph.VertexCount];
    private readonly double[] meanUsage = new double[graph.VertexCount];
    private readonly double[] stiffness = new double[graph.VertexCount];
    private readonly double[] largestShares = new double[graph.VertexCount];
    private readonly long[] unshared = new long[graph.VertexCount];
    private double[] shares = [];
    private double[] direction = [];

    // How far a disagreement moves a share, as a part of the vertex's weight.
    private double step = 1;

    /// <summary>How much of a vertex its clusters choose, on average.</summary>
    public double Usage(int vertex) => meanUsage[vertex];

    /// <summary>How far the clusters are from deciding a vertex, weighted by what is at stake.</summary>
    public double Doubt(int vertex) => Math.Max(0, Math.Min(meanUsage[vertex], 1 - meanUsage[vertex])) * stiffness[vertex] / scale;

    /// <summary>Takes up a new list of clusters. If <paramref name="evenly"/>, each profit is split equally.</summary>
    public void Adopt(List<Cluster> clusters, bool evenly)
    {
        Array.Clear(owners);
        Array.Clear(meanUsage);
        int largest = 0;
        // Merged clusters know few patterns yet, so long steps would overshoot.
        step = Math.Max(0.3 * step, 0.01);
        foreach (var cluster in clusters)
        {
            largest = Math.Max(largest, cluster.Vertices.Length);
            foreach (int vertex in cluster.Vertices)
                owners[vertex]++;
        }

        (shares, direction) = (new double[largest], new double[largest]);
        for (int vertex = 0; vertex < owners.Length; vertex++)
        {
            stiffness[vertex] = scale * Math.Max(1, (Math.Abs(graph.Profits[vertex]) + Math.Abs(graph.Potential(vertex))) / 2.0) / Math.Cbrt(owners[vertex]);
            largestShares[vertex] = (double)(1L << 58) / owners.Length / owners[vertex];
        }

        foreach (var cluster in clusters)
        {
            for (int own = 0; own < cluster.Vertices.Length; own++)
            {
                int vertex = cluster.Vertices[own];
                meanUsage[vertex] += cluster.Usage[own] / owners[vertex];
                if (evenly)
                    cluster.Centre[own] = (double)scale * graph.Profits[vertex] / owners[vertex];
            }
        }
    }

    /// <summary>Lengthens the step after a round that lowered the bound, and shortens it after one that overshot.</summary>
    public void AdaptStep(bool improved) => step = Math.Clamp(step * (improved ? 1.1 : 0.7), 1e-4, 1);

    /// <summary>Moves weight from a cluster's worst pattern in use to its best, and returns the steps taken.</summary>
    public long Balance(Cluster cluster)
    {
        int[] vertices = cluster.Vertices;
        for (int own = 0; own < vertices.Length; own++)
            shares[own] = Share(cluster, own);
        int moves = 0;
        while (moves++ < (cluster.IsEnumerated ? 2 : 4) && Shift(cluster))
        {
        }

        return 40 + ((long)moves * (4 + cluster.Patterns.Length) * (2 + (vertices.Length / 3)));
    }

    /// <summary>Makes the current shares the centre, and writes them to the clusters' graphs as whole numbers.</summary>
    /// <returns>The steps taken.</returns>
    public long Settle(List<Cluster> clusters)
    {
        for (int vertex = 0; vertex < unshared.Length; vertex++)
            unshared[vertex] = scale * graph.Profits[vertex];
        foreach (var cluster in clusters)
        {
            for (int own = 0; own < cluster.Vertices.Length; own++)
                unshared[cluster.Vertices[own]] -= cluster.Graph.Profits[own] = Round(cluster.Centre[own] = Share(cluster, own), cluster.Vertices[own]);
        }

        foreach (var cluster in clusters)
        {
            for (int own = 0; own < cluster.Vertices.Length; own++)
            {
                cluster.Graph.Profits[own] += unshared[cluster.Vertices[own]];
                unshared[cluster.Vertices[own]] = 0;
            }
        }

        return 60L * clusters.Count;
    }

    // Any shares that sum to the profit are valid, so they are kept to a size at which no sum can overflow.
    private long Round(double share, int vertex) => (long)Math.Round(Math.Clamp(share, -largestShares[vertex], largestShares[vertex]));

    private double Share(Cluster cluster, int own)
    {
        int vertex = cluster.Vertices[own];
        return cluster.Centre[own] - (step * stiffness[vertex] * (cluster.Usage[own] - meanUsage[vertex]));
    }

    // One pairwise Frank-Wolfe step, with an exact line search.
    private bool Shift(Cluster cluster)
    {
        var patterns = cluster.Patterns;
        ref Pattern best = ref patterns[0], worst = ref patterns[0];
        (double bestValue, double worstValue) = (double.NegativeInfinity, double.PositiveInfinity);
        foreach (ref var pattern in patterns)
        {
            double value = -pattern.Penalty;
            foreach (int member in pattern.Members)
                value += shares[member];
            if (value > bestValue)
            {
                best = ref pattern;
                bestValue = value;
            }

            if (value < worstValue && pattern.Weight > 0)
            {
                worst = ref pattern;
                worstValue = value;
            }
        }

        if (bestValue - worstValue < 0.01)
            return false;
        int[] vertices = cluster.Vertices;
        Array.Clear(direction, 0, vertices.Length);
        foreach (int member in best.Members)
            direction[member]++;
        foreach (int member in worst.Members)
            direction[member]--;
        double curvature = 1e-9;
        for (int own = 0; own < vertices.Length; own++)
            curvature += direction[own] == 0 ? 0 : Curvature(vertices[own]);

        double moved = Math.Min(worst.Weight, (bestValue - worstValue) / curvature);
        (best.Weight, worst.Weight) = (best.Weight + moved, worst.Weight - moved);
        for (int own = 0; own < vertices.Length; own++)
        {
            if (direction[own] == 0)
                continue;
            double change = moved * direction[own];
            cluster.Usage[own] += change;
            meanUsage[vertices[own]] += change / owners[vertices[own]];
            shares[own] -= change * Curvature(vertices[own]);
        }

        return true;
    }

    private double Curvature(int vertex) => step * stiffness[vertex] * (1 - (1.0 / owners[vertex]));
}
