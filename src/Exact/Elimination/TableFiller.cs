using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HybridGis.Core;
using HybridGis.Exact.Dense;

namespace HybridGis.Exact.Elimination;

/// <summary>Fills the tables of a plan, in numbers of one width.</summary>
internal unsafe interface ITableFiller
{
    /// <summary>The entries in a vector.</summary>
    int Lanes { get; }

    void Load(Graph graph, EliminationPlan plan, byte* tables);

    /// <summary>Writes a step's table, and for each vector a byte that says where the vertex is taken. Returns entry 0.</summary>
    long Fill(int step, byte* choices);
}

/// <summary>What fillers of every number type share.</summary>
internal static class TableFiller
{
    public const int VectorBytes = 32;
}

/// <summary>
/// The hot loop of elimination. An entry's index has three parts: its lane in a vector, its vector in a block, and its
/// block. A child's table lacks some of those bits, so its entries are repeated: by a shuffle across lanes, by a list
/// of offsets within a block, and by a new start for each block.
/// </summary>
internal sealed unsafe class TableFiller<T> : ITableFiller
{
    /// <summary>A block's gains and offsets stay in the first-level cache.</summary>
    private const int BlockBits = 7, BlockVectors = 1 << BlockBits;

    private const int IntsPerVector = TableFiller.VectorBytes / sizeof(int);

    private readonly PinnedBuffer<Vector256<T>> gains = new();
    private readonly PinnedBuffer<Vector256<int>> shuffles = new();
    private readonly PinnedBuffer<Child> children = new();
    private readonly PinnedBuffer<int> offsets = new();
    private readonly PinnedBuffer<long> penalties = new();
    private Graph graph = null!;
    private EliminationPlan plan = null!;
    private T* tables;

    // For each vertex of the current scope, one more than its bit in an entry's index. For the others, 0.
    private int[] bitOf = [];

    // The bits of the scope's members that are permanent neighbours of the current vertex.
    private long conflicts;

    public TableFiller()
    {
        gains.Reserve(BlockVectors);
        penalties.Reserve(EliminationPlan.MostWidth);
        // One shuffle for each subset of the lane bits that a child's table can have.
        int* sources = (int*)shuffles.Reserve(Lanes);
        int intsPerLane = IntsPerVector / Lanes;
        for (int bits = 0; bits < Lanes; bits++)
        {
            for (int index = 0; index < IntsPerVector; index++)
                *sources++ = (intsPerLane * Extract(index / intsPerLane, bits)) + (index % intsPerLane);
        }
    }

    /// <summary>With larger weights, a gain could outweigh <see cref="Forbidden"/>.</summary>
    public static long MostSumOfSizes => Scalar.Largest<T>() >> 3;

    public int Lanes => Vector256<T>.Count;

    /// <summary>The gain of a vertex beside a permanent neighbour. Twice this and all the weights still fit.</summary>
    private static long Forbidden => -(Scalar.Largest<T>() >> 2);

    private static int LaneBits => BitOperations.Log2((uint)Vector256<T>.Count);

    public void Load(Graph graph, EliminationPlan plan, byte* tables)
    {
        this.graph = graph;
        this.plan = plan;
        this.tables = (T*)tables;
        if (bitOf.Length < graph.VertexCount)
            bitOf = new int[graph.VertexCount];
    }

    public long Fill(int step, byte* choices)
    {
        int width = plan.Scope(step).Length;
        int vectorBits = Math.Clamp(width - LaneBits, 0, BlockBits);
        int lowBits = LaneBits + vectorBits;
        ReadEdges(step);
        WriteGains(graph.Profits[plan.Order[step]], vectorBits);
        int childCount = ListChildren(step, vectorBits);

        T* table = tables + plan.Tables[step].Place;
        for (int first = 0; first < 1 << width; first += 1 << lowBits)
        {
            for (var child = children.Start; child < children.Start + childCount; child++)
                child->Block = child->Table + Extract(first, child->Bits);
            FillBlock(table + first, choices + (first >> LaneBits), 1 << vectorBits, GainChange(first), childCount);
        }

        return Scalar.Widen(*table);
    }

