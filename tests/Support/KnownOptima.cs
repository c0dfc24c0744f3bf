using System.Globalization;
using System.Text;
using HybridGis.Tests.Cli;

namespace HybridGis.Tests.Support;

/// <summary>Graphs too large for exhaustive search, whose optima come from arguments that share no code with any engine.</summary>
internal static class KnownOptima
{
    /// <summary>
    /// Every edge joins an even and an odd vertex, and has an amount. An even vertex's profit is the sum of its amounts,
    /// and an odd one's is at most that. So the even vertices are worth the sum of all amounts, and no set is worth more.
    /// </summary>
    public static (Graph Graph, long Optimum) Bipartite(int seed, int count, int degree)
    {
        var random = new Random(seed);
        var profits = new long[count];
        Dictionary<(int, int), long> amounts = [];
        while (amounts.Count < count * degree / 2)
            amounts[(2 * random.Next(count / 2), (2 * random.Next(count / 2)) + 1)] = random.Next(1, 6);
        foreach (var ((even, odd), amount) in amounts)
        {
            profits[even] += amount;
            profits[odd] += amount - random.Next(2);
        }

        var graph = new SmallGraph(profits);
        foreach (var ((even, odd), amount) in amounts)
            _ = random.Next(2) == 0 ? graph.Permanent(even, odd) : graph.Removable(even, odd, amount + random.Next(3));
        return (graph.ToGraph(), amounts.Values.Sum());
    }

    /// <summary>Groups of which one member each can be chosen, in random order, with random conflicts that spare one choice.</summary>
    public static (Graph Graph, long Optimum) Choices(int seed, int groups, int size)
    {
        var random = new Random(seed);
        int[] places = Graph.Sequence(groups * size);
        random.Shuffle(places);
        var graph = new SmallGraph([.. places.Select(_ => 1L)]);
        for (int first = 0; first < places.Length; first++)
        {
            for (int second = 0; second < first; second++)
            {
                bool isPlanted = first % size == 0 && second % size == 0;
                if (first / size == second / size || (!isPlanted && random.Next(8) == 0))
                    graph.Permanent(places[first], places[second]);
            }
        }

        return (graph.ToGraph(), groups);
    }

    /// <summary>A square of stands with penalties of both signs to eight neighbours, numbered at random.</summary>
    public static Graph Map(int seed, int side, double permanentShare = 0.1)
    {
        var random = new Random(seed);
        int[] places = Graph.Sequence(side * side);
        random.Shuffle(places);
        var graph = new SmallGraph([.. places.Select(_ => (long)random.Next(40, 100))]);
        for (int stand = 0; stand < places.Length; stand++)
        {
            foreach (var (down, right) in new[] { (0, 1), (1, -1), (1, 0), (1, 1) })
            {
                (int row, int column) = ((stand / side) + down, (stand % side) + right);
                if (row >= side || column < 0 || column >= side)
                    continue;
                (int first, int second) = (places[stand], places[(row * side) + column]);
                _ = random.NextDouble() < permanentShare ? graph.Permanent(first, second) : graph.Removable(first, second, random.Next(-25, 60));
            }
        }

        return graph.ToGraph();
    }

    /// <summary>For a graph with so many permanent edges that its feasible sets are few. It visits them all.</summary>
    public static long OfFewSets(Graph graph)
    {
        int[] all = Graph.Sequence(graph.VertexCount);
        HashSet<int>[] later = [.. all.Select(vertex => all[(vertex + 1)..].Except(graph.Permanent(vertex).ToArray()).ToHashSet())];
        return Best([], all);

        long Best(int[] chosen, int[] candidates) => candidates
            .Select(vertex => graph.Profits[vertex] - chosen.Sum(member => graph.Penalty(vertex, member))
                + Best([.. chosen, vertex], [.. candidates.Where(later[vertex].Contains)]))
            .Append(0)
            .Max();
    }

    /// <summary>CBC's optimum of the textbook program, which is written here.</summary>
    public static long ByCbc(Graph graph, params Row[] limits)
    {
        var culture = CultureInfo.InvariantCulture;
        StringBuilder objective = new("Maximize\n"), rows = new("Subject To\n"), binaries = new("Binary\n");
        for (int first = 1; first <= graph.VertexCount; first++)
            objective.Append(culture, $"{graph.Profits[first - 1]:+0;-0} x{first}\n");
        for (int first = 1; first <= graph.VertexCount; first++)
        {
            binaries.Append(culture, $"x{first}\n");
            foreach (int second in graph.Permanent(first - 1).ToArray().Select(other => other + 1).Where(second => second > first))
                rows.Append(culture, $"x{first} + x{second} <= 1\n");
            foreach (int second in graph.Removable(first - 1).ToArray().Select(other => other + 1).Where(second => second > first))
            {
                string both = $"y{first}_{second}";
                objective.Append(culture, $"{-graph.Penalty(first - 1, second - 1):+0;-0} {both}\n");
                rows.Append(culture, $"x{first} + x{second} - {both} <= 1\n{both} - x{first} <= 0\n{both} - x{second} <= 0\n");
            }
        }

        foreach (var (vertices, amounts, limit) in limits)
        {
            foreach (var (vertex, amount) in vertices.Zip(amounts))
                rows.Append(culture, $"{amount:+0;-0} x{vertex + 1}\n");
            rows.Append(culture, $"<= {limit}\n");
        }

        using var folder = new ScratchFolder();
        string model = folder.Write("model.lp", $"{objective}{rows}{binaries}End\n");
        return (long)Math.Round(Math.Abs(OutsideSolver.Solve("cbc", model, 0).Objective));
    }
}
