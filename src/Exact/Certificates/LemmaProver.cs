using HybridGis.Core;

namespace HybridGis.Exact.Certificates;

/// <summary>
/// Proves that a part's linear form is at most a limit, by branch and bound on covers with cliques.
/// It assumes that the form exceeds the limit, and refutes that. A node is a smaller part with a row that says the same
/// of it, so that a step is only as long as its node is large. Components are proved apart, as lemmas of their own.
/// </summary>
/// <param name="proof">Takes the steps.</param>
/// <param name="boundOf">A tight bound on a small graph. It only steers: the lemma is proved all the same.</param>
internal sealed class LemmaProver(Derivation proof, Func<Graph, long> boundOf)
{
    /// <summary>A sparser node branches on one vertex only, since the rest may then fall into components.</summary>
    private const double LeastDensityForChain = 0.2;

    private readonly CliqueRows cliques = new(proof);

    /// <summary>Derives the row "the form is at most the limit", and returns it.</summary>
    /// <exception cref="ProofAbandonedException">The proof passes its limits, or some set exceeds the limit.</exception>
    public int Prove(Part part, long limit)
    {
        var terms = part.Terms(proof.Program);
        var covering = CoverAll(part.Graph, limit);
        if (covering.Uncovered.Count == 0)
            return proof.Combine(terms, isAtLeast: false, limit, Close(part, covering, new Estimate(part, proof.Program), []));
        int exceeds = proof.Assume(terms, isAtLeast: true, limit + 1);
        int contradiction = Refute(part, limit, exceeds, covering);
        int holds = proof.Assume(terms, isAtLeast: false, limit);
        return proof.Join(terms, isAtLeast: false, limit, new(contradiction, exceeds), new(holds, holds));
    }

    /// <summary>Derives the bound that needs no search: the sum of all that can be gained.</summary>
    public static Estimate Trivial(Part part, TextbookProgram program)
    {
        var estimate = new Estimate(part, program);
        for (int vertex = 0; vertex < part.Vertices.Length; vertex++)
        {
            for (int slot = part.Graph.RemovableStarts[vertex]; slot < part.Graph.RemovableStarts[vertex + 1]; slot++)
            {
                if (part.Graph.RemovableTargets[slot] > vertex)
                    estimate.Waive(vertex, slot, credited: vertex);
            }

            estimate.Concede(vertex);
        }

        return estimate;
    }

    // Vertices with few edges are the hardest to cover, and those with many the best to branch on.
    private Covering CoverAll(Graph graph, long limit)
    {
        if (limit < 0)
            throw new ProofAbandonedException();
        int[] order = Graph.Sequence(graph.VertexCount);
        double[] keys = Array.ConvertAll(order, vertex => Stake(graph, vertex));
        Array.Sort(keys, order);
        var places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
            places[order[place]] = -place;
        long[] credits = Branching.Credits(graph, places);
        var cover = new Cover(graph, limit, usesPenalties: true);
        List<int> uncovered = [.. order.Where(vertex => !cover.TryPlace(vertex, graph.Profits[vertex] + credits[vertex]))];
        proof.Budget.Spend(cover.Steps + (10 * graph.EdgeCount));
        return new Covering(cover, order, places, uncovered);
    }

    // How much of its neighbours' profit a vertex puts at stake.
    private static double Stake(Graph graph, int vertex)
    {
        double excluded = 0;
        foreach (int other in graph.Permanent(vertex))
            excluded += Math.Max(0, graph.Profits[other]);
        var others = graph.Removable(vertex);
        for (int edge = 0; edge < others.Length; edge++)
            excluded += Math.Min(Math.Abs(graph.Penalties(vertex)[edge]), Math.Abs(graph.Profits[others[edge]]));
        return excluded;
    }

    // Ends an estimate whose edges between covered vertices are still to be dealt with.
    private Multipliers Close(Part part, Covering covering, Estimate estimate, List<int> without)
    {
        var graph = part.Graph;
        var used = new long[graph.RemovableStarts[^1]];
        foreach (var (members, weight) in covering.Cover.Cliques)
        {
            for (int place = 1; place < members.Length; place++)
            {
                foreach (int earlier in members.AsSpan(0, place))
                {
                    if (graph.Penalty(members[place], earlier) > 0)
                        used[graph.Slot(members[place], earlier)] += weight;
                }
            }
        }

        bool[] isOut = graph.Mark(without);
        foreach (int vertex in covering.Order.Where(vertex => !isOut[vertex]))
        {
            for (int slot = graph.RemovableStarts[vertex]; slot < graph.RemovableStarts[vertex + 1]; slot++)
            {
                int other = graph.RemovableTargets[slot];
                if (!isOut[other] && covering.Places[other] > covering.Places[vertex])
                    estimate.Waive(vertex, slot, credited: vertex, used[slot]);
            }
        }

        return UseCliques(part, covering.Cover, estimate);
    }

    private Multipliers UseCliques(Part part, Cover cover, Estimate estimate)
    {
        foreach (var (members, weight) in cover.Cliques)
            estimate.Use(cliques.RowOf(Array.ConvertAll(members, member => part.Vertices[member])), members, weight);
        for (int vertex = 0; vertex < part.Vertices.Length; vertex++)
            estimate.Forget(vertex);
        return estimate.Multipliers;
    }

