using HybridGis.Core;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.Linear;

/// <summary>
/// The state of the <see cref="LinearBound"/>, and its steps as phases over blocks of vertices. It holds only memory that the
/// run's budget has granted. With too little it leaves out cycles, then inequalities, and then removable edges.
/// </summary>
internal sealed class Relaxation : IDisposable
{
    /// <summary>The finest unit of a multiplier is one over this. Floats hold no more.</summary>
    private const long FinestScale = 1L << 24;

    /// <summary>The scaled weights sum to at most the first, and the multipliers to the second, so no reduced profit overflows.</summary>
    private const long MostScaledMagnitude = 1L << 55, MostSumOfMultipliers = 1L << 61;

    /// <summary>The parts of the free memory that the edges' variables may take, and then the inequalities.</summary>
    private const double EdgeShare = 0.55, InequalityShare = 0.85;

    /// <summary>In one round, a block's inequalities may grow by this many bytes for each of its edges, and by a few more.</summary>
    private const int GrowthPerEdge = 64, LeastGrowth = 1024;

    /// <summary>A new inequality must be violated by the first over the number of the round, and always by the second.</summary>
    private const float FirstViolation = 0.1f, LeastViolation = 0.002f;

    /// <summary>The steps of a round's search for cycles, for each edge.</summary>
    private const int CycleStepsPerEdge = 60;

    /// <summary>In a proof every digit takes space, so the mean weight is scaled only to about this.</summary>
    private const double StatedMeanWeight = 1 << 15;

    /// <summary>A proof's text, its copies and its walks take about so many times the memory of the inequalities.</summary>
    private const int ProofBytesPerByte = 6;

    /// <summary>The steps of writing a term into a proof.</summary>
    private const int ProofStepsPerTerm = 15;

    private readonly MemoryBudget memory;
    private readonly Graph graph;
    private readonly VertexBlocks blocks;
    private readonly OwnedEdges edges;
    private readonly InequalityList[] lists;
    private readonly Stack<Separators> idleSeparators = new();
    private Variables variables = null!;
    private TightEdges? tight;
    private long heldBytes, proofBytes;
    private double bytesPerEdge;

    private Relaxation(MemoryBudget memory, Graph graph, int blockSize, long heldBytes)
    {
        (this.memory, this.graph, this.heldBytes) = (memory, graph, heldBytes);
        blocks = new VertexBlocks(graph, blockSize);
        edges = new OwnedEdges(graph, blocks);
        lists = new InequalityList[blocks.Count];
    }

    /// <summary>Whether it was set up. Weights near the limit of a long leave no room for multipliers.</summary>
    public bool IsUsable { get; private set; }

    /// <summary>The result of the last <see cref="Sum"/>.</summary>
    public long Bound { get; private set; }

    /// <summary>Null if not even the vertices fit.</summary>
    public static Relaxation? Within(MemoryBudget memory, Graph graph, int blockSize)
    {
        long bytes = (long)graph.VertexCount * (OwnedEdges.BytesPerVertex + Variables.BytesEach);
        return memory.TryTake(bytes) ? new Relaxation(memory, graph, blockSize, bytes) : null;
    }

    public IEnumerable<Phase> SetUp(bool isForProof = false)
    {
        var magnitudes = new double[blocks.Count];
        yield return ForBlocks(block =>
        {
            lists[block] = new InequalityList { Proof = isForProof ? new BlockProof(graph, edges) : null };
            edges.Count(block);
            magnitudes[block] = Magnitude(block);
            return 4 * Size(block);
        });

        double magnitude = 1 + magnitudes.Sum();
        long scale = (long)Math.Min(FinestScale, MostScaledMagnitude / magnitude);
        if (isForProof)
            scale = (long)Math.Min(scale, 1 + (StatedMeanWeight * (graph.VertexCount + (2 * graph.RemovableEdgeCount)) / magnitude));
        edges.Allot((long)(EdgeShare * memory.FreeBytes / Variables.BytesEach));
        if (scale == 0 || !TryTake((long)Variables.BytesEach * (edges.VariableCount - graph.VertexCount)))
            yield break;
        variables = new Variables(graph, blocks, edges, scale);
        bytesPerEdge = InequalityShare * memory.FreeBytes / (graph.EdgeCount + graph.VertexCount) / (isForProof ? 1 + ProofBytesPerByte : 1);
        yield return ForBlocks(block =>
        {
            edges.Number(block);
            variables.Begin(block);
            return 6 * Size(block);
        });
        IsUsable = true;
    }

    /// <summary>Drops the idle inequalities, and adds violated ones.</summary>
    public IEnumerable<Phase> Separate(int round, bool seeksCycles)
    {
        if (seeksCycles && tight is null && TryTake((long)TightEdges.BytesPerVertex * graph.VertexCount))
            tight = new TightEdges(graph, edges, variables);
        if (tight is not null)
            yield return ForBlocks(block => tight.Choose(blocks[block].First, blocks[block].End));
        yield return ForBlocks(block => Separate(block, round));
    }

