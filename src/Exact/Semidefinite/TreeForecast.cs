namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// Estimates the work below open nodes from their falls: how far each branching so far has lowered the bound. If a
/// node's tree grows as exp(gap / s), then its two children's trees must add up to it: the mean of exp(-fall / s) is
/// one half. That gives s, as in the abstract model of branching of Le Bodic and Nemhauser.
/// </summary>
internal sealed class TreeForecast
{
    private const int LeastFalls = 4;
    private const int MostFalls = 128;

    /// <summary>A node closes as soon as it can, so its bound would have fallen further: by about this factor.</summary>
    private const double UnseenFall = 2;

    /// <summary>Keeps sums of tree sizes finite.</summary>
    private const double MostExponent = 100;

    private const int RoundsPerNode = 3;

    // Each fall, ordered by its parent's gap. Those below the narrowest gaps are forgotten.
    private readonly PriorityQueue<double, double> falls = new();
    private double steps;
    private long nodes;

    /// <summary>The steps of a tree whose branchings have not been seen yet.</summary>
    public static double Guess(int vertices, long bound, long toBeat)
    {
        double scale = StallRule.BranchingGain * Math.Max(1, Math.Abs((double)bound)) / vertices;
        double leaves = Math.Exp(Math.Clamp((bound - toBeat) / scale, 0, MostExponent));
        return 2 * leaves * RoundsPerNode * NodeSolver.IterationsPerRound * Relaxation.IterationSteps(vertices);
    }

    public void Record(TreeNode node, Outcome outcome, long toBeat)
    {
        if (node.Depth == 0)
            return;
        steps += outcome.Steps;
        if (outcome.Children is [var only] && only.Depth == node.Depth)
            return;
        nodes++;
        double gap = node.ParentBound - toBeat;
        if (gap <= 0)
            return;
        double fall = outcome.Children.Count == 0 ? UnseenFall * gap : Math.Max(0, node.ParentBound - outcome.Bound);
        falls.Enqueue(fall, gap);
        if (falls.Count > MostFalls)
            falls.Dequeue();
    }

    /// <summary>The steps that some open nodes need, or null while too few branchings have been seen.</summary>
    public double? StepsFor(IEnumerable<TreeNode> open, long toBeat)
    {
        if (falls.Count < LeastFalls)
            return null;
        double scale = GapScale();
        return steps / nodes * open.Sum(node => TreeSize(node, toBeat, scale));
    }

    /// <summary>The steps that one open node needs, relative to the others.</summary>
    public double Weight(TreeNode node, long toBeat) => falls.Count < LeastFalls ? 1 : TreeSize(node, toBeat, GapScale());

    private static double TreeSize(TreeNode node, long toBeat, double scale) =>
        Math.Exp(Math.Clamp((node.ParentBound - toBeat) / scale, 0, MostExponent));

    // Finds s to within 1%, by bisection on its logarithm. Each fall is weighted by its parent's gap, as most of the
    // tree hangs below wide gaps and few of those falls are cut short.
    private double GapScale()
    {
        double total = falls.UnorderedItems.Sum(entry => entry.Priority);
        double low = 1e-9 * total, high = 10 * total;
        while (high > 1.01 * low)
        {
            double middle = Math.Sqrt(low * high);
            double kept = 0;
            foreach (var (fall, gap) in falls.UnorderedItems)
                kept += gap * Math.Exp(-fall / middle);
            if (kept < total / 2)
                low = middle;
            else
                high = middle;
        }

        return high;
    }
}
