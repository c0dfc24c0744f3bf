using HybridGis.Core;
using HybridGis.Exact.Dense;

namespace HybridGis.Hybrid.Splitting;

/// <summary>
/// Divides a dense component along the tree that branch and bound would search, so that the jobs together do about
/// the work of one run. That tree has a few heavy nodes and many light ones: the heavy are branched on, and then
/// siblings are gathered into pieces of equal effort. Only siblings, since a selector that stood for several vertices
/// would have penalties unlike all others, which spoils the tolls and can triple a job's time.
/// </summary>
internal sealed class DenseDivider(Incumbent component, DenseExplorer explorer, Rng rng, Budget budget)
{
    /// <summary>Without samples, a node's effort is taken to grow with this power of its number of branches.</summary>
    private const int GuessedGrowth = 4;

    /// <summary>A lighter node would come out as one piece anyway.</summary>
    private const double MostSharesInOneNode = 1.5;

    private readonly EffortSampler sampler =
        new(component, explorer.Load(component.Graph, budget), rng, budget, SamplingPlan.Fine);

    /// <summary>
    /// Branching ends once the nodes hold this many candidates. One node of a large graph can add millions.
    /// </summary>
    public long MostCandidates { get; init; } = 1 << 28;

    /// <summary>Whether <see cref="MostCandidates"/> left a heavy node whole.</summary>
    public bool RanOutOfRoom { get; private set; }

    private OpenNode Root => OpenNode.Root(component.Graph.VertexCount, component.Bound);

    /// <summary>The steps of the whole search, or null when the budget ran out.</summary>
    public double? Estimate() => sampler.Estimate([Root])?[0];

    public List<Piece> Divide(double effort, int count, CancellationToken cancellation = default)
    {
        List<Leaf> leaves = [new(Root, null, effort)];

        // Every family of siblings needs a piece, so half of the pieces are kept for dividing the heavy families.
        for (int parentsLeft = count / 2; parentsLeft > 0 && !RanOutOfRoom;)
        {
            double most = MostSharesInOneNode * leaves.Sum(leaf => leaf.Effort) / count;
            var heavy = leaves
                .Where(leaf => leaf.Effort > most)
                .OrderByDescending(leaf => leaf.Effort)
                .Take(parentsLeft)
                .ToList();
            if (heavy.Count == 0)
                break;
            leaves = BranchOn(leaves, heavy, cancellation);
            parentsLeft -= heavy.Count;
        }

        leaves.RemoveAll(leaf => leaf.Node.Bound <= component.Value);
        List<Leaf>[] families = [.. leaves.GroupBy(leaf => leaf.Parent, (_, siblings) => siblings.ToList())];
        return [.. families.Zip(Apportion(families, count), Gather).SelectMany(pieces => pieces)];
    }

    // One piece each, and every further one to the family whose pieces are heaviest.
    private static int[] Apportion(List<Leaf>[] families, int count)
    {
        int[] counts = Array.ConvertAll(families, _ => 1);
        double[] efforts = Array.ConvertAll(families, family => family.Sum(leaf => leaf.Effort));
        var heaviest = new PriorityQueue<int, double>(efforts.Select((effort, index) => (index, -effort)));
        for (int left = count - families.Length; left > 0 && heaviest.TryDequeue(out int index, out _);)
        {
            if (counts[index] == families[index].Count)
                continue;
            counts[index]++;
            heaviest.Enqueue(index, -efforts[index] / counts[index]);
            left--;
        }

        return counts;
    }

    // Each piece aims at an equal share of what is left, so that rounding does not add up.
    private static List<Piece> Gather(List<Leaf> leaves, int count)
    {
        List<Piece> pieces = [];
        double left = leaves.Sum(leaf => leaf.Effort);
        for (int next = 0; next < leaves.Count;)
        {
            int first = next;
            int piecesLeft = count - pieces.Count;
            double share = piecesLeft > 1 ? left / piecesLeft : double.PositiveInfinity;
            double effort = 0;
            HashSet<int> candidates = [];
            do
            {
                candidates.UnionWith(leaves[next].Node.Candidates);
                effort += leaves[next].Effort;
                next++;
            }
            while (next < leaves.Count
                && effort + (leaves[next].Effort / 2) <= share
                && HasRoom(candidates, next - first, leaves[next].Node));

            pieces.Add(new Piece([.. leaves[first..next].Select(leaf => leaf.Node)], effort));
            left -= effort;
        }

        return pieces;
    }

    // A job must stay small enough for branch and bound, with a selector for each of its nodes.
    private static bool HasRoom(HashSet<int> candidates, int nodes, OpenNode another)
    {
        int newCandidates = another.Candidates.Count(vertex => !candidates.Contains(vertex));
        return candidates.Count + newCandidates + nodes < BranchAndBound.MaxVertices;
    }

    private List<Leaf> BranchOn(List<Leaf> leaves, List<Leaf> heavy, CancellationToken cancellation)
    {
        List<Leaf> children = [];
        long held = leaves.Sum(leaf => (long)leaf.Node.Candidates.Length);
        foreach (var leaf in heavy)
        {
            cancellation.ThrowIfCancellationRequested();
            RanOutOfRoom = held > MostCandidates;
            if (RanOutOfRoom)
                break;
            var nodes = explorer.Branch(component, leaf.Node, budget);
            double total = nodes.Sum(Guess);
            leaf.Children = [.. nodes.Select(node => new Leaf(node, leaf, leaf.Effort * Guess(node) / total))];
            children.AddRange(leaf.Children);
            held += nodes.Sum(node => (long)node.Candidates.Length);
        }

        // Estimates of one round share much of their error, so the round only divides up what its parents had.
        if (sampler.Estimate(children.ConvertAll(child => child.Node)) is { } sampled)
        {
            double scale = children.Sum(child => child.Effort) / sampled.Sum();
            for (int index = 0; index < sampled.Length; index++)
                children[index].Effort = scale * sampled[index];
        }

        return [.. leaves.SelectMany(leaf => leaf.Children ?? [leaf])];

        static double Guess(OpenNode node) => Math.Pow(node.Branches, GuessedGrowth);
    }

    private sealed class Leaf(OpenNode node, Leaf? parent, double effort)
    {
        public OpenNode Node => node;

        public Leaf? Parent => parent;

        public double Effort { get; set; } = effort;

        public Leaf[]? Children { get; set; }
    }
}
