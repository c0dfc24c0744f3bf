using HybridGis.Core;
using HybridGis.Exact.BranchAndCut.Simplex;
using HybridGis.Exact.Proofs;

namespace HybridGis.Exact.BranchAndCut;

/// <summary>
/// Dives from a node. Each node on the way is solved in rounds of cuts, and closes when its exact bound falls to the
/// incumbent. Otherwise it fixes what the bound decides, and branches. One side waits for the pool, and the other goes on
/// from the same basis, which takes few iterations.
/// </summary>
internal sealed class CutNodeSolver : INodeSolver<CutNode>
{
    /// <summary>A solve may take this many iterations for each variable. After that it has stalled, and the node branches.</summary>
    private const int MostIterationsPerVariable = 20;

    /// <summary>A cut goes after it was slack in so many solves. The root adds the most, and needs few of them again.</summary>
    private const int RootIdleSolves = 3, IdleSolves = 30;

    /// <summary>A dive ends where a node has lost this part of its first node's gap, unless it is a search for sets.</summary>
    private const double DiveDepth = 0.5;

    /// <summary>Every so many dives goes to the bottom.</summary>
    private const int DivesPerFullDive = 10;

    /// <summary>The search for cycles may take this many times a pass over the program.</summary>
    private const long CycleEffort = 300;

    private readonly Incumbent incumbent;
    private readonly Linearisation model;
    private readonly LinearRelaxation relaxation;
    private readonly Separator separator;
    private readonly Brancher brancher;
    private readonly CutProof? proof;
    private readonly CutPace pace = new();
    private IEnumerator<Pause> pieces = null!;
    private List<CutNode> waiting = [];
    private Budget budget = null!;

    // The node in hand. Null once the dive has closed it.
    private CutNode? current;
    private int dives;

    public CutNodeSolver(Incumbent incumbent, Linearisation model, Rng rng, ProofTree? tree, int[] statedRows)
    {
        (this.incumbent, this.model) = (incumbent, model);
        relaxation = new LinearRelaxation(incumbent.Problem, model, rng);
        separator = new Separator(model, relaxation.Values, rng) { IsForProof = tree is not null };
        brancher = new Brancher(model, relaxation);
        proof = tree is null ? null : new CutProof(tree, statedRows, model, relaxation);
    }

    public long Bound { get; private set; }

    public List<CutNode>? Children { get; private set; }

    /// <summary>The nodes that it has solved.</summary>
    public long Nodes { get; private set; }

    public void Begin(CutNode node)
    {
        (current, Bound, Children, waiting) = (node, node.Bound, null, []);
        pieces = Dive().GetEnumerator();
    }

    public void Step(Budget turn)
    {
        budget = turn;
        bool goesOn = pieces.MoveNext();
        if (waiting.Count == 0 && current is not null)
            Bound = current.Bound;
        if (!goesOn)
            Children = [.. waiting.Append(current).OfType<CutNode>().Where(node => node.Bound > incumbent.ToBeat)];
    }

    private IEnumerable<Pause> Dive()
    {
        bool isFull = dives++ % DivesPerFullDive == 0 || !incumbent.HasSet;
        while (current is not null && current.Bound > incumbent.ToBeat)
        {
            if (waiting.Count > 0 && !isFull && Bound - current.Bound > DiveDepth * (Bound - incumbent.ToBeat))
                yield break;
            Nodes++;
            budget.Spend(500 + (2 * incumbent.Problem.Size) + (10L * model.Graph.VertexCount));
            current = Load(current);
            if (current is null)
                yield break;
            foreach (var pause in Solve(current))
                yield return pause;
            current.Proof?.Node.KeepBound();
            if (waiting.Count == 0 && current.Bound > incumbent.ToBeat)
                ShareHints(isRoot: current.Depth == 0);
            current = current.Bound > incumbent.ToBeat ? Branch(current) : null;
            yield return Pause.Midway;
        }
    }

    // Null if its decisions leave no set.
    private CutNode? Load(CutNode node)
    {
        if (proof is not null)
            return proof.Load(node);
        return relaxation.Load(node) ? node : null;
    }

