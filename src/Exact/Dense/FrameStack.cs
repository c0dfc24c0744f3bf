using System.Numerics;
using HybridGis.Core;
using HybridGis.Exact.Proofs;
using Bits128 = HybridGis.Exact.Dense.BitsPair<HybridGis.Exact.Dense.Bits64>;

namespace HybridGis.Exact.Dense;

/// <summary>The frames of one thread, each nested in the one before. Their memory is kept from node to node.</summary>
internal sealed unsafe class FrameStack<T> : IFrameStack
{
    /// <summary>Spare bits make tolls finer, up to this many.</summary>
    private const int MostShift = 4;

    /// <summary>The spare bits that are left for sums of tolls.</summary>
    private const int BitsForSums = 3;

    private readonly Frame<T> loaded = new();
    private readonly List<Level> levels = [];
    private readonly BranchingOrder order = new();
    private int used;

    /// <summary>How far the weights in the frames are shifted left.</summary>
    public int Shift { get; private set; }

    public SubtreeSizes Subtrees { get; } = new();

    public void Load(Graph graph, long range)
    {
        int spareBits = BitOperations.Log2((ulong)(Scalar.Largest<T>() / range));
        Shift = Math.Clamp(spareBits - BitsForSums, Frame.LeastShift, MostShift);
        loaded.Load(graph, Shift);
    }

    public void Search(Exploration exploration)
    {
        var node = exploration.Node;
        T* gains = loaded.Gains + loaded.Width;
        Lanes.Copy(gains, loaded.Gains, loaded.Width);
        foreach (int vertex in node.Chosen)
            Lanes.Subtract(gains, gains, loaded.Penalties + (vertex * loaded.Width), loaded.Width);
        used = 0;
        if (node.Candidates.Length > 0)
            Descend(exploration, loaded, node.Candidates.ToArray(), gains, node.Value << Shift, depth: 0, needed: 0);
    }

    /// <summary>Searches some vertices of a frame in a new frame. Returns false if it yielded before the end.</summary>
    /// <remarks>It puts the members in the order of the new frame.</remarks>
    public bool Descend(Exploration exploration, Frame<T> parent, Span<int> members, T* gains, long value, int depth, int needed)
    {
        if (used == levels.Count)
            levels.Add(new Level(this));
        var level = levels[used++];
        order.Sort(parent, members, gains);
        level.Frame.Gather(parent, members, gains);
        exploration.Budget.Spend(members.Length * members.Length / 3);
        if (exploration.Log is { } log)
            WriteOrder(log, level.Frame, members);
        bool finished = level.Search.Run(exploration, value, depth, needed);
        exploration.Log?.EndOrder(members.Length);
        used--;
        return finished;
    }

    private void WriteOrder(CliqueLog log, Frame<T> frame, ReadOnlySpan<int> members)
    {
        if (used > 1)
        {
            log.Reorder(members);
        }
        else
        {
            log.Begin(Shift, members.Length);
            for (int place = 0; place < members.Length; place++)
                log.Member(members[place], Scalar.Widen(frame.Tolls[place]));
        }

        log.BeginOrder(members.Length, frame.CoversEvenly);
    }

    private sealed class Level(FrameStack<T> stack)
    {
        // One for each power of two from 64 to 2048.
        private readonly IFrameSearch?[] searches = new IFrameSearch?[6];

        public Frame<T> Frame { get; } = new();

        public IFrameSearch Search => searches[BitOperations.Log2((uint)Frame.Width / 64)] ??= Frame.Width switch
        {
            64 => new FrameSearch<T, Bits64>(stack, Frame),
            128 => new FrameSearch<T, Bits128>(stack, Frame),
            256 => new FrameSearch<T, BitsPair<Bits128>>(stack, Frame),
            512 => new FrameSearch<T, BitsPair<BitsPair<Bits128>>>(stack, Frame),
            _ => new FrameSearch<T, BitsArray<Words32>>(stack, Frame),
        };
    }
}
