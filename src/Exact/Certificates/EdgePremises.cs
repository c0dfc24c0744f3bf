using System.Numerics;
using HybridGis.Core;
using HybridGis.Exact.BranchAndCut;

namespace HybridGis.Exact.Certificates;

/// <summary>The rows that the edges give: those of cliques, and "a bonus needs both ends". It finds those that a point breaks.</summary>
internal sealed class EdgePremises(Linearisation model, Derivation proof)
{
    private const double LeastViolation = 1e-4, Tolerance = 1e-9;

    /// <summary>The derivation of a clique's row is cubic in its size.</summary>
    private const int LargestClique = 40;

    private readonly Graph graph = model.Graph;
    private readonly CliqueRows cliques = new(proof);

    /// <summary>The proof's variable for each column but the count's.</summary>
    public int[] Variables { get; } =
    [
        .. Graph.Sequence(model.Graph.VertexCount),
        .. model.Edges.Select(edge => proof.Program.EdgeVariable(edge.First, edge.Second)!.Value),
    ];

    /// <summary>The row  sum of x - sum of y &lt;= 1.</summary>
    public Premise Clique(params int[] members)
    {
        int[] edges = [.. members.SelectMany((member, place) => members.Take(place).Select(other => EdgeColumn(member, other))).OfType<int>()];
        BigInteger[] amounts = [.. members.Select(_ => BigInteger.One), .. edges.Select(_ => BigInteger.MinusOne)];
        return new Premise([.. members, .. edges], amounts, 1, () => cliques.RowOf(members));
    }

    /// <summary>The row y - x &lt;= 0 of an edge's column and one of its ends.</summary>
    public Premise NeedsEnd(int column, int end) => new([end, column], [-1, 1], 0, () => proof.Program.NeedsEnd(Variables[column], end));

    /// <summary>It finds some row whenever the point breaks that of a single edge.</summary>
    public List<Premise> BrokenBy(double[] point)
    {
        List<Premise> broken = [];
        foreach (var (edge, (first, second)) in model.Edges.Index())
        {
            int column = graph.VertexCount + edge, lower = point[first] <= point[second] ? first : second;
            if (model.Profits[column] > 0 && point[column] - point[lower] > LeastViolation)
                broken.Add(NeedsEnd(column, lower));
            if (model.Profits[column] < 0 && point[first] + point[second] - point[column] > 1 + LeastViolation)
                broken.Add(Clique(first, second));
        }

        HashSet<string> seen = [];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            if (point[vertex] > LeastViolation && Grow(vertex, point) is { } members && seen.Add(string.Join(' ', members)))
                broken.Add(Clique(members));
        }

        proof.Budget.Spend(10 * (graph.VertexCount + graph.EdgeCount));
        return broken;
    }

    // Returns an ascending clique whose row the point breaks, or null. The rows of single penalties are found apart.
    private int[]? Grow(int vertex, double[] point)
    {
        int[] others = [.. graph.Permanent(vertex), .. graph.Removable(vertex)];
        List<int> members = [vertex];
        double total = point[vertex];
        foreach (int other in others.OrderByDescending(other => point[other] - Paid(vertex, other, point)))
        {
            double gain = point[other];
            for (int place = 0; place < members.Count && gain >= -Tolerance; place++)
                gain -= Paid(members[place], other, point);
            if (gain < -Tolerance || members.Count == LargestClique)
                continue;
            members.Add(other);
            total += gain;
        }

        proof.Budget.Spend(40L * others.Length);
        bool isSinglePenalty = members is [_, int partner] && EdgeColumn(vertex, partner) is not null;
        return total > 1 + LeastViolation && !isSinglePenalty ? [.. members.Order()] : null;
    }

    // What a pair takes off the left side of a clique's row. It is infinite if no clique may hold the pair.
    private double Paid(int first, int second, double[] point) =>
        graph.IsPermanent(first, second) ? 0 : EdgeColumn(first, second) is int column ? point[column] : double.PositiveInfinity;

    private int? EdgeColumn(int first, int second) => graph.Penalty(first, second) > 0 ? model.EdgeColumn(graph.Slot(first, second)) : null;
}
