using System.Runtime.CompilerServices;
using HybridGis.Core;
using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// Makes sets of a relaxed solution F'F. Column i of F is a vector for vertex i, and the last column stands for
/// "chosen". As with Goemans and Williamson, each vertex is scored along a direction: that last column plus noise.
/// The best scores join first, and single flips and swaps then climb to a local optimum.
/// </summary>
internal sealed unsafe class Rounding(Rng rng)
{
    /// <summary>
    /// A climb ends after the work of this many passes over the graph, so that tiny gains cannot keep it going.
    /// </summary>
    private const int MostClimbPasses = 50;

    private readonly Matrix scores = new();
    private Graph graph = null!;
    private bool[] chosen = [];
    private long[] gains = [];
    private int[] conflicts = [];
    private int[] blockers = [];
    private int[] order = [];
    private long value;
    private long steps;

    /// <summary>The last set that was drawn.</summary>
    public ReadOnlySpan<bool> Chosen => chosen.AsSpan(0, graph.VertexCount);

    /// <summary>Draws a feasible set, and returns its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Draw(Graph problem, Matrix factor, Budget budget)
    {
        Clear(problem);
        float threshold = Rank(factor, budget);
        for (int place = graph.VertexCount - 1; place >= 0; place--)
        {
            int vertex = order[place];
            if (conflicts[vertex] == 0 && (scores[0][place] > threshold || gains[vertex] > 0))
                Flip(vertex);
        }

        while (Climb())
            continue;
        budget.Spend(steps);
        return value;
    }

    /// <summary>Draws a set that overfills no row, though it may fall short of one. Climbing is left to the search.</summary>
    public long DrawWithin(Problem problem, Matrix factor, Budget budget)
    {
        Clear(problem.Graph);
        float threshold = Rank(factor, budget);
        long[] slacks = Array.ConvertAll(problem.Rows, row => row.Limit);
        for (int place = graph.VertexCount - 1; place >= 0; place--)
        {
            int vertex = order[place];
            bool fits = conflicts[vertex] == 0, isWanted = scores[0][place] > threshold || gains[vertex] > 0;
            foreach (var (row, amount) in problem.Index[vertex])
            {
                fits &= amount <= Math.Max(0, slacks[row]);
                isWanted |= slacks[row] < 0;
            }

            if (!fits || !isWanted)
                continue;
            Flip(vertex);
            foreach (var (row, amount) in problem.Index[vertex])
                slacks[row] -= amount;
        }

        budget.Spend(steps + problem.Index.TermCount);
        return value;
    }

    // Sorts the vertices by their scores, and returns the score above which one counts as chosen.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Rank(Matrix factor, Budget budget)
    {
        int size = factor.Columns - 1;
        scores.Reset(1, size + 1);
        float noise = (float)rng.NextDouble();

        // The squared length of the last column, kept above 0.
        float corner = 1e-9f;
        for (int row = 0; row < factor.Rows; row++)
            corner += factor[row][size] * factor[row][size];
        for (int row = 0; row < factor.Rows; row++)
        {
            // Nearly normal, with variance 1.
            float normal = 2 * (float)(rng.NextDouble() + rng.NextDouble() + rng.NextDouble() - 1.5);
            float direction = (factor[row][size] / MathF.Sqrt(corner)) + (noise * normal);
            Rows.AddScaled(scores[0], direction, factor[row], size + 1);
        }

        scores.Row(0)[..graph.VertexCount].Sort(order.AsSpan(0, graph.VertexCount));
        budget.Spend(size * (40L + (factor.Rows / 16)));

        // The noise also moves the last column, so half of its score is the threshold.
        return scores[0][size] / 2;
    }

    private void Clear(Graph problem)
    {
        graph = problem;
        value = 0;
        steps = 0;
        int size = graph.VertexCount;
        if (chosen.Length < size)
        {
            chosen = new bool[size];
            gains = new long[size];
            conflicts = new int[size];
            blockers = new int[size];
            order = new int[size];
        }

        for (int vertex = 0; vertex < size; vertex++)
        {
            chosen[vertex] = false;
            gains[vertex] = graph.Profits[vertex];
            conflicts[vertex] = 0;
            blockers[vertex] = 0;
            order[vertex] = vertex;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Climb()
    {
        long before = value;
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            if (chosen[vertex] ? gains[vertex] < 0 : conflicts[vertex] == 0 && gains[vertex] > 0)
            {
                Flip(vertex);
            }
            else if (conflicts[vertex] == 1 && gains[vertex] > gains[blockers[vertex]])
            {
                Flip(blockers[vertex]);
                Flip(vertex);
            }
        }

        steps += graph.VertexCount;
        return value > before && steps < MostClimbPasses * (graph.VertexCount + graph.EdgeCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip(int vertex)
    {
        chosen[vertex] = !chosen[vertex];
        int sign = chosen[vertex] ? 1 : -1;
        value += sign * gains[vertex];
        foreach (int other in graph.Permanent(vertex))
        {
            conflicts[other] += sign;
            blockers[other] ^= vertex;
        }

        var others = graph.Removable(vertex);
        var penalties = graph.Penalties(vertex);
        for (int edge = 0; edge < others.Length; edge++)
            gains[others[edge]] -= sign * penalties[edge];
        steps += graph.Degree(vertex);
    }
}
