using HybridGis.Core;

namespace HybridGis.Exact.Clusters;

/// <summary>
/// Divides each item's weight among its clusters so that the sum of their optima is small. It is a proximal bundle
/// method: each cluster mixes its known patterns, and a cluster that uses an item more than the others do gets less
/// of its weight.
/// <code>share = centre - step * the item's step scale * (the cluster's usage - the mean usage of the item's clusters)</code>
/// Only the rounded shares count for the bound, and their sum never changes.
/// </summary>
internal sealed class Sharing(Graph graph, long scale)
{
    /// <summary>The sizes of all shares sum to at most this, so that no sum of them overflows.</summary>
    private const long MostSumOfShares = 1L << 58;

    /// <summary>A vertex has several edges, and all their shares move at once.</summary>
    private const double EdgeStepScale = 0.5;

    /// <summary>The step grows slowly while the bound falls, and shrinks fast when it rises.</summary>
    private const double ShortestStep = 1e-4, StepAfterGain = 1.1, StepAfterLoss = 0.7;

    /// <summary>New clusters know few patterns yet, so long steps would overshoot.</summary>
    private const double StepAfterMerging = 0.5, ShortestFirstStep = 0.01;

    /// <summary>The most Frank-Wolfe steps in one visit to a cluster, which keeps a visit cheap beside a solve.</summary>
    private const int MovesIfEnumerated = 2, MovesIfSolved = 4;

    /// <summary>Patterns whose values differ by less than this, in scaled weights, count as equally good.</summary>
    private const double LeastDifference = 0.01;

    /// <summary>Keeps the line search from dividing by 0 when two patterns differ in no shared item.</summary>
    private const double LeastCurvature = 1e-9;

    private readonly SharedEdges edges = new(graph);
    private Item[] items = [];
    private double[] shares = [];
    private double[] direction = [];

    // How far a disagreement moves a share, as a part of the item's step scale.
    private double step = 1;

    /// <summary>How much of a vertex its clusters choose, on average.</summary>
    public double Usage(int vertex) => items[vertex].MeanUsage;

    /// <summary>A vertex's fractionality, which is how far its usage is from 0 and 1, times the size of its weights.</summary>
    public double Doubt(int vertex)
    {
        double fractionality = Math.Max(0, Math.Min(Usage(vertex), 1 - Usage(vertex)));
        return fractionality * items[vertex].StepScale / scale;
    }

    /// <summary>Gives the first clusters equal shares of each profit.</summary>
    public void ShareEvenly(List<Cluster> clusters)
    {
        var owners = new int[graph.VertexCount];
        var unshared = graph.Profits.ConvertAll(profit => scale * profit);
        foreach (var cluster in clusters)
        {
            foreach (int vertex in cluster.Vertices)
                owners[vertex]++;
        }

        foreach (var cluster in clusters)
        {
            for (int own = 0; own < cluster.Vertices.Length; own++)
            {
                int vertex = cluster.Vertices[own];
                long share = unshared[vertex] / owners[vertex];
                owners[vertex]--;
                unshared[vertex] -= share;
                cluster.SetShare(own, share);
            }
        }
    }

    /// <summary>Takes up a new list of clusters, and returns the steps taken.</summary>
    public long Adopt(List<Cluster> clusters)
    {
        step = Math.Max(StepAfterMerging * step, ShortestFirstStep);
        var ends = edges.Link(clusters);
        items = new Item[graph.VertexCount + ends.Count];
        long links = 0;
        int largest = 0;
        foreach (var cluster in clusters)
        {
            links += cluster.Items.Length;
            largest = Math.Max(largest, cluster.Items.Length);
            for (int own = 0; own < cluster.Items.Length; own++)
            {
                ref var item = ref items[cluster.Items[own]];
                item.Owners++;
                item.MeanUsage += (cluster.Usage[own] - item.MeanUsage) / item.Owners;
            }
        }

        shares = new double[largest];
        direction = new double[largest];
        double[] magnitudes = Array.ConvertAll(Graph.Sequence(graph.VertexCount), Magnitude);
        for (int index = 0; index < items.Length; index++)
        {
            bool isVertex = index < magnitudes.Length;
            double magnitude = isVertex ? magnitudes[index] : EdgeMagnitude(ends[index - magnitudes.Length], magnitudes);
            items[index].StepScale = scale * magnitude / Math.Cbrt(items[index].Owners);
        }

        return 40 * links;
    }

    /// <summary>Lengthens the step after a round that lowered the bound, and shortens it after one that overshot.</summary>
    public void AdaptStep(bool improved) => step = Math.Clamp(step * (improved ? StepAfterGain : StepAfterLoss), ShortestStep, 1);

