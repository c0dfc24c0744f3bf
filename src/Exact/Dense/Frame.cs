using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HybridGis.Core;

namespace HybridGis.Exact.Dense;

/// <summary>What frames of every number type share.</summary>
internal static class Frame
{
    /// <summary>Weights are shifted left by at least this, so that half a penalty is a whole number.</summary>
    public const int LeastShift = 1;

    /// <summary>The most that a certificate can state.</summary>
    public const long LargestToll = 1L << 50;

    /// <summary>Up to this width a set is made of pairs of words. Beyond it, one array type serves all frames.</summary>
    private const int WidestPair = 512;

    public static int WidthFor(int count) =>
        count > WidestPair ? BranchAndBound.MaxVertices : Math.Max(64, (int)BitOperations.RoundUpToPowerOf2((uint)count));
}

/// <summary>
/// The candidates of one node, renumbered into a matrix of their own. The search builds a new frame when the
/// candidates fit a narrower one, which shortens every set and row below that node.
/// </summary>
internal sealed unsafe class Frame<T>
{
    private readonly PinnedBuffer<T> penalties = new();
    private readonly PinnedBuffer<T> gains = new();
    private readonly PinnedBuffer<T> tolls = new();
    private readonly PinnedBuffer<ulong> conflicts = new();

    public int Count { get; private set; }

    public int Width { get; private set; }

    /// <summary>Rows of <see cref="Width"/> penalties. A permanent pair, and the diagonal, hold the largest number.</summary>
    public T* Penalties => penalties.Start;

    /// <summary>Rows of gains, one for each depth of the search in this frame.</summary>
    public T* Gains => gains.Start;

    /// <summary>Each vertex's permanent neighbours, as a set of <see cref="Width"/> bits.</summary>
    public ulong* Conflicts => conflicts.Start;

    /// <summary>Each vertex's number in the graph.</summary>
    public int[] Vertices { get; private set; } = [];

    /// <summary>Each vertex's share of a typical penalty on its edges. See <see cref="Dense.Tolls"/>.</summary>
    public T* Tolls => tolls.Start;

    public long LargestToll { get; private set; }

    /// <summary>The largest of the first gains.</summary>
    public long LargestGain { get; private set; }

    /// <summary>Whether each of the first gains is more than half of the largest.</summary>
    public bool HasEvenGains { get; private set; }

    /// <summary>Which of the two covers suits it. The uneven one packs a residual with its vertex, which 64 bits leave no room for.</summary>
    public bool CoversEvenly => HasEvenGains || typeof(T) == typeof(long);

    /// <summary>Whether any penalty is negative.</summary>
    public bool HasRewards { get; private set; }

    /// <summary>Fills the matrix and the first gains from a graph, with weights shifted left.</summary>
    public void Load(Graph graph, int shift)
    {
        Resize(graph.VertexCount);
        new Span<T>(Penalties, Count * Width).Clear();
        HasRewards = false;
        double[] fitted = Dense.Tolls.Fit(graph);
        Span<long> potentials = stackalloc long[Count];
        for (int vertex = 0; vertex < Count; vertex++)
            potentials[vertex] = graph.Potential(vertex);
        for (int vertex = 0; vertex < Count; vertex++)
        {
            T* row = Penalties + (vertex * Width);
            Gains[vertex] = Scalar.Narrow<T>(graph.Profits[vertex] << shift);
            double toll = Math.Min(fitted[vertex], Math.Max(0, potentials[vertex]));
            Tolls[vertex] = Scalar.Narrow<T>(Math.Min((long)(toll * (1 << shift)), Frame.LargestToll));
            Vertices[vertex] = vertex;
            row[vertex] = Scalar.Narrow<T>(Scalar.Largest<T>());
            foreach (int other in graph.Permanent(vertex))
                row[other] = Scalar.Narrow<T>(Scalar.Largest<T>());
            var others = graph.Removable(vertex);
            var paid = graph.Penalties(vertex);
            for (int edge = 0; edge < others.Length; edge++)
            {
                // As in R2: some optimum avoids a pair whose penalty takes all that one end can add.
                bool prohibitive = paid[edge] > 0 && paid[edge] >= Math.Min(potentials[vertex], potentials[others[edge]]);
                row[others[edge]] = prohibitive ? Scalar.Narrow<T>(Scalar.Largest<T>()) : Scalar.Narrow<T>(paid[edge] << shift);
                HasRewards |= paid[edge] < 0;
            }
        }
    }

    /// <summary>Becomes the part of another frame on some of its vertices, in the order given.</summary>
    public void Gather(Frame<T> source, ReadOnlySpan<int> members, T* sourceGains)
    {
        Resize(members.Length);
        HasRewards = source.HasRewards;
        LargestToll = 0;
        LargestGain = 0;
        int words = Width / 64;
        for (int vertex = 0; vertex < members.Length; vertex++)
        {
            T* row = Penalties + (vertex * Width);
            T* sourceRow = source.Penalties + (members[vertex] * source.Width);
            GatherRow(row, sourceRow, members);
            T gain = sourceGains[members[vertex]];
            Gains[vertex] = gain;
            LargestGain = Math.Max(LargestGain, Scalar.Widen(gain));
            T toll = source.Tolls[members[vertex]];
            Tolls[vertex] = toll;
            LargestToll = Math.Max(LargestToll, Scalar.Widen(toll));
            Vertices[vertex] = source.Vertices[members[vertex]];
        }

        HasEvenGains = true;
        for (int vertex = 0; vertex < members.Length; vertex++)
            HasEvenGains &= Scalar.Widen(Gains[vertex]) > LargestGain / 2;
        for (int word = 0; word < members.Length * words; word++)
            Conflicts[word] = Lanes.Above(Penalties + (64 * word), Scalar.Largest<T>() - 1);
        for (int vertex = 0; vertex < members.Length; vertex++)
            Conflicts[(vertex * words) + (vertex >> 6)] &= ~(1UL << vertex);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void GatherRow(T* row, T* source, ReadOnlySpan<int> members)
    {
        ref uint member = ref Unsafe.As<int, uint>(ref MemoryMarshal.GetReference(members));
        nint index = 0;
        for (; index + 4 <= members.Length; index += 4)
        {
            row[index] = source[Unsafe.Add(ref member, index)];
            row[index + 1] = source[Unsafe.Add(ref member, index + 1)];
            row[index + 2] = source[Unsafe.Add(ref member, index + 2)];
            row[index + 3] = source[Unsafe.Add(ref member, index + 3)];
        }

        for (; index < members.Length; index++)
            row[index] = source[Unsafe.Add(ref member, index)];
    }

    private void Resize(int count)
    {
        Count = count;
        Width = Frame.WidthFor(count);
        // The next multiple of 64 above the count.
        int rows = (count + 64) & ~63;
        penalties.Reserve(rows * Width);
        gains.Reserve((rows + 1) * Width);
        tolls.Reserve(Width);
        conflicts.Reserve(rows * Width / 64);
        if (Vertices.Length < Width)
            Vertices = new int[Width];
    }
}
