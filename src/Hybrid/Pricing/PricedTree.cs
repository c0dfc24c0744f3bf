using HybridGis.Core;

namespace HybridGis.Hybrid.Pricing;

/// <summary>
/// Branch and bound on the priced bound, highest bound first. A node settles its own prices, and then branches on the
/// vertex that its mixture of sets is least sure of. Given time, it always ends with a proof.
/// </summary>
internal sealed class PricedTree
{
    /// <summary>A node branches after so many priced problems, even if its prices have not settled.</summary>
    private const int MostStepsPerNode = 12;

    /// <summary>So many of the latest sets begin each node's model.</summary>
    private const int RememberedSets = 12;

    private readonly ConstrainedProblem problem;
    private readonly PricedSolver solver;
    private readonly PriorityQueue<Node, (long, int)> open = new();
    private readonly Queue<bool[]> latest = [];
    private Visit? visit;

    public PricedTree(ConstrainedProblem problem, PricedSolver solver, PriceSearch settled)
    {
        (this.problem, this.solver) = (problem, solver);
        foreach (var cut in settled.Mixture)
            Remember(cut.Set);
        Branch(null, BranchingVertex(problem, settled), problem.Bound, settled.Prices);
    }

    /// <summary>Solves one priced problem or ends one node. Returns the set that it met, if any.</summary>
    public bool[]? Step(RunLimits limits)
    {
        visit ??= Begin(open.Dequeue(), limits);
        bool[]? set = visit is null ? null : Continue(visit, limits);
        long highest = open.TryPeek(out var first, out _) ? first.Bound : problem.ToBeat;
        problem.Tighten(visit is null ? highest : Math.Max(highest, visit.Bound));
        return set;
    }

    private static int BranchingVertex(ConstrainedProblem part, PriceSearch prices)
    {
        var shares = new double[part.Graph.VertexCount];
        foreach (var cut in prices.Mixture)
        {
            foreach (int vertex in Graph.Members(cut.Set))
                shares[vertex] += cut.Weight;
        }

        // Among equally doubtful vertices, one with many edges decides the most.
        double Doubt(int vertex) =>
            Math.Round(shares[vertex] * (1 - shares[vertex]), 12) * Math.Log(2 + part.Graph.Degree(vertex));
        int doubtful = Graph.Sequence(shares.Length).MaxBy(Doubt);
        return Doubt(doubtful) > 0 ? doubtful : Math.Max(0, Array.IndexOf(prices.AtPrices.Set, true));
    }

    private Visit? Begin(Node node, RunLimits limits)
    {
        limits.Charge(20 * (problem.Graph.VertexCount + problem.Graph.EdgeCount));
        var fates = new Fates(problem);
        for (var above = node; above is not null; above = above.Parent)
            fates.Decide(above.Vertex, above.IsTaken);
        if (RestrictedProblem.Part(problem, fates) is not { } part)
            return null;
        part.Tighten(node.Bound - part.Offset);
        var prices = new PriceSearch(part, solver, node.Prices);
        foreach (bool[] set in latest)
            prices.Learn(part.Project(set));
        return new Visit(node, part, prices);
    }

    private bool[]? Continue(Visit current, RunLimits limits)
    {
        var (node, part, prices) = current;
        bool goesOn = !part.IsProved && current.Steps++ < MostStepsPerNode;
        if (goesOn && prices.Step(limits) is { } set)
            return Remember(part.Lift(set));
        if (!part.IsProved)
            Branch(node, part.Original(BranchingVertex(part, prices)), current.Bound, prices.Prices);
        visit = null;
        return null;
    }

    private bool[] Remember(bool[] set)
    {
        if (latest.Count == RememberedSets)
            latest.Dequeue();
        latest.Enqueue(set);
        return set;
    }

    private void Branch(Node? parent, int vertex, long bound, double[] prices)
    {
        int depth = (parent?.Depth ?? 0) + 1;
        foreach (bool isTaken in (ReadOnlySpan<bool>)[true, false])
            open.Enqueue(new Node(parent, vertex, isTaken, depth, bound, prices), (-bound, -depth));
    }

    /// <summary>The parent's sets that take a vertex, or that drop it, with the parent's bound and prices.</summary>
    private sealed record Node(Node? Parent, int Vertex, bool IsTaken, int Depth, long Bound, double[] Prices);

    /// <summary>The node that is being worked on.</summary>
    private sealed record Visit(Node Node, RestrictedProblem Part, PriceSearch Prices)
    {
        public int Steps { get; set; }

        public long Bound => Part.Bound + Part.Offset;
    }
}