    /// <summary>Moves weight from a cluster's worst pattern in use to its best, and returns the steps taken.</summary>
    public long Balance(Cluster cluster)
    {
        int count = cluster.Items.Length;
        for (int own = 0; own < count; own++)
            shares[own] = Share(cluster, own);
        int mostMoves = cluster.IsEnumerated ? MovesIfEnumerated : MovesIfSolved;
        int moves = 0;
        while (moves < mostMoves && TryFrankWolfeStep(cluster))
            moves++;
        return 40 + ((1L + moves) * (4 + cluster.Patterns.Length) * (2 + (count / 6)));
    }

    /// <summary>Makes the current shares the centre, and writes them to the clusters' graphs as whole numbers.</summary>
    /// <returns>The steps taken.</returns>
    public long Recentre(List<Cluster> clusters)
    {
        long links = 0;
        foreach (var cluster in clusters)
        {
            links += cluster.Items.Length;
            for (int own = 0; own < cluster.Items.Length; own++)
            {
                ref var item = ref items[cluster.Items[own]];
                cluster.Centre[own] = Share(cluster, own);

                // Any shares with the right sum are valid, so they may be kept to a size.
                double largest = (double)MostSumOfShares / ((double)items.Length * item.Owners);
                long rounded = (long)Math.Round(Math.Clamp(cluster.Centre[own], -largest, largest));
                item.Unshared += cluster.Share(own) - rounded;
                cluster.SetShare(own, rounded);
            }
        }

        // The first cluster of each item takes what rounding left over, so the sum of its shares is exact.
        foreach (var cluster in clusters)
        {
            for (int own = 0; own < cluster.Items.Length; own++)
            {
                ref var item = ref items[cluster.Items[own]];
                if (item.Unshared != 0)
                    cluster.SetShare(own, cluster.Share(own) + item.Unshared);
                item.Unshared = 0;
            }
        }

        return (40L * clusters.Count) + (4 * links);
    }

    private static double EdgeMagnitude((int First, int Second) ends, double[] magnitudes) =>
        EdgeStepScale * Math.Min(magnitudes[ends.First], magnitudes[ends.Second]);

    private double Magnitude(int vertex) =>
        Math.Max(1, (Math.Abs(graph.Profits[vertex]) + Math.Abs(graph.Potential(vertex))) / 2.0);

    private double Share(Cluster cluster, int own)
    {
        ref var item = ref items[cluster.Items[own]];
        return cluster.Centre[own] - (step * item.StepScale * (cluster.Usage[own] - item.MeanUsage));
    }

    // One pairwise Frank-Wolfe step, with an exact line search. False if no pattern in use is worse than the best.
    private bool TryFrankWolfeStep(Cluster cluster)
    {
        var patterns = cluster.Patterns;
        ref Pattern best = ref patterns[0], worst = ref patterns[0];
        double bestValue = double.NegativeInfinity, worstValue = double.PositiveInfinity;
        double[] current = shares;
        foreach (ref var pattern in patterns)
        {
            double value = pattern.Fixed;
            foreach (int own in pattern.Items)
                value += current[own];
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

        if (bestValue - worstValue < LeastDifference)
            return false;
        int[] numbers = cluster.Items;
        Array.Clear(direction, 0, numbers.Length);
        foreach (int own in best.Items)
            direction[own]++;
        foreach (int own in worst.Items)
            direction[own]--;
        double curvature = LeastCurvature;
        for (int own = 0; own < numbers.Length; own++)
            curvature += direction[own] == 0 ? 0 : Curvature(items[numbers[own]]);

        double moved = Math.Min(worst.Weight, (bestValue - worstValue) / curvature);
        best.Weight += moved;
        worst.Weight -= moved;
        for (int own = 0; own < numbers.Length; own++)
        {
            if (direction[own] == 0)
                continue;
            ref var item = ref items[numbers[own]];
            double change = moved * direction[own];
            cluster.Usage[own] += change;
            item.MeanUsage += change / item.Owners;
            current[own] -= change * Curvature(item);
        }

        return true;
    }

    private double Curvature(in Item item) => step * item.StepScale * (1 - (1.0 / item.Owners));

    /// <summary>A vertex or a shared edge, over all of its clusters.</summary>
    private struct Item
    {
        public double MeanUsage;

        /// <summary>How far its shares move for a full disagreement at the longest step: an inverse proximal weight.</summary>
        public double StepScale;

        /// <summary>What rounding has taken from its shares, during <see cref="Recentre"/>.</summary>
        public long Unshared;

        /// <summary>The number of clusters that hold it.</summary>
        public int Owners;
    }
}
