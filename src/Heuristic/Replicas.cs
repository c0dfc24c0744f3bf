using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using HybridGis.Core;

namespace HybridGis.Heuristic;

/// <summary>
/// Sixteen sets under the Metropolis rule, one in each lane of a vector. A sweep offers every vertex a flip in all of them
/// for about the price of one. Weights are rounded to 16 bits, and a permanent edge is a penalty that is just too high
/// to pay, so a set is repaired and evaluated before it counts.
/// </summary>
internal sealed class Replicas
{
    public const int Count = 16;

    /// <summary>Vertices read their thresholds from a table, starting at a new random place for each run of this many.</summary>
    private const int RunLength = 64;

    private const int TableLength = 8192;

    /// <summary>How far the penalty of a permanent edge exceeds what its lighter end can add.</summary>
    private const double ConflictFactor = 1.05;

    /// <summary>Gains are scaled to fill this part of 16 bits. The rest is room for the rounding of each weight.</summary>
    private const double UsedRange = 0.9;

    private readonly Graph graph;
    private readonly Rng rng;
    private readonly double scale;
    private readonly short[] profits;
    private readonly int[] starts;
    private readonly Link[] links;
    private readonly Vector256<short>[] gains;

    // All ones in the lanes whose sets hold the vertex.
    private readonly Vector256<short>[] chosen;
    private readonly float[] logarithms = new float[TableLength + (RunLength * Count)];
    private readonly short[] thresholds = new short[TableLength + (RunLength * Count)];

    public Replicas(Graph graph, Rng rng)
    {
        this.graph = graph;
        this.rng = rng;
        int[] vertices = Graph.Sequence(graph.VertexCount);
        long[] potentials = Array.ConvertAll(vertices, vertex => Math.Max(1, graph.Potential(vertex)));
        scale = Scale(vertices.Max(vertex => Range(vertex, potentials)));
        profits = graph.Profits.ConvertAll(profit => Scaled(profit));
        starts = new int[vertices.Length + 1];
        links = new Link[2 * graph.EdgeCount];
        int next = 0;
        foreach (int vertex in vertices)
        {
            foreach (int other in graph.Permanent(vertex))
                links[next++] = new Link(other, Scaled(ConflictFactor * Math.Min(potentials[vertex], potentials[other])));
            for (int edge = 0; edge < graph.Removable(vertex).Length; edge++)
                links[next++] = new Link(graph.Removable(vertex)[edge], Scaled(graph.Penalties(vertex)[edge]));
            starts[vertex + 1] = next;
        }

        gains = Array.ConvertAll(profits, Vector256.Create);
        chosen = new Vector256<short>[vertices.Length];
        for (int index = 0; index < logarithms.Length; index++)
            logarithms[index] = (float)Math.Log(1 - rng.NextDouble());
    }

    /// <summary>From now on a loss d, in the graph's weights, is accepted with odds exp(-d / temperature).</summary>
    public void SetTemperature(double temperature)
    {
        var factor = Vector256.Create((float)(temperature * scale));
        var least = Vector256.Create((float)short.MinValue);
        for (int index = 0; index < thresholds.Length; index += Count)
            Vector256.Narrow(Scaled(index), Scaled(index + (Count / 2))).CopyTo(thresholds, index);

        Vector256<int> Scaled(int index) =>
            Vector256.ConvertToInt32Native(Vector256.MaxNative(factor * Vector256.Create(logarithms, index), least));
    }

    /// <summary>Offers a flip to each vertex of a range, and returns the steps taken.</summary>
    public long Sweep(int first, int end)
    {
        long updates = 0;
        for (int run = first; run < end; run += RunLength)
            updates += SweepRun(run, Math.Min(end, run + RunLength), ref thresholds[rng.Next(TableLength)]);
        return (end - first) + (updates / 5);
    }

    /// <summary>Writes one of the sets, less any vertex in conflict with an earlier one.</summary>
    public void CopyTo(int replica, Span<bool> set)
    {
        set.Clear();
        for (int vertex = 0; vertex < chosen.Length; vertex++)
        {
            if (chosen[vertex][replica] == 0)
                continue;
            set[vertex] = true;
            foreach (int other in graph.Permanent(vertex))
                set[vertex] &= !set[other];
        }
    }

    // A whole factor keeps ties exact.
    private static double Scale(double range)
    {
        double factor = UsedRange * short.MaxValue / Math.Max(1, range);
        return factor >= 1 ? Math.Floor(factor) : factor;
    }

    private short Scaled(double weight) => (short)Math.Round(scale * weight);

    // A bound on the size of a vertex's gain, whichever neighbours are chosen.
    private double Range(int vertex, long[] potentials)
    {
        double lowest = graph.Profits[vertex];
        foreach (int other in graph.Permanent(vertex))
            lowest -= ConflictFactor * Math.Min(potentials[vertex], potentials[other]);
        foreach (long penalty in graph.Penalties(vertex))
            lowest -= Math.Max(0, penalty);
        return Math.Max(-lowest, potentials[vertex]) + Math.Abs(graph.Profits[vertex]);
    }

    private long SweepRun(int first, int end, ref short threshold)
    {
        ref var allGains = ref MemoryMarshal.GetArrayDataReference(gains);
        long updates = 0;
        for (int vertex = first; vertex < end; vertex++, threshold = ref Unsafe.Add(ref threshold, Count))
        {
            // Negating by a mask: (g ^ m) - m is -g where m is all ones, and g elsewhere.
            var holds = chosen[vertex];
            var change = (gains[vertex] ^ holds) - holds;
            var flips = Vector256.GreaterThanOrEqual(change, Vector256.LoadUnsafe(ref threshold));
            if (flips == Vector256<short>.Zero)
                continue;
            chosen[vertex] = holds ^ flips;
            var signs = (flips ^ holds) - holds;
            var row = links.AsSpan(starts[vertex]..starts[vertex + 1]);
            foreach (ref var link in row)
                Unsafe.Add(ref allGains, (uint)link.Vertex) += signs * Vector256.Create(link.Penalties).AsInt16();
            updates += row.Length;
        }

        return updates;
    }

    /// <summary>An edge of either kind. Its penalty is held twice, as 32 bits are the cheapest to spread over a vector.</summary>
    private readonly struct Link(int vertex, short penalty)
    {
        public readonly int Vertex = vertex;
        public readonly int Penalties = (penalty << 16) | (ushort)penalty;
    }
}
