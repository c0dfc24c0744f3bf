using System.Runtime.Intrinsics;
using HybridGis.Core;

namespace HybridGis.Heuristic.Exchange;

/// <summary>
/// A set that may hold both ends of permanent edges, with the gain of every flip laid out for vectors.
/// Weights too large for 32 bits are rounded, so its value only steers.
/// </summary>
internal sealed class RoundedSet
{
    /// <summary>The vertices in a vector, and in the most that a scan reads at once.</summary>
    public const int Lanes = 8, Block = 4 * Lanes;

    /// <summary>The weights at one vertex sum to at most this, which leaves a bit for their rounding.</summary>
    private const double MostGain = 1 << 30;

    /// <summary>From this density on, adding a whole row of a matrix is quicker than following the edges.</summary>
    private const double LeastMatrixDensity = 0.15;

    private readonly Graph graph;
    private readonly double scale;

    // In the order of the graph's edges, or as a matrix.
    private readonly int[] penalties;
    private readonly bool hasMatrix;

    public RoundedSet(Graph graph)
    {
        this.graph = graph;
        int count = graph.VertexCount;
        Width = (count + Block - 1) / Block * Block;
        (Chosen, Signs) = (new bool[count], new float[Width]);
        (Gains, Conflicts, Blockers) = (new int[Width], new int[Width], new int[Width]);
        Array.Fill(Signs, 1);

        // The scans read past the last vertex, where everything must look blocked.
        Conflicts.AsSpan(count).Fill(int.MaxValue);
        double largest = 1, total = 0;
        for (int vertex = 0; vertex < count; vertex++)
        {
            double size = SizeAt(vertex);
            largest = Math.Max(largest, size);
            total += size;
        }

        scale = Math.Min(1, MostGain / largest);
        MeanSize = (float)Math.Max(1, scale * total / count);
        hasMatrix = 2 * graph.RemovableEdgeCount >= LeastMatrixDensity * count * count;
        penalties = new int[hasMatrix ? count * Width : graph.RemovableStarts[^1]];
        for (int vertex = 0; vertex < count; vertex++)
            RoundWeights(vertex);
    }

    /// <summary>The number of vertices, rounded up to whole blocks.</summary>
    public int Width { get; }

    /// <summary>The mean over the vertices of the sizes of all weights at one.</summary>
    public float MeanSize { get; }

    public bool[] Chosen { get; }

    /// <summary>1 where a flip adds, and -1 where it drops.</summary>
    public float[] Signs { get; }

    /// <summary>A vertex's profit less its penalties to the chosen vertices.</summary>
    public int[] Gains { get; }

    /// <summary>The number of a vertex's chosen permanent neighbours.</summary>
    public int[] Conflicts { get; }

    /// <summary>The exclusive or of a vertex's chosen permanent neighbours, which names the only one if there is one.</summary>
    public int[] Blockers { get; }

    /// <summary>The number of permanent edges inside the set.</summary>
    public int ConflictCount { get; private set; }

    public bool HasPermanentEdges => graph.PermanentEdgeCount > 0;

    public int Count { get; private set; }

    public long Value { get; private set; }

    public int Sign(int vertex) => Chosen[vertex] ? -1 : 1;

    /// <summary>Returns the steps that it took.</summary>
    public int Flip(int vertex)
    {
        int sign = Sign(vertex);
        Chosen[vertex] = sign > 0;
        Signs[vertex] = -sign;
        Count += sign;
        Value += sign * Gains[vertex];
        ConflictCount += sign * Conflicts[vertex];
        var (conflicts, blockers) = (Conflicts, Blockers);
        var blocked = graph.Permanent(vertex);
        foreach (int other in blocked)
        {
            conflicts[other] += sign;
            blockers[other] ^= vertex;
        }

        return (blocked.Length / 2) + (hasMatrix ? PayAlongRow(vertex, sign) : PayAlongEdges(vertex, sign));
    }

    private int PayAlongEdges(int vertex, int sign)
    {
        int[] gains = Gains;
        var others = graph.Removable(vertex);
        var paid = penalties.AsSpan(graph.RemovableStarts[vertex], others.Length);
        for (int edge = 0; edge < others.Length; edge++)
            gains[others[edge]] -= sign * paid[edge];
        return others.Length / 2;
    }

    private int PayAlongRow(int vertex, int sign)
    {
        ref int gains = ref Gains[0];
        ref int paid = ref penalties[vertex * Width];
        var signs = Vector256.Create(sign);
        for (nuint first = 0, end = (nuint)Width; first < end; first += Lanes)
            (Vector256.LoadUnsafe(ref gains, first) - (signs * Vector256.LoadUnsafe(ref paid, first))).StoreUnsafe(ref gains, first);
        return Width / (3 * Lanes);
    }

    private double SizeAt(int vertex)
    {
        double size = Math.Abs(graph.Profits[vertex]);
        foreach (long penalty in graph.Penalties(vertex))
            size += Math.Abs(penalty);
        return size;
    }

    private void RoundWeights(int vertex)
    {
        Gains[vertex] = (int)Math.Round(scale * graph.Profits[vertex]);
        var others = graph.Removable(vertex);
        var paid = graph.Penalties(vertex);
        for (int edge = 0; edge < others.Length; edge++)
        {
            int place = hasMatrix ? (vertex * Width) + others[edge] : graph.RemovableStarts[vertex] + edge;
            penalties[place] = (int)Math.Round(scale * paid[edge]);
        }
    }
}
