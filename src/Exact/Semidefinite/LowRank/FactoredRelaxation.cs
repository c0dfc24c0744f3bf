using System.Runtime.CompilerServices;
using HybridGis.Core;
using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite.LowRank;

/// <summary>
/// The semidefinite relaxation in the low-rank form of Burer and Monteiro, with constraints on edges only, so that an
/// evaluation takes time linear in the edges. Vertex i has a unit vector u_i of few coordinates. With v_i = (e_0 + u_i) / 2,
/// x_i = v_i0 and X_ij = v_i v_j are semidefinite and have X_ii = x_i. An augmented Lagrangian enforces, on each edge,
/// <code>
/// permanent: X_ij = 0      penalty: X_ij >= 0, X_ij >= x_i + x_j - 1      reward: X_ij &lt;= x_i, X_ij &lt;= x_j
/// </code>
/// Weights are divided by <see cref="Unit"/>.
/// </summary>
internal sealed unsafe class FactoredRelaxation
{
    /// <summary>An edge's penalty parameter, over its penalty or over the lesser potential of its ends.</summary>
    private const float RemovableRho = 2, PermanentRho = 1;

    private readonly Graph graph;
    private readonly Edge[] edges;
    private readonly Matrix vectors = new();

    // The Lagrangian's gradient in each v_i.
    private readonly Matrix ascents = new();

    // The Lagrangian's coefficient of each x_i, and the multiplier that keeps u_i a unit vector.
    private readonly float[] linear;
    private readonly float[] diagonal;

    public FactoredRelaxation(Graph graph)
    {
        this.graph = graph;
        int size = graph.VertexCount;
        Unit = Math.Max(1, graph.Magnitude() / size);
        linear = new float[size];
        diagonal = new float[size];
        edges = new Edge[graph.EdgeCount];
        long[] potentials = Array.ConvertAll(Graph.Sequence(size), graph.Potential);
        for (int vertex = 0, next = 0; vertex < size; vertex++)
        {
            var others = graph.Permanent(vertex);
            for (int edge = 0; edge < others.Length && others[edge] < vertex; edge++)
            {
                float rho = PermanentRho * InUnits(Math.Min(potentials[vertex], potentials[others[edge]]));
                edges[next++] = new Edge(vertex, others[edge], IsPermanent: true, 0, rho);
            }

            others = graph.Removable(vertex);
            for (int edge = 0; edge < others.Length && others[edge] < vertex; edge++)
            {
                long penalty = graph.Penalties(vertex)[edge];
                float rho = RemovableRho * InUnits(penalty);
                edges[next++] = new Edge(vertex, others[edge], IsPermanent: false, (float)(penalty / Unit), rho);
            }
        }

        float InUnits(long weight) => (float)(Math.Max(1, Math.Abs(weight)) / Unit);
    }

    public double Unit { get; }

    public static long EvaluationSteps(Graph graph, int rank) => (graph.EdgeCount + (2L * graph.VertexCount)) * (rank + 40) / 8;

    /// <summary>About how sharply the Lagrangian curves at each vertex, relative to the mean.</summary>
    public float[] Curvatures()
    {
        // Keeps the curvature of a vertex without edges above 0.
        const float least = 0.01f;
        var sums = new float[graph.VertexCount];
        foreach (var edge in edges)
        {
            sums[edge.First] += edge.Rho;
            sums[edge.Second] += edge.Rho;
        }

        float mean = sums.Average();
        return Array.ConvertAll(sums, sum => mean > 0 ? least + (sum / mean) : 1);
    }

