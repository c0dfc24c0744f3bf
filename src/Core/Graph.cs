using System.Runtime.CompilerServices;

namespace HybridGis.Core;

/// <summary>
/// A problem in whole numbers, as compressed rows. Every edge is listed at both ends, each row is sorted, and no pair
/// is both permanent and removable. It never changes, unless it is the view of an <see cref="AdjustableGraph"/>.
/// </summary>
internal sealed class Graph(
    ReadOnlyArray<long> profits,
    ReadOnlyArray<int> permanentStarts,
    ReadOnlyArray<int> permanentTargets,
    ReadOnlyArray<int> removableStarts,
    ReadOnlyArray<int> removableTargets,
    WeightArray penalties)
{
    public int VertexCount => Profits.Length;

    public long PermanentEdgeCount => PermanentStarts[^1] / 2;

    public long RemovableEdgeCount => RemovableStarts[^1] / 2;

    public long EdgeCount => PermanentEdgeCount + RemovableEdgeCount;

    /// <summary>The share of vertex pairs that an edge joins.</summary>
    public double Density => VertexCount < 2 ? 0 : 2.0 * EdgeCount / VertexCount / (VertexCount - 1);

    public ReadOnlyArray<long> Profits { get; } = profits;

    // The last start marks the end of the rows: an array may be longer than that.
    public ReadOnlyArray<int> PermanentStarts { get; } = permanentStarts;

    public ReadOnlyArray<int> PermanentTargets { get; } = permanentTargets;

    public ReadOnlyArray<int> RemovableStarts { get; } = removableStarts;

    public ReadOnlyArray<int> RemovableTargets { get; } = removableTargets;

    public WeightArray RemovablePenalties { get; } = penalties.Length > 0 ? penalties : Array.Empty<long>();

    /// <summary>The penalties of all rows, so each edge's twice.</summary>
    public WeightSpan AllPenalties => RemovablePenalties.AsSpan(0, RemovableStarts[^1]);

    /// <summary>The memory that its arrays take.</summary>
    public long Bytes => (16L * VertexCount) + (8 * EdgeCount) + (2 * RemovableEdgeCount * RemovablePenalties.Width);

    /// <summary>The numbers of all vertices of a graph of some size, ascending.</summary>
    public static int[] Sequence(int count)
    {
        var vertices = new int[count];
        for (int vertex = 0; vertex < count; vertex++)
            vertices[vertex] = vertex;
        return vertices;
    }

    /// <summary>The marked vertices, ascending.</summary>
    public static int[] Members(ReadOnlySpan<bool> chosen)
    {
        var members = new int[chosen.Count(true)];
        for (int vertex = 0, next = 0; next < members.Length; vertex++)
        {
            if (chosen[vertex])
                members[next++] = vertex;
        }

        return members;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Permanent(int vertex) =>
        PermanentTargets.AsSpan(PermanentStarts[vertex], PermanentStarts[vertex + 1] - PermanentStarts[vertex]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Removable(int vertex) =>
        RemovableTargets.AsSpan(RemovableStarts[vertex], RemovableStarts[vertex + 1] - RemovableStarts[vertex]);

    /// <summary>The penalties of the edges in <see cref="Removable"/>, in the same order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WeightSpan Penalties(int vertex) =>
        RemovablePenalties.AsSpan(RemovableStarts[vertex], RemovableStarts[vertex + 1] - RemovableStarts[vertex]);

    public int Degree(int vertex) =>
        PermanentStarts[vertex + 1] - PermanentStarts[vertex] + (RemovableStarts[vertex + 1] - RemovableStarts[vertex]);

    public bool IsPermanent(int first, int second) => Permanent(first).BinarySearch(second) >= 0;

    /// <summary>The penalty of a pair, or 0 when no removable edge joins it.</summary>
    public long Penalty(int first, int second)
    {
        int place = Removable(first).BinarySearch(second);
        return place < 0 ? 0 : Penalties(first)[place];
    }

    /// <summary>The place of a removable edge in <see cref="RemovablePenalties"/>, as its first end lists it.</summary>
    public int Slot(int first, int second) => RemovableStarts[first] + Removable(first).BinarySearch(second);

    /// <summary>The most that a vertex can add to any set: its profit plus its negative penalties.</summary>
    public long Potential(int vertex)
    {
        long potential = Profits[vertex];
        foreach (long penalty in Penalties(vertex))
            potential -= Math.Min(0, penalty);
        return potential;
    }

    /// <summary>Whether a permanent edge joins a vertex to one of a set.</summary>
    public bool IsBlocked(int vertex, ReadOnlySpan<bool> chosen)
    {
        foreach (int other in Permanent(vertex))
        {
            if (chosen[other])
                return true;
        }

        return false;
    }

    /// <summary>A vertex's profit, less its penalties to the vertices of a set.</summary>
    public long Gain(int vertex, ReadOnlySpan<bool> chosen)
    {
        long gain = Profits[vertex];
        var partners = Removable(vertex);
        var paid = Penalties(vertex);
        for (int edge = 0; edge < partners.Length; edge++)
            gain -= chosen[partners[edge]] ? paid[edge] : 0;
        return gain;
    }

    /// <summary>The total size of all weights, with each penalty counted at both ends.</summary>
    public double Magnitude() => (double)(SumOfSizes(Profits.AsSpan()) + SumOfSizes(AllPenalties));

    /// <summary>The total size of all weights, each counted once, which the limit of an instance file refers to.</summary>
    public Int128 SumOfSizes() => SumOfSizes(Profits.AsSpan()) + (SumOfSizes(AllPenalties) / 2);

    /// <summary>The sum of all that can be lost. No set is worth less.</summary>
    public long LowestValue() => Incumbent.TrivialBound(this) - (long)SumOfSizes();

    /// <summary>The greatest common divisor of the weights, and so of all values. It is 1 if they are all 0.</summary>
    public long CommonFactor() => Math.Max(1, WholeNumbers.CommonFactor(WholeNumbers.CommonFactor(0, Profits.AsSpan()), AllPenalties));

    public bool IsSameAs(Graph other) => Profits.AsSpan().SequenceEqual(other.Profits) && HasSameEdges(other);

    /// <summary>Whether only the profits can differ.</summary>
    public bool HasSameEdges(Graph other) =>
        PermanentStarts.AsSpan().SequenceEqual(other.PermanentStarts)
        && RemovableStarts.AsSpan().SequenceEqual(other.RemovableStarts)
        && PermanentTargets.AsSpan(0, PermanentStarts[^1]).SequenceEqual(other.PermanentTargets.AsSpan(0, PermanentStarts[^1]))
        && RemovableTargets.AsSpan(0, RemovableStarts[^1]).SequenceEqual(other.RemovableTargets.AsSpan(0, RemovableStarts[^1]))
        && AllPenalties.SequenceEqual(other.AllPenalties);

    /// <summary>The same edges with other weights.</summary>
    public Graph WithWeights(ReadOnlyArray<long> newProfits, WeightArray newPenalties) =>
        new(newProfits, PermanentStarts, PermanentTargets, RemovableStarts, RemovableTargets, newPenalties);

    /// <summary>A set as one flag for each vertex: the inverse of <see cref="Members"/>.</summary>
    public bool[] Mark(IEnumerable<int> vertices)
    {
        var chosen = new bool[VertexCount];
        foreach (int vertex in vertices)
            chosen[vertex] = true;
        return chosen;
    }

    /// <summary>The net benefit of a set, or null when it holds both ends of a permanent edge.</summary>
    public long? Evaluate(ReadOnlySpan<bool> chosen) => Evaluate(chosen, 0, VertexCount);

    /// <summary>The same for a range of the vertices, with their edges to all earlier ones.</summary>
    public long? Evaluate(ReadOnlySpan<bool> chosen, int first, int end)
    {
        long value = 0;
        for (int vertex = first; vertex < end; vertex++)
        {
            if (!chosen[vertex])
                continue;
            value += Profits[vertex];
            foreach (int other in Permanent(vertex))
            {
                if (other > vertex)
                    break;
                if (chosen[other])
                    return null;
            }

            var removable = Removable(vertex);
            var paid = Penalties(vertex);

            // A product, since a branch on the flag would be mispredicted.
            for (int edge = 0; edge < removable.Length && removable[edge] < vertex; edge++)
                value -= paid[edge] * (chosen[removable[edge]] ? 1 : 0);
        }

        return value;
    }

    private static Int128 SumOfSizes(WeightSpan weights)
    {
        Int128 sum = 0;
        foreach (long weight in weights)
            sum += Math.Abs(weight);
        return sum;
    }
}
