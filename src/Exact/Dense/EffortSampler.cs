using HybridGis.Core;

namespace HybridGis.Exact.Dense;

/// <summary>
/// Estimates the steps that branch and bound needs for open nodes, by stratified sampling of its tree. At each depth
/// the nodes with about as many branches form a stratum, and a few of them stand for all. Small ones are searched;
/// the others cost what the strata of their children do. The estimates only steer, and no proof rests on them.
/// </summary>
/// <param name="incumbent">The problem. It receives any better set that a sample holds.</param>
/// <param name="explorer">Loaded with the problem's graph.</param>
/// <param name="rng">Picks the samples.</param>
/// <param name="budget">Limits the sampling.</param>
/// <param name="plan">How finely to sample.</param>
internal sealed class EffortSampler(Incumbent incumbent, DenseExplorer explorer, Rng rng, Budget budget, SamplingPlan plan)
{
    /// <summary>The steps for each node, or null when the budget ran out first.</summary>
    public double[]? Estimate(IReadOnlyList<OpenNode> nodes)
    {
        List<SortedDictionary<int, Stratum>> depths = [[]];
        Stratum[] strata = [.. nodes.Select(node => Place(depths[0], node, 1))];
        while (depths[^1].Count > 0)
        {
            SortedDictionary<int, Stratum> below = [];
            if (!Sample(depths[^1].Values, below))
                return null;
            depths.Add(below);
        }

        for (int depth = depths.Count - 1; depth >= 0; depth--)
        {
            foreach (var stratum in depths[depth].Values)
                stratum.Effort = (stratum.Spent + stratum.Children.Sum(child => child.Effort)) / stratum.Samples.Count;
        }

        return Array.ConvertAll(strata, stratum => stratum.Effort);
    }

    private bool Sample(IEnumerable<Stratum> strata, SortedDictionary<int, Stratum> below)
    {
        // Strata come smallest first. Once no sample of one can be searched to its end, the larger are not tried.
        bool searches = true;
        foreach (var stratum in strata)
        {
            bool anyFinished = false;
            foreach (var (node, _) in stratum.Samples.UnorderedItems)
            {
                if (budget.IsExhausted)
                    return false;
                if (searches && Finishes(node, stratum))
                {
                    anyFinished = true;
                    continue;
                }

                long before = budget.Spent;
                foreach (var child in explorer.Branch(incumbent, node, budget))
                    stratum.Children.Add(Place(below, child, stratum.Weight / stratum.Samples.Count));
                stratum.Spent += budget.Spent - before;
            }

            searches = anyFinished || (searches && stratum.Samples.Count < plan.SamplesPerStratum);
        }

        return true;
    }

    private bool Finishes(OpenNode node, Stratum stratum)
    {
        long before = budget.Spent;
        using var allowance = budget.Allow(plan.StepsPerSample);
        if (explorer.Explore(new Exploration(incumbent, node, budget) { Floor = incumbent.Floor }).Count > 0)
            return false;
        stratum.Spent += 1 + budget.Spent - before;
        return true;
    }

    private Stratum Place(SortedDictionary<int, Stratum> depth, OpenNode node, double weight)
    {
        int key = (int)(plan.StrataPerNaturalLog * Math.Log(1 + node.Branches));
        if (!depth.TryGetValue(key, out var stratum))
        {
            stratum = new Stratum();
            depth[key] = stratum;
        }

        stratum.Weight += weight;

        // Keeping the largest of these keys draws nodes in proportion to the number that each stands for.
        stratum.Samples.Enqueue(node, Math.Log(1 - rng.NextDouble()) / weight);
        if (stratum.Samples.Count > plan.SamplesPerStratum)
            stratum.Samples.Dequeue();
        return stratum;
    }

    private sealed class Stratum
    {
        public PriorityQueue<OpenNode, double> Samples { get; } = new();

        /// <summary>The stratum of each child of each sample.</summary>
        public List<Stratum> Children { get; } = [];

        /// <summary>How many nodes of the whole tree it holds.</summary>
        public double Weight { get; set; }

        public long Spent { get; set; }

        /// <summary>The mean steps below one of its nodes.</summary>
        public double Effort { get; set; }
    }
}