    /// <summary>Returns the augmented Lagrangian, negated, and writes its gradient.</summary>
    /// <param name="point">For each vertex, a multiple of its u.</param>
    /// <param name="gradient">In the same layout.</param>
    /// <param name="rank">The length of a u, in whole strips.</param>
    /// <param name="movesMultipliers">Whether to take a step of the method of multipliers too.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(float* point, float* gradient, int rank, bool movesMultipliers)
    {
        double value = 0;
        vectors.Reset(linear.Length, rank);
        ascents.Reset(linear.Length, rank);
        for (int vertex = 0; vertex < linear.Length; vertex++)
        {
            float* own = point + (vertex * rank);
            Rows.SetScaled(vectors[vertex], 0.5f / MathF.Sqrt(Rows.Dot(own, own, rank)), own, rank);
            vectors[vertex][0] += 0.5f;
            linear[vertex] = (float)(graph.Profits[vertex] / Unit);
            value -= linear[vertex] * vectors[vertex][0];
        }

        foreach (ref var edge in edges.AsSpan())
        {
            float* first = vectors[edge.First], second = vectors[edge.Second];
            var updated = MultipliersAt(edge, first[0], second[0], Rows.Dot(first, second, rank), ref value);
            if (movesMultipliers)
                edge.Multipliers = updated;
            Rows.AddScaled(ascents[edge.First], -updated.Coupling, second, rank);
            Rows.AddScaled(ascents[edge.Second], -updated.Coupling, first, rank);
        }

        // Only the part of a gradient that is orthogonal to u turns it.
        for (int vertex = 0; vertex < linear.Length; vertex++)
        {
            float* ascent = ascents[vertex];
            float* own = point + (vertex * rank);
            float* slope = gradient + (vertex * rank);
            float length = MathF.Sqrt(Rows.Dot(own, own, rank));
            ascent[0] += linear[vertex];
            diagonal[vertex] = Rows.Dot(ascent, own, rank) / length;
            Rows.SetScaled(slope, -0.5f / length, ascent, rank);
            Rows.AddScaled(slope, 0.5f * diagonal[vertex] / (length * length), own, rank);
        }

        return value;
    }

    /// <summary>After a step of the multipliers: writes the dual matrix's upper triangle, and returns the cuts in use.</summary>
    public (Cut[] Cuts, float[] Multipliers) WriteDual(Matrix dual)
    {
        int size = graph.VertexCount;
        dual.Reset(size + 1, size + 1);
        for (int vertex = 0; vertex < size; vertex++)
        {
            dual[vertex][vertex] = diagonal[vertex];
            dual[vertex][size] = -(linear[vertex] + diagonal[vertex]) / 2;
        }

        // X_ij >= 0 and X_ij = 0 need no cut: the exact bound lets such pairs be negative, or anything.
        List<Cut> cuts = [];
        List<float> multipliers = [];
        foreach (var edge in edges)
        {
            dual[edge.Second][edge.First] = edge.Multipliers.Coupling / 2;
            if (edge.Penalty < 0)
            {
                Add(new Cut(0).With(edge.First, -1).With(edge.Second, 1), edge.Multipliers.One);
                Add(new Cut(0).With(edge.First, 1).With(edge.Second, -1), edge.Multipliers.Two);
            }
            else
            {
                Add(new Cut(1).With(edge.First, 1).With(edge.Second, 1), edge.Multipliers.Two);
            }
        }

        return ([.. cuts], [.. multipliers]);

        void Add(Cut cut, float multiplier)
        {
            if (multiplier > 0)
            {
                cuts.Add(cut);
                multipliers.Add(multiplier);
            }
        }
    }

    // The edge's multipliers at this point. Its terms are added to the value and to the linear coefficients.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Multipliers MultipliersAt(in Edge edge, float first, float second, float both, ref double value)
    {
        float one, two = 0, coupling;
        if (edge.IsPermanent)
        {
            one = edge.Multipliers.One + (edge.Rho * both);
            coupling = one;
        }
        else if (edge.Penalty >= 0)
        {
            one = float.MaxNative(0, edge.Multipliers.One - (edge.Rho * both));
            two = float.MaxNative(0, edge.Multipliers.Two - (edge.Rho * (1 - first - second + both)));
            coupling = edge.Penalty - one - two;
            linear[edge.First] -= two;
            linear[edge.Second] -= two;
        }
        else
        {
            one = float.MaxNative(0, edge.Multipliers.One - (edge.Rho * (first - both)));
            two = float.MaxNative(0, edge.Multipliers.Two - (edge.Rho * (second - both)));
            coupling = edge.Penalty + one + two;
            linear[edge.First] += one;
            linear[edge.Second] += two;
        }

        value += (edge.Penalty * both) + (((one * one) + (two * two)) / (2 * edge.Rho));
        return new Multipliers(one, two, coupling);
    }

    /// <summary>The multipliers of an edge's two constraints, and the penalty that they leave on X_ij.</summary>
    private readonly record struct Multipliers(float One, float Two, float Coupling);

    private record struct Edge(int First, int Second, bool IsPermanent, float Penalty, float Rho)
    {
        public Multipliers Multipliers { get; set; }
    }
}
