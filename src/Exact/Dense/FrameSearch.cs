using System.Numerics;

namespace HybridGis.Exact.Dense;

/// <summary>
/// Depth-first search in one frame. A node covers as many candidates as cannot beat the incumbent together, and
/// branches only on the others. The path is an array, not the call stack, so it can be handed back at any node.
/// </summary>
internal sealed unsafe class FrameSearch<T, TBits>(FrameStack<T> stack, Frame<T> frame) : IFrameSearch
    where TBits : unmanaged, IBits<TBits>
{
    // A new frame must expect this many steps below it for each of its pairs: few if it is narrower, and more if
    // it only brings a fresh order.
    private const long StepsPerPairToNarrow = 4;
    private const long StepsPerPairToReorder = 14;

    /// <summary>The fixed cost of a new frame, counted in pairs.</summary>
    private const int OverheadInPairs = 500;

    private readonly NodeBound<T, TBits> bound = new(frame);
    private readonly Node[] nodes = new Node[TBits.Width + 1];
    private readonly int[] members = new int[TBits.Width];

    public bool Run(Exploration exploration, long value, int baseDepth, int needed)
    {
        int shift = stack.Shift;
        var conflicts = (TBits*)frame.Conflicts;
        var log = exploration.Log;
        bound.IsCertified = log is not null;
        TBits all = Everything();
        TBits first = bound.Branches(ref all, frame.Gains, Threshold(exploration) - value, ref needed);
        log?.Bound(bound.HasDiscounted, baseDepth);
        nodes[0] = new Node(all, first, value, needed, 0, 0);
        for (int depth = 0; depth >= 0;)
        {
            ref Node node = ref nodes[depth];
            if (node.Branches.IsEmpty)
            {
                if (depth > 0)
                    stack.Subtrees.Record(node.FirstBranches, exploration.Budget.Spent - node.SpentBefore);
                depth--;
                continue;
            }

            int vertex = node.Branches.Last;
            node.Branches = node.Branches.Without(vertex);
            node.Candidates = node.Candidates.Without(vertex);
            T* gains = frame.Gains + (depth * TBits.Width);
            value = node.Value + Scalar.Widen(gains[vertex]);
            exploration.Path[baseDepth + depth] = frame.Vertices[vertex];
            if (value >> shift > exploration.ToBeat)
                exploration.Improve(baseDepth + depth + 1, value >> shift);

            T* childGains = gains + TBits.Width;
            Lanes.Subtract(childGains, gains, frame.Penalties + (vertex * TBits.Width), TBits.Width);
            TBits unweighed = node.Candidates - conflicts[vertex], candidates = unweighed;
            needed = node.Needed - 1;

            // Only a log's aim stays below a set that has been found.
            long room = Threshold(exploration) - value;
            TBits branches = room >= 0 ? bound.Branches(ref candidates, childGains, room, ref needed) : default;
            int count = candidates.Count;
            bool finished = true;
            if (room >= 0 && branches.IsEmpty)
            {
                log?.Bound(bound.HasDiscounted, baseDepth + depth + 1);
            }
            else
            {
                var child = new Node(candidates, branches, value, needed, branches.Count, exploration.Budget.Spent);
                if (exploration.OnlyBranches)
                {
                    HandBack(exploration, child, baseDepth, depth + 1);
                }
                else if (room < 0 || log?.Leaves(stack.Subtrees.Expect(child.FirstBranches), child.SpentBefore) == true)
                {
                    HandBack(exploration, child with { Candidates = unweighed }, baseDepth, depth + 1);
                }
                else if (DeservesNewFrame(count, child.FirstBranches) && !exploration.Budget.IsExhausted)
                {
                    // A checker does not see this bound, so it knows only what the parent needs.
                    child.Needed = log is null ? needed : node.Needed - 1;
                    finished = Descend(exploration, child, childGains, baseDepth + depth + 1);
                }
                else
                {
                    log?.Bound(bound.HasDiscounted, baseDepth + depth + 1);
                    nodes[++depth] = child;
                }
            }

            int steps = 20 + (count * (4 + (TBits.Width / 64)));
            if ((exploration.MustYield(steps) || !finished) && !exploration.OnlyBranches)
            {
                Suspend(exploration, baseDepth, depth);
                return false;
            }
        }

        return true;
    }

    private bool Descend(Exploration exploration, in Node node, T* gains, int depth)
    {
        bool finished = stack.Descend(exploration, frame, List(node.Candidates), gains, node.Value, depth, node.Needed);
        if (finished)
            stack.Subtrees.Record(node.FirstBranches, exploration.Budget.Spent - node.SpentBefore);
        return finished;
    }

    private bool DeservesNewFrame(int candidates, int branches)
    {
        long expected = stack.Subtrees.Expect(branches);
        long pairs = OverheadInPairs + (candidates * candidates);
        if (expected < StepsPerPairToNarrow * pairs)
            return false;
        return Frame.WidthFor(candidates) < TBits.Width || (expected >= StepsPerPairToReorder * pairs && HasShrunk(candidates));
    }

    // Each nested frame is smaller than the last by a sixteenth, or a quarter if it is wide. That bounds a deep dive's memory.
    private bool HasShrunk(int candidates) => candidates <= frame.Count - (frame.Count >> (TBits.Width > 256 ? 2 : 4));

    // Values are whole before the shift, so a bound must reach the next whole value to matter.
    private long Threshold(Exploration exploration) => ((exploration.ToBeat + 1) << stack.Shift) - 1;

    private TBits Everything()
    {
        TBits all = default;
        for (int vertex = 0; vertex < frame.Count; vertex += 64)
            ((ulong*)&all)[vertex / 64] = ulong.MaxValue >> Math.Max(0, vertex + 64 - frame.Count);
        return all;
    }

    private Span<int> List(TBits set)
    {
        int count = 0;
        for (int word = 0; word < TBits.Width / 64; word++)
        {
            for (ulong bits = ((ulong*)&set)[word]; bits != 0; bits &= bits - 1)
                members[count++] = (64 * word) + BitOperations.TrailingZeroCount(bits);
        }

        return members.AsSpan(0, count);
    }

    private void Suspend(Exploration exploration, int baseDepth, int depth)
    {
        for (; depth >= 0; depth--)
        {
            if (!nodes[depth].Branches.IsEmpty)
                HandBack(exploration, nodes[depth], baseDepth, depth);
        }
    }

    private void HandBack(Exploration exploration, Node node, int baseDepth, int depth)
    {
        long most = node.Value + bound.Total(node.Candidates, frame.Gains + (depth * TBits.Width));
        int[] candidates = Array.ConvertAll(List(node.Candidates).ToArray(), vertex => frame.Vertices[vertex]);
        exploration.Suspend(baseDepth + depth, candidates, node.Value >> stack.Shift, most >> stack.Shift, node.Branches.Count);
    }

    /// <summary>A node on the current path.</summary>
    /// <param name="Candidates">The vertices that may still join.</param>
    /// <param name="Branches">The candidates still to be branched on.</param>
    /// <param name="Value">The net benefit so far, shifted like the weights.</param>
    /// <param name="Needed">A better set needs at least this many of the candidates.</param>
    /// <param name="FirstBranches">The number of branches that it began with.</param>
    /// <param name="SpentBefore">The budget's steps when it began.</param>
    private record struct Node(TBits Candidates, TBits Branches, long Value, int Needed, int FirstBranches, long SpentBefore);
}