    private int Contradict(Multipliers multipliers, int exceeds)
    {
        multipliers.Raise(exceeds, -1);
        return proof.Contradict(multipliers);
    }

    // Derives a contradiction from the row "the form exceeds the limit", where the cover alone does not.
    private int Refute(Part part, long limit, int exceeds, Covering covering)
    {
        var components = ConnectedComponents.Of(part.Graph);
        return components.Count > 1
            ? RefuteLargest(part, limit, exceeds, components)
            : Branch(part, limit, exceeds, covering);
    }

    // The smaller components get exact lemmas, which leaves all the slack to the largest.
    private int RefuteLargest(Part part, long limit, int exceeds, ConnectedComponents components)
    {
        int largest = Graph.Sequence(components.Count).MaxBy(component => components[component].Length);
        var estimate = new Estimate(part, proof.Program);
        foreach (int component in Graph.Sequence(components.Count).Where(component => component != largest))
        {
            int[] members = components[component].ToArray();
            if (members is [int alone])
            {
                estimate.Concede(alone);
                continue;
            }

            var piece = part.Restricted(members, part.Graph.Profits);
            long bound = boundOf(piece.Graph);
            estimate.UseLemma(Prove(piece, bound), members, bound);
        }

        return Descend(part, limit, exceeds, estimate, components[largest].ToArray());
    }

    private int Branch(Part part, long limit, int exceeds, Covering covering)
    {
        var graph = part.Graph;
        List<int> cases = graph.Density >= LeastDensityForChain
            ? [.. Enumerable.Reverse(covering.Uncovered)]
            : [Graph.Sequence(graph.VertexCount).MaxBy(graph.Degree)];
        var branching = new Branching(part, [.. cases, .. Enumerable.Reverse(covering.Order).Except(cases)], proof);
        List<ProvedCase> takings = [];
        foreach (int vertex in cases)
        {
            Term[] x = [new(part.Vertices[vertex], 1)];
            int taken = proof.Assume(x, isAtLeast: true, 1);
            takings.Add(new(RefuteTaking(part, limit, exceeds, branching, (vertex, taken)), taken));
            branching.Dropped.Add(proof.Assume(x, isAtLeast: false, 0));
        }

        int contradiction;
        if (covering.Uncovered.Except(cases).Any())
        {
            int[] candidates = branching.CandidatesBeside(null);
            contradiction = Descend(part, limit, exceeds, branching.Begin(null, candidates), candidates);
        }
        else
        {
            var estimate = branching.Begin(null, branching.Order[cases.Count..]);
            contradiction = Contradict(Close(part, covering, estimate, cases), exceeds);
        }

        for (int place = cases.Count - 1; place >= 0; place--)
            contradiction = proof.Join([], isAtLeast: true, 1, takings[place], new(contradiction, branching.Dropped[place]));
        return contradiction;
    }

    // Most cases close on permanent cliques alone, and then need no row of their own.
    private int RefuteTaking(Part part, long limit, int exceeds, Branching branching, (int Vertex, int Assumption) taken)
    {
        long[] weights = branching.WeightsBeside(taken.Vertex);
        long left = limit - part.Graph.Profits[taken.Vertex];
        var cover = new Cover(part.Graph, left, usesPenalties: false);
        bool closes = left >= 0 && Enumerable.Reverse(branching.Order).All(vertex => cover.TryPlace(vertex, weights[vertex]));
        proof.Budget.Spend(cover.Steps);
        if (closes)
            return Contradict(UseCliques(part, cover, branching.Begin(taken, kept: [])), exceeds);
        int[] candidates = branching.CandidatesBeside(taken.Vertex);
        return Descend(part, limit, exceeds, branching.Begin(taken, candidates), candidates);
    }

    // Derives the row of the node on some candidates, from an estimate that has dealt with all other edges.
    private int Descend(Part part, long limit, int exceeds, Estimate estimate, int[] candidates)
    {
        foreach (int vertex in Graph.Sequence(part.Vertices.Length).Except(candidates))
            estimate.Forget(vertex);
        var child = part.Restricted(candidates, estimate.Rest);
        long left = limit - estimate.Constant;
        var covering = CoverAll(child.Graph, left);
        estimate.Multipliers.Raise(exceeds, -1);
        if (covering.Uncovered.Count > 0)
        {
            int childExceeds = proof.Combine(child.Terms(proof.Program), isAtLeast: true, left + 1, estimate.Multipliers);
            return Refute(child, left, childExceeds, covering);
        }

        // A leaf needs no row of its own either.
        foreach (var (row, amount) in Close(child, covering, new Estimate(child, proof.Program), []))
            estimate.Multipliers.Raise(row, amount);
        return proof.Contradict(estimate.Multipliers);
    }

    /// <summary>A cover of a whole node.</summary>
    /// <param name="Cover">The cliques.</param>
    /// <param name="Order">The vertices, as they were placed.</param>
    /// <param name="Places">Falls along the order. An edge belongs to the end that was placed later.</param>
    /// <param name="Uncovered">The vertices that did not fit under the limit, in that order.</param>
    private sealed record Covering(Cover Cover, int[] Order, int[] Places, List<int> Uncovered);
}
