using System.Runtime.CompilerServices;
using HybridGis.Core;
using HybridGis.Exact.Dense;

namespace HybridGis.Exact.Knapsack;

/// <summary>
/// One thread's depth-first search under rows. A frame holds the candidates of one partial set. It drops those that do not
/// fit or do not pay, and takes its heaviest into a deeper frame. Then it is bounded again without that one.
/// No set is skipped for the sake of another, so it also serves to list sets.
/// </summary>
internal sealed class KnapsackExplorer(Incumbent incumbent, KnapsackModel model, KnapsackProof? proof = null)
{
    /// <summary>The prices that a frame may try. The first has no parent to inherit a good one from.</summary>
    private const int Trials = 3, FirstTrials = 20;

    private readonly PartialSet set = new(incumbent.Problem, model);
    private readonly PricedCover cover = new(model);
    private readonly List<Frame> frames = [];

    /// <summary>Searches a node until the budget ends, and returns what is left of it. It always gets past the node itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<OpenNode> Explore(OpenNode node, Budget budget)
    {
        Begin(node);
        int depth = 0, mostFrames = proof is null ? int.MaxValue : KnapsackProof.MostFrames;
        for (bool isFirst = true; depth >= 0 && depth < mostFrames && (isFirst || !budget.Spend(TakeSteps())); isFirst = false)
        {
            var frame = frames[depth];
            set.PopTo(frame.SetSize);
            if (!(proof is null ? Narrow(frame, isFirst) : StaysOpen(proof, depth, isFirst)))
                depth--;
            else if (frame.Count > 0)
                Branch(depth++);
        }

        budget.Spend(TakeSteps());
        var open = frames.Take(depth + 1);
        return proof?.Leave([.. open.Select(Leftover)]) ?? [.. open.Where(frame => frame.Count > 0).Select(Leftover)];
    }

    private void Begin(OpenNode node)
    {
        proof?.Begin(node);
        set.PopTo(0);
        foreach (int vertex in node.Chosen)
            set.Push(model.Ranks[vertex]);
        var first = FrameAt(0);
        for (int place = 0; place < node.Candidates.Length; place++)
            first.Buffer[place] = model.Ranks[node.Candidates[place]];
        (first.Count, first.SetSize, first.Value) = (node.Candidates.Length, set.Count, set.Value);
        (first.Bound, first.Price) = (node.Bound, model.FirstPrice);
        first.Candidates.Sort();
        set.Steps += 200 + (20L * first.Count);
        OfferSet();
    }

    private long TakeSteps()
    {
        long steps = 10 + set.Steps + cover.Steps;
        (set.Steps, cover.Steps) = (0, 0);
        return steps;
    }

    private Frame FrameAt(int depth)
    {
        if (depth == frames.Count)
            frames.Add(new Frame(new int[model.Vertices.Length - depth]));
        return frames[depth];
    }

    // Returns false if no larger set of the frame is of use.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Narrow(Frame frame, bool isFirst)
    {
        long toBeat = incumbent.ToBeat;
        frame.Count = frame.Bound > toBeat ? set.KeepFitting(frame.Candidates) : 0;
        if (frame.Count == 0)
            return false;
        var (bound, enough) = Cover(frame, toBeat, isFirst);
        if (bound <= enough)
            return false;
        frame.Bound = Math.Min(frame.Bound, set.Value + (bound >> model.ScaleBits));

        // The bound counts no vertex of negative priced weight, so a set that holds one is worth that much less.
        int kept = 0;
        foreach (int rank in frame.Candidates)
        {
            frame.Buffer[kept] = rank;
            kept += bound + cover.PricedWeight(rank) > enough ? 1 : 0;
        }

        frame.Count = kept;
        return true;
    }

    // The same, with a proof. It drops nothing by the bound, since that would take a sum in every frame.
    private bool StaysOpen(KnapsackProof steps, int depth, bool isFirst)
    {
        var frame = frames[depth];
        steps.Force(depth, set, frame.Candidates);
        frame.Count = set.KeepFitting(frame.Candidates);
        if (frame.Count == 0)
        {
            steps.CloseEmpty(depth, set);
            return false;
        }

        var (bound, enough) = Cover(frame, incumbent.ToBeat, isFirst);
        if (bound <= enough)
            steps.Close(depth, cover, frame.Candidates);
        else if (isFirst)
            steps.Bound(set.Value + (bound >> model.ScaleBits), cover, frame.Candidates);
        return bound > enough;
    }

    // The most that the candidates add, and the most that would be of no use. Both are scaled.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long Bound, long Enough) Cover(Frame frame, long toBeat, bool isFirst)
    {
        set.Weigh(frame.Candidates, cover.Weights);
        long enough = model.Scaled(toBeat - set.Value + 1) - 1;
        return (cover.Lowest(frame.Candidates, set.Room, enough, ref frame.Price, isFirst ? FirstTrials : Trials, isFirst), enough);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Branch(int depth)
    {
        var (frame, deeper) = (frames[depth], FrameAt(depth + 1));
        int heaviest = frame.Buffer[0];
        long most = long.MinValue;
        foreach (int rank in frame.Candidates)
        {
            long weight = cover.PricedWeight(rank);
            if (weight > most)
                (heaviest, most) = (rank, weight);
        }

        var conflicts = model.Conflicts(heaviest);
        int left = 0, passed = 0;
        foreach (int rank in frame.Candidates)
        {
            if (rank == heaviest)
                continue;
            frame.Buffer[left++] = deeper.Buffer[passed] = rank;
            passed += 1 - (int)((conflicts[rank >> 6] >> rank) & 1);
        }

        proof?.Branch(depth, heaviest);
        set.Push(heaviest);
        set.Steps += left;
        frame.Count = left;
        (deeper.Count, deeper.SetSize, deeper.Value) = (passed, set.Count, set.Value);
        (deeper.Bound, deeper.Price) = (frame.Bound, frame.Price);
        OfferSet();
    }

    private void OfferSet()
    {
        if (set.Value <= incumbent.Value || !set.MeetsRows)
            return;
        incumbent.Offer(incumbent.Graph.Mark(set.Vertices(set.Count)), set.Value);
        set.Steps += model.Vertices.Length;
    }

    private OpenNode Leftover(Frame frame)
    {
        int[] candidates = Array.ConvertAll(frame.Candidates.ToArray(), rank => model.Vertices[rank]);
        return new OpenNode(set.Vertices(frame.SetSize), candidates, frame.Value, frame.Bound);
    }

    /// <summary>The sets that add some candidates to the first members of the partial set.</summary>
    private sealed class Frame(int[] buffer)
    {
        public long Price;

        public int[] Buffer => buffer;

        public int Count { get; set; }

        /// <summary>By ascending rank.</summary>
        public Span<int> Candidates => buffer.AsSpan(0, Count);

        public int SetSize { get; set; }

        public long Value { get; set; }

        public long Bound { get; set; }
    }
}
