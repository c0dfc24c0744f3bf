using HybridGis.Core;
using HybridGis.Exact.Elimination;
using HybridGis.Exact.Proofs;
using HybridGis.Reduce;
using HybridGis.Reduce.Rules;

namespace HybridGis.Exact.Sparse;

/// <summary>
/// The reductions that a certificate can state as terms of a sum. Each only moves weight, so that for every set
/// <code>its value + the terms = the offset + the value of its part in the kernel - something that is never negative</code>
/// One lemma on the kernel then ends the sum. No rule here makes an edge permanent, since a lemma cannot.
/// </summary>
/// <param name="graph">The node's candidates with their gains, numbered as in the certificate.</param>
/// <param name="terms">Takes the terms, for a sum with the scale 1.</param>
internal sealed class StatedReductions(EditableGraph graph, ProofText terms)
{
    /// <summary>The passes over all vertices end once one deletes less than one in so many.</summary>
    private const int LeastDeletedParts = 200;

    /// <summary>More neighbours than this are not grouped into cliques, which is quadratic. A cut has room for them.</summary>
    private const int MostToGroup = 64;

    /// <summary>Folding adds at most this many times the size of a vertex's weights to the graph's.</summary>
    private const long FoldingGrowth = 4;

    /// <summary>The weights may grow by this much in all. An instance's are far smaller, so a lemma's stay within 2^56.</summary>
    private const long MostGrowth = 1L << 55;

    private const long StepsPerVertex = 40;

    private static readonly LowDegree DegreeOne = new(1, neighboursInConflict: false);
    private static readonly LowDegree InConflict = new(2, neighboursInConflict: true), Compatible = new(2, neighboursInConflict: false);

    // The neighbours that lose all their worth if a vertex is taken, and the cliques of those, each with its heaviest first.
    private readonly List<int> outweighed = [];
    private readonly List<List<int>> cliques = [];

    private readonly CutWriter cuts = new(terms);
    private readonly long leastHeadroom = graph.Headroom - MostGrowth;

    public Kernel Reduce(Budget budget)
    {
        int before;
        do
        {
            before = graph.LiveCount;
            for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            {
                if (!graph.IsLive(vertex))
                    continue;
                long work = graph.Work;
                ReduceAt(vertex);
                if (budget.Spend(StepsPerVertex + graph.Work - work))
                    return new Kernel(graph, []);
            }
        }
        while (before - graph.LiveCount > before / LeastDeletedParts);
        return new Kernel(graph, []);
    }

    private void ReduceAt(int vertex)
    {
        if (graph.Potential(vertex) <= 0)
            Drop(vertex);
        else if (OutweighsNeighbours(vertex))
            Take(vertex);
        else if (graph.Degree(vertex) <= 2)
            Fold(vertex);
    }

    // Its rewards are booked to it, which leaves it its potential.
    private void Drop(int vertex)
    {
        foreach (var (other, penalty) in Edges(vertex).Where(edge => edge.Penalty < 0))
            cuts.End(-penalty, end: vertex, other);
        graph.Remove(vertex);
    }

    // Whether its profit covers all that taking it can cost the neighbours.
    private bool OutweighsNeighbours(int vertex)
    {
        outweighed.Clear();
        outweighed.AddRange(graph.Permanent(vertex));
        long left = graph.Profit(vertex);
        var others = graph.Removable(vertex);
        var penalties = graph.Penalties(vertex);
        for (int edge = 0; edge < others.Length && left >= 0; edge++)
        {
            if (penalties[edge] >= graph.Worth(others[edge]))
                outweighed.Add(others[edge]);
            else
                left -= Math.Max(0, penalties[edge]);
        }

        if (left < 0 || outweighed.Exists(other => graph.Worth(other) > left))
            return false;
        outweighed.Sort((first, second) => graph.Worth(second).CompareTo(graph.Worth(first)));
        cliques.Clear();
        foreach (int other in outweighed.Where(other => graph.Worth(other) > 0))
        {
            if (outweighed.Count <= MostToGroup && cliques.Find(clique => CanJoin(other, clique, vertex)) is { } joined)
            {
                joined.Add(other);
                continue;
            }

            cliques.Add([other]);
            left -= graph.Worth(other);
            if (left < 0)
                return false;
        }

        return true;
    }

    private bool CanJoin(int other, List<int> clique, int centre)
    {
        long amount = graph.Worth(clique[0]);
        return Costs(centre) && clique.TrueForAll(Costs);

        bool Costs(int member) => graph.IsPermanent(other, member) || graph.Penalty(other, member) >= amount;
    }

    // The vertex pays for each clique and each other penalty, and keeps the rest of its profit with no edge left.
    private void Take(int vertex)
    {
        foreach (var clique in cliques)
            cuts.Clique(graph.Worth(clique[0]), [vertex, .. clique]);
        outweighed.ForEach(Drop);
        foreach (var (other, penalty) in Edges(vertex))
        {
            if (penalty > 0)
                cuts.Clique(penalty, [vertex, other]);
            else if (penalty < 0)
                cuts.End(-penalty, end: other, vertex);
        }

        graph.Include(vertex);
    }

    // The lemma's weights are those that the rule takes away, and its bound is what the offset gains.
    private void Fold(int vertex)
    {
        int[] members = [vertex, .. graph.Permanent(vertex), .. graph.Removable(vertex)];
        long size = Math.Abs(graph.Profit(vertex)) + Edges(vertex).Sum(edge => Math.Abs(edge.Penalty));
        if (members.Length == 1 || graph.Headroom - (FoldingGrowth * size) < leastHeadroom)
            return;
        var rule = members.Length == 2 ? DegreeOne : graph.IsPermanent(members[1], members[2]) ? InConflict : Compatible;
        Array.Sort(members);
        (int First, int Second)[] pairs = members.Length == 2 ? [(0, 1)] : [(0, 1), (0, 2), (1, 2)];
        var (offset, profits, penalties) = (graph.Offset, Array.ConvertAll(members, Profit), Array.ConvertAll(pairs, Penalty));
        rule.Apply(graph, vertex);

        terms.Word("lemma"u8).Whole(graph.Offset - offset).List(members);
        for (int place = 0; place < members.Length; place++)
            terms.Whole(profits[place] - Profit(members[place]));
        long[] changes = [.. pairs.Zip(penalties, (pair, penalty) => penalty - Penalty(pair))];
        terms.Whole(changes.Count(change => change != 0));
        foreach (var ((first, second), change) in pairs.Zip(changes).Where(edge => edge.Second != 0))
            terms.Index(first).Index(second).Whole(change);
        terms.List([]).Eliminate(members.Length).Done();

        long Profit(int member) => graph.IsLive(member) ? graph.Profit(member) : 0;

        long Penalty((int First, int Second) pair) =>
            graph.IsLive(members[pair.First]) && graph.IsLive(members[pair.Second]) ? graph.Penalty(members[pair.First], members[pair.Second]) : 0;
    }

    private IEnumerable<(int Other, long Penalty)> Edges(int vertex) => graph.Removable(vertex).ToArray().Zip(graph.Penalties(vertex).ToArray());
}