    /// <summary>Enforces each inequality once.</summary>
    public Phase Sweep() => ForBlocks(block => lists[block].Sweep(variables.Primals) + variables.Recentre(block));

    /// <summary>Sums the bound in whole numbers.</summary>
    public IEnumerable<Phase> Sum()
    {
        var totals = new Int128[blocks.Count];
        long largestMultiplier = MostSumOfMultipliers / (1 + lists.Sum(list => (long)list.Count));
        yield return ForBlocks(variables.BeginSum);
        yield return ForBlocks(block =>
        {
            var list = lists[block];
            list.Proof?.Begin(blocks[block].First, blocks[block].End, variables.Scale);
            totals[block] = list.Charge(variables, largestMultiplier);
            return (3L + (list.Proof is null ? 0 : ProofStepsPerTerm)) * list.Terms.Length;
        });
        yield return ForBlocks(block =>
        {
            totals[block] += variables.EndSum(block);
            return 2 * Size(block);
        });

        Int128 total = 0;
        foreach (var part in totals)
            total += part;
        Bound = (long)Int128.Min(total / variables.Scale, long.MaxValue);
    }

    /// <summary>Claims the memory for the proof of the next <see cref="Sum"/>. False if there is not enough.</summary>
    public bool TryTakeForProof()
    {
        long more = Math.Max(0, (ProofBytesPerByte * lists.Sum(list => list.Bytes)) - proofBytes);
        proofBytes += more;
        return TryTake(more);
    }

    /// <summary>Gives the last sum to a node. False if it does not take it, or a checker would not.</summary>
    public bool TryProve(ProofNode node)
    {
        if (Bound >= node.Ceiling || lists.Sum(list => list.Proof!.Chords) > Steps.MostChords(graph))
            return false;
        var text = new ProofText().Word("sum"u8).Whole(variables.Scale);
        foreach (var list in lists)
            text.Raw(list.Proof!.Text.Held);
        node.Bound(text.Word("end"u8), Bound);
        return node.Ceiling == Bound;
    }

    public void Dispose() => memory.Return(Interlocked.Exchange(ref heldBytes, 0));

    private long Separate(int block, int round)
    {
        var list = lists[block];
        var (first, end) = blocks[block];

        // Each block has its part of the memory, so that the first ones cannot take it all.
        double fairBytes = Math.Max(LeastGrowth, bytesPerEdge * Size(block));
        long growth = (long)Math.Clamp(fairBytes - list.Bytes, 0, LeastGrowth + (GrowthPerEdge * Size(block)));
        long mostBytes = list.Bytes + (TryTake(growth) ? growth : 0);

        var own = BorrowSeparators();
        own.Draft.Begin(list, mostBytes, Math.Max(LeastViolation, FirstViolation / (1 + round)));
        own.Cliques.Separate(first, end, round);
        if (tight is not null)
        {
            own.Cycles ??= new CycleSeparator(tight, own.Draft);
            own.Cycles.Separate(first, end, new Rng(((ulong)round << 32) + (ulong)block), CycleStepsPerEdge * Size(block));
        }

        own.Draft.WriteTo(list);
        long steps = own.Draft.Steps;
        lock (idleSeparators)
            idleSeparators.Push(own);
        Interlocked.Add(ref heldBytes, list.Bytes - mostBytes);
        memory.Return(mostBytes - list.Bytes);
        return steps;
    }

    private Separators BorrowSeparators()
    {
        lock (idleSeparators)
        {
            if (idleSeparators.TryPop(out var idle))
                return idle;
        }

        var draft = new Draft(variables);
        return new Separators(draft, new CliqueSeparator(graph, edges, variables, draft));
    }

    private bool TryTake(long bytes)
    {
        if (!memory.TryTake(bytes))
            return false;
        Interlocked.Add(ref heldBytes, bytes);
        return true;
    }

    // Each penalty counts at both ends.
    private double Magnitude(int block)
    {
        var (first, end) = blocks[block];
        double sum = 0;
        foreach (long profit in graph.Profits.AsSpan(first, end - first))
            sum += Math.Abs(profit);
        foreach (long penalty in graph.RemovablePenalties.AsSpan(graph.RemovableStarts[first], graph.RemovableStarts[end] - graph.RemovableStarts[first]))
            sum += Math.Abs(penalty);
        return sum;
    }

    private long Size(int block) => edges.EdgeCount(block) + (blocks[block].End - blocks[block].First);

    private Phase ForBlocks(Func<int, long> steps) => new(blocks.Count, (block, budget) => budget.Spend(1 + steps(block)));

    private sealed record Separators(Draft Draft, CliqueSeparator Cliques)
    {
        public CycleSeparator? Cycles { get; set; }
    }
}