    /// <summary>The bits of a number that a mask names, packed together.</summary>
    private static int Extract(int number, int mask)
    {
        int packed = 0;
        for (int bits = number & mask; bits != 0; bits &= bits - 1)
            packed |= 1 << BitOperations.PopCount((uint)(mask & ((bits & -bits) - 1)));
        return packed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> Spread(T* entries, Vector256<int> shuffle) =>
        Vector256.ShuffleNative(Vector256.Load((int*)entries), shuffle).As<int, T>();

    // The edges to earlier vertices were paid at those.
    private void ReadEdges(int step)
    {
        var scope = plan.Scope(step);
        var order = plan.Order;
        int vertex = order[step];
        new Span<long>(penalties.Start, Math.Max(scope.Length, LaneBits)).Clear();
        conflicts = 0;
        for (int bit = 0; bit < scope.Length; bit++)
            bitOf[order[scope[bit]]] = bit + 1;
        foreach (int other in graph.Permanent(vertex))
            conflicts |= (1L << bitOf[other]) >> 1;
        var others = graph.Removable(vertex);
        var paid = graph.Penalties(vertex);
        for (int edge = 0; edge < others.Length; edge++)
        {
            if (bitOf[others[edge]] > 0)
                penalties.Start[bitOf[others[edge]] - 1] = paid[edge];
        }

        foreach (int member in scope)
            bitOf[order[member]] = 0;
    }

    /// <summary>How the chosen members of the scope change the vertex's gain.</summary>
    private long GainChange(int members)
    {
        if ((members & conflicts) != 0)
            return Forbidden;
        long change = 0;
        for (; members != 0; members &= members - 1)
            change -= penalties.Start[BitOperations.TrailingZeroCount(members)];
        return change;
    }

    // The vertex's gain at each entry of the first block. Each bit doubles the entries that are known.
    private void WriteGains(long profit, int vectorBits)
    {
        var vectors = gains.Start;
        var forbidden = Vector256.Create(Scalar.Narrow<T>(Forbidden));
        var first = Vector256.Create(Scalar.Narrow<T>(profit));
        for (int bit = 0; bit < LaneBits; bit++)
        {
            var lacksBit = Vector256.Equals(Vector256<T>.Indices & Vector256.Create(Scalar.Narrow<T>(1 << bit)), default);
            var withBit = HasConflict(bit) ? forbidden : first - PenaltyAt(bit);
            first = Vector256.ConditionalSelect(lacksBit, first, withBit);
        }

        vectors[0] = first;
        for (int bit = LaneBits, known = 1; bit < LaneBits + vectorBits; bit++, known *= 2)
        {
            var penalty = PenaltyAt(bit);
            bool isConflict = HasConflict(bit);
            for (int index = 0; index < known; index++)
                vectors[known + index] = isConflict ? forbidden : vectors[index] - penalty;
        }
    }

    private bool HasConflict(int bit) => ((conflicts >> bit) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<T> PenaltyAt(int bit) => Vector256.Create(Scalar.Narrow<T>(penalties.Start[bit]));

    private int ListChildren(int step, int vectorBits)
    {
        var all = plan.Tables;
        int count = 0;
        for (int child = all[step].FirstChild; child >= 0; child = all[child].NextSibling)
            count++;
        var next = children.Reserve(count);
        int* ownOffsets = offsets.Reserve(count << vectorBits);
        for (int child = all[step].FirstChild; child >= 0; child = all[child].NextSibling)
        {
            int bits = (int)all[child].ParentBits;
            next->Shuffle = shuffles.Start[bits & (Lanes - 1)];
            next->Table = tables + all[child].Place;
            next->Half = 1 << BitOperations.PopCount((uint)bits);
            next->Bits = bits;
            next->Offsets = ownOffsets;
            ownOffsets[0] = 0;
            for (int known = 1; known < 1 << vectorBits; known *= 2)
            {
                int stride = Extract(known << LaneBits, bits);
                for (int index = 0; index < known; index++)
                    ownOffsets[known + index] = ownOffsets[index] + stride;
            }

            next++;
            ownOffsets += 1 << vectorBits;
        }

        return count;
    }

    private void FillBlock(T* entries, byte* choices, nint vectorCount, long gainChange, int childCount)
    {
        var change = Vector256.Create(Scalar.Narrow<T>(gainChange));
        var ownGains = gains.Start;
        Child* first = children.Start, end = first + childCount;
        for (nint index = 0; index < vectorCount; index++)
        {
            Vector256<T> without = default, with = ownGains[index] + change;
            for (var child = first; child < end; child++)
            {
                T* source = child->Block + child->Offsets[index];
                without += Spread(source, child->Shuffle);
                with += Spread(source + child->Half, child->Shuffle);
            }

            ((Vector256<T>*)entries)[index] = Vector256.Max(without, with);
            choices[index] = (byte)Vector256.GreaterThan(with, without).ExtractMostSignificantBits();
        }
    }

    /// <summary>A child's table. Its first half is for the parent's vertex left out, and its second for it taken.</summary>
    private struct Child
    {
        public Vector256<int> Shuffle;
        public T* Table;
        public T* Block;
        public int* Offsets;
        public nint Half;
        public int Bits;
    }
}
