using HybridGis.Core;
using HybridGis.Exact.Dense;

namespace HybridGis.Hybrid.Splitting;

/// <summary>
/// Divides a dense component along the tree that branch and bound would search, so that the jobs together do about
/// the work of one run. That tree has a few heavy nodes and many light ones: the heavy are branched on, and then
/// nodes that follow each other are gathered into pieces of equal effort.
/// </summary>
internal sealed class DenseDivider(Incumbent component, DenseExplorer explorer, Rng rng, Budget budget)
{
    /// <summary>Without samples, a node's effort is taken to grow with this power of its number of branches.</summary>
    private const int GuessedGrowth = 4;

    private readonly EffortSampler sampler = new(component, explorer.Load(component.Graph, budget), rng, budget);

    private OpenNode Root => OpenNode.Root(component.Graph.VertexCount, component.Bound);

    /// <summary>The steps of the whole search, or null when the budget ran out.</summary>
    public double? Estimate() => sampler.Estimate([Root])?[0];

    public List<Piece> Divide(double effort, int count)
    {
        List<Leaf> leaves = [new(Root, effort)];
        while (leaves.Count > 0)
        {
            double heavy = leaves.Sum(leaf => leaf.Effort) / count;
            if (!leaves.Exists(leaf => leaf.Effort > heavy))
                break;
            leaves = BranchOn(leaves, heavy);
        }

        leaves.RemoveAll(leaf => leaf.Node.Bound <= component.Value);
        return Gather(leaves, count);
    }

    // Each piece aims at an equal share of what is left, so that rounding does not add up.
    private static List<Piece> Gather(List<Leaf> leaves, int count)
    {
        List<Piece> pieces = [];
        double left = leaves.Sum(leaf => leaf.Effort);
        for (int next = 0; next < leaves.Count;)
        {
            int first = next, piecesLeft = count - pieces.Count;
            double share = piecesLeft > 1 ? left / piecesLeft : double.PositiveInfinity, effort = 0;
            HashSet<int> candidates = [];
            do
            {
                candidates.UnionWith(leaves[next].Node.Candidates);
                effort += leaves[next++].Effort;
            }
            while (next < leaves.Count && effort + (leaves[next].Effort / 2) <= share && HasRoom(candidates, next - first, leaves[next].Node));

            pieces.Add(new Piece([.. leaves[first..next].Select(leaf => leaf.Node)], effort));
            left -= effort;
        }

        return pieces;
    }

    // A job must stay small enough for branch and bound, with a selector for each of its nodes.
    private static bool HasRoom(HashSet<int> candidates, int nodes, OpenNode another) =>
        candidates.Count + another.Candidates.Count(vertex => !candidates.Contains(vertex)) + nodes < BranchAndBound.MaxVertices;

    private List<Leaf> BranchOn(List<Leaf> leaves, double heavy)
    {
        List<Leaf> next = [], children = [];
        foreach (var leaf in leaves)
        {
            if (leaf.Effort <= heavy)
            {
                next.Add(leaf);
                continue;
            }

            var nodes = explorer.Branch(component, leaf.Node, budget);
            double total = nodes.Sum(Guess);
            Leaf[] born = [.. nodes.Select(node => new Leaf(node, leaf.Effort * Guess(node) / total))];
            children.AddRange(born);
            next.AddRange(born);
        }

        // Estimates of one round share much of their error, so the round only divides up what its parents had.
        if (sampler.Estimate(children.ConvertAll(child => child.Node)) is { } sampled)
        {
            double scale = children.Sum(child => child.Effort) / sampled.Sum();
            for (int index = 0; index < sampled.Length; index++)
                children[index].Effort = scale * sampled[index];
        }

        return next;

        static double Guess(OpenNode node) => Math.Pow(node.Branches, GuessedGrowth);
    }

    private sealed class Leaf(OpenNode node, double effort)
    {
        public OpenNode Node => node;

        public double Effort { get; set; } = effort;
    }
}