    // Lowers the current node's bound, in rounds of cuts.
    private IEnumerable<Pause> Solve(CutNode node)
    {
        bool isRoot = node.Depth == 0;
        pace.Begin(isRoot);
        for (int round = 0; ; round++)
        {
            SimplexEnd end;
            long last = relaxation.Simplex.Iterations + 1000 + (MostIterationsPerVariable * relaxation.Basis.Variables.Length);
            while ((end = Iterate(last)) == SimplexEnd.Unfinished && budget.IsExhausted)
                yield return Pause.Midway;
            if (round == 0 && node.Origin is { } origin)
                brancher.Learn(origin, end == SimplexEnd.CutOff ? relaxation.Cutoff(incumbent.ToBeat) : relaxation.Basis.Cost);
            relaxation.Read();
            var cuts = end == SimplexEnd.Optimal ? Separate() : [];
            if (isRoot || cuts.Count == 0)
                Tighten();
            if (isRoot || cuts.Count == 0)
                OfferRounding();
            if (cuts.Count == 0 || current!.Bound <= incumbent.ToBeat)
                yield break;
            relaxation.DropIdle(isRoot ? RootIdleSolves : IdleSolves);
            relaxation.Add(cuts);
            budget.Spend(4 * relaxation.Size);
            yield return Pause.Midway;
        }
    }

    private SimplexEnd Iterate(long lastIteration)
    {
        int left = (int)Math.Clamp(lastIteration - relaxation.Simplex.Iterations, 0, int.MaxValue);
        return relaxation.Simplex.Solve(relaxation.Cutoff(incumbent.ToBeat), left, isProbe: false, budget);
    }

    private IReadOnlyList<Constraint> Separate()
    {
        using var whole = budget.Grant(Budget.Uninterrupted);
        pace.Record(relaxation.Benefit - incumbent.ToBeat);
        if (pace.IsOver)
            return [];
        var cuts = separator.Basic(budget);
        return pace.WantsCycles(cuts.Count) ? separator.WithCycles(CycleEffort * relaxation.Size, budget) : cuts;
    }

    private void Tighten()
    {
        budget.Spend(2 * relaxation.Size);
        long bound = proof?.Bound(current!, incumbent.ToBeat) ?? relaxation.ExactBound();
        current = current! with { Bound = Math.Min(current.Bound, bound) };
    }

    // Takes the vertices that are used more than half. Without a cut on them, both ends of an edge may be.
    private void OfferRounding()
    {
        var graph = model.Graph;
        var chosen = new bool[graph.VertexCount];
        for (int vertex = 0; vertex < chosen.Length; vertex++)
        {
            chosen[vertex] = relaxation.Values[vertex] > 0.5;
            foreach (int other in chosen[vertex] ? graph.Permanent(vertex) : [])
                chosen[vertex] &= !chosen[other];
        }

        if (!incumbent.Offer(chosen) && incumbent.Problem.HasRows && incumbent.Hints.Suggestions is [])
            incumbent.Hints.Suggest(chosen);
    }

    private void ShareHints(bool isRoot)
    {
        incumbent.Hints.Relaxed = relaxation.Values[..model.Graph.VertexCount];
        if (isRoot && relaxation.RowPrices(incumbent.Problem) is var prices && Array.TrueForAll(prices, double.IsFinite))
            incumbent.Hints.Prices ??= prices;
    }

    // Returns the side that the dive goes on with.
    private CutNode? Branch(CutNode node)
    {
        long toBeat = incumbent.ToBeat;
        var narrowed = node.With(proof?.Decide(node.Proof!, toBeat) ?? relaxation.Decide(toBeat), node.Bound);
        using var whole = budget.Grant(Budget.Uninterrupted);
        bool mayCount = node.Proof?.MayBranchOnCount(model.Graph.VertexCount) ?? true;
        if (brancher.Choose(relaxation.Cutoff(toBeat), mayCount, budget) is not var (first, second))
        {
            proof?.CloseEmpty(node.Proof!);
            return null;
        }

        var places = proof?.Split(node.Proof!, first);
        bool isCount = first.Column == model.CountColumn;
        if (waiting.Count == 0)
            Bound = node.Bound;
        waiting.Add(narrowed.Below(second, isCount, places));
        return narrowed.Below(first, isCount, places);
    }
}
