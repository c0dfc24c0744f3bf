using static System.FormattableString;

namespace HybridGis.Tests.Formats;

[Flags]
internal enum Traits
{
    None = 0,
    Isolated = 1,
    Profits = 2,
    Permanent = 4,
    Penalties = 8,
    Graph = Isolated | Permanent,
    Qubo = Isolated | Profits | Penalties,
    All = Qubo | Permanent,
}

/// <summary>A random instance in plain lists, which the dialects write without any of the product's code.</summary>
internal sealed record Drawn(decimal[] Profits, List<(int U, int V, decimal? Penalty)> Edges)
{
    public int Count => Profits.Length;

    public IEnumerable<int> Vertices => Enumerable.Range(0, Count);

    private Dictionary<(int, int), decimal> Entries => field ??= Edges.ToDictionary(edge => (edge.U, edge.V), edge => edge.Penalty ?? 1);

    public static Drawn Of(int seed, Traits traits)
    {
        var random = new Random(seed);
        int count = seed % 16 == 15 ? random.Next(60, 200) : random.Next(3, 13);
        double density = count > 20 ? 0.08 : 0.15 + (0.7 * random.NextDouble());
        decimal Weight() => (random.Next(1, 30) * (random.Next(5) == 0 ? -1 : 1)) + (seed % 3 == 0 ? 0.25m : 0);
        List<(int U, int V, decimal? Penalty)> edges = [];
        for (int vertex = 1; vertex < count; vertex++)
        {
            int tie = traits.HasFlag(Traits.Isolated) && vertex > 1 ? -1 : random.Next(vertex);
            foreach (int other in Enumerable.Range(0, vertex).Where(other => other == tie || random.NextDouble() < density))
            {
                bool isPermanent = traits.HasFlag(Traits.Permanent) && (!traits.HasFlag(Traits.Penalties) || random.Next(2) == 0);
                edges.Add((other, vertex, isPermanent ? null : Weight()));
            }
        }

        if (seed % 2 == 0)
            edges.Sort();
        else
            edges = [.. edges.OrderBy(_ => random.Next())];
        return new Drawn([.. Enumerable.Range(0, count).Select(_ => traits.HasFlag(Traits.Profits) ? Weight() : 1)], edges);
    }

    /// <summary>An instance in a form that does not depend on the order of its vertices.</summary>
    public static string Canonical(Instance instance)
    {
        var graph = instance.Graph;
        int[] vertices = Graph.Sequence(graph.VertexCount);
        var edges =
            from first in vertices
            from second in graph.Permanent(first).ToArray().Concat(graph.Removable(first).ToArray())
            where first < second
            select (first, second, graph.IsPermanent(first, second) ? (decimal?)null : instance.Scale.ToUser(graph.Penalty(first, second)));
        return new Drawn([.. graph.Profits.Select(instance.Scale.ToUser)], [.. edges]).Canonical(instance.Label);
    }

    /// <summary>Isolated vertices are alike, and a format that only counts them cannot keep their labels.</summary>
    public string Canonical(Func<int, string> label)
    {
        HashSet<int> joined = [.. Edges.SelectMany(edge => new[] { edge.U, edge.V })];
        var vertices = Vertices.Select(vertex => Invariant($"{(joined.Contains(vertex) ? label(vertex) : "")}={Profits[vertex]:0.###}"));
        var edges = Edges.Select(edge => Invariant($"{string.Join(" - ", new[] { label(edge.U), label(edge.V) }.Order(StringComparer.Ordinal))}:{edge.Penalty:0.###}"));
        return string.Join('\n', vertices.Concat(edges).Order(StringComparer.Ordinal));
    }

    public IEnumerable<int> Neighbours(int vertex) => Edges.Where(edge => edge.U == vertex || edge.V == vertex).Select(edge => edge.U + edge.V - vertex).Order();

    /// <summary>The entry of the adjacency matrix: a penalty, 1 for a permanent edge, or 0.</summary>
    public decimal Entry(int row, int column) => Entries.GetValueOrDefault((Math.Min(row, column), Math.Max(row, column)));

    /// <summary>The instance whose value is the cut, when the penalties are taken for weights.</summary>
    public Drawn AsCut() => new(
        [.. Vertices.Select(vertex => Neighbours(vertex).Sum(other => Entry(vertex, other)))],
        Edges.ConvertAll(edge => edge with { Penalty = 2 * edge.Penalty }));

    public string EachEdge(Func<int, int, decimal?, FormattableString> line) => string.Concat(Edges.Select(edge => Invariant(line(edge.U, edge.V, edge.Penalty)) + "\n"));

    public string EachVertex(Func<int, FormattableString> line) => string.Concat(Vertices.Select(vertex => Invariant(line(vertex)) + "\n"));
}
