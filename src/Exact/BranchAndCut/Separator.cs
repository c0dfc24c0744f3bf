using System.Runtime.CompilerServices;
using HybridGis.Core;
using HybridGis.Exact.Bounds;
using HybridGis.Exact.BranchAndCut.Simplex;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.BranchAndCut;

/// <summary>Finds rows that every set meets and a relaxed solution breaks. Here x is a vertex, and y an edge's column.</summary>
internal sealed class Separator(Linearisation model, double[] values, Rng rng)
{
    private const double LeastViolation = 1e-5;

    /// <summary>A cycle must be violated by more, or it would hardly move the bound.</summary>
    private const double LongestCycleSum = 0.98, CycleSumPerEdge = 1e-4;

    private const int MostEdgesSeen = 20_000;

    private readonly Graph graph = model.Graph;
    private readonly CliqueGrower grower = new(model.Graph);
    private readonly List<Constraint> cuts = [];
    private readonly HashSet<ulong> seen = [];
    private OddCycles? cycles;

    /// <summary>Whether a proof must state the cuts. Cycles then keep their walks, and cliques stay within the format.</summary>
    public bool IsForProof { get; init; }

    private int LargestClique => IsForProof ? Steps.LargestCut : 256;

    /// <summary>
    /// The rows that tie the columns to the graph: y &lt;= x at both ends, x + x' - y &lt;= 1, and a clique on each permanent edge.
    /// </summary>
    public IReadOnlyList<Constraint> Basic(Budget budget)
    {
        cuts.Clear();
        seen.Clear();
        AddProducts();
        AddCliques(budget);
        budget.Spend(graph.VertexCount + model.Edges.Length + (100L * cuts.Count));
        return cuts;
    }

    /// <summary>Adds odd cycles to the last cuts, for at most some steps, and returns them all.</summary>
    public IReadOnlyList<Constraint> WithCycles(long steps, Budget budget)
    {
        cycles ??= new OddCycles(graph, LongestCycleSum, CycleSumPerEdge, MostEdgesSeen);
        values.AsSpan(0, graph.VertexCount).CopyTo(cycles.Usages);
        for (int slot = 0; slot < cycles.Together.Length; slot++)
            cycles.Together[slot] = (float)values[model.EdgeColumn(slot)];
        int[] starts = Array.FindAll(Graph.Sequence(graph.VertexCount), IsFractional);
        rng.Shuffle(starts.AsSpan());
        using var allowance = budget.Grant(steps);
        foreach (int start in starts.TakeWhile(_ => !budget.IsExhausted))
        {
            if (cycles.Through(start, budget) is { } walk)
                AddCycle(walk);
        }

        return cuts;
    }

    private bool IsFractional(int vertex) => Math.Abs(values[vertex] - 0.5) < 0.49;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProducts()
    {
        for (int edge = 0; edge < model.Edges.Length; edge++)
        {
            var (first, second) = model.Edges[edge];
            int both = graph.VertexCount + edge;
            if (values[both] > values[first] + LeastViolation)
                cuts.Add(new Constraint(new Row([first, both], [-1, 1], 0)));
            if (values[both] > values[second] + LeastViolation)
                cuts.Add(new Constraint(new Row([second, both], [-1, 1], 0)));
            if (values[first] + values[second] - values[both] > 1 + LeastViolation)
                cuts.Add(new Constraint(new Row([first, second, both], [1, 1, -1], 1)));
        }
    }

    // Each vertex in use grows one clique, from its neighbour that is used most.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCliques(Budget budget)
    {
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            if (values[vertex] < LeastViolation)
                continue;
            int heaviest = -1;
            double around = values[vertex];
            foreach (int other in graph.Permanent(vertex))
            {
                around += values[other];
                heaviest = heaviest < 0 || values[other] > values[heaviest] ? other : heaviest;
            }

            budget.Spend(graph.Permanent(vertex).Length);
            if (around > 1 + LeastViolation)
                AddIfViolated(grower.Grow(vertex, heaviest, LargestClique, Priority, budget));
        }
    }

    private long Priority(int vertex) => (long)(values[vertex] * int.MaxValue);

    private void AddIfViolated(ReadOnlySpan<int> clique)
    {
        double sum = 0;
        foreach (int member in clique)
            sum += values[member];
        if (sum <= 1 + LeastViolation)
            return;
        int[] members = [.. clique];
        Array.Sort(members);
        AddIfNew(new Row(members, Array.ConvertAll(members, _ => 1L), 1));
    }

    // With z = x + x' - 2y for "the edge is cut", the odd edges' z less the others' sum to at most the odd edges less 1.
    private void AddCycle(List<(int Vertex, bool IsOdd)> walk)
    {
        SortedDictionary<int, long> amounts = [];
        for (int step = 0; step < walk.Count; step++)
        {
            int from = walk[step].Vertex, to = walk[(step + 1) % walk.Count].Vertex;
            int sign = walk[step].IsOdd ? 1 : -1;
            Add(from, sign);
            Add(to, sign);
            if (!graph.IsPermanent(from, to))
                Add(model.EdgeColumn(graph.Slot(from, to)), -2 * sign);
        }

        // Each visit to a vertex adds an even amount, so the row can be halved.
        int[] columns = [.. amounts.Keys.Where(column => amounts[column] != 0)];
        var row = new Row(columns, Array.ConvertAll(columns, column => amounts[column] / 2), walk.Count(step => step.IsOdd) / 2);
        AddIfNew(row, IsForProof ? walk : null);

        void Add(int column, long amount) => amounts[column] = amounts.GetValueOrDefault(column) + amount;
    }

    private void AddIfNew(Row row, List<(int Vertex, bool IsOdd)>? walk = null)
    {
        ulong hash = 0;
        for (int term = 0; term < row.Vertices.Length; term++)
            hash += Rng.Mix(((ulong)row.Vertices[term] << 8) + (ulong)row.Amounts[term]);
        if (seen.Add(hash))
            cuts.Add(new Constraint(row) { Walk = walk });
    }
}
