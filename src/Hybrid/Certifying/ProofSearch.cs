using HybridGis.Core;
using HybridGis.Exact.BranchAndCut;
using HybridGis.Exact.Certificates;
using HybridGis.Exact.Clusters;
using HybridGis.Exact.Dense;
using HybridGis.Hybrid.Scheduling;
using HybridGis.Reduce;

namespace HybridGis.Hybrid.Certifying;

/// <summary>
/// Looks for the proof of the lowest bound that fits the limits. Each attempt is a whole proof of one bound, and replaces
/// the best only when it is complete. A sparse graph tries its clusters first, and a dense one a single tree.
/// Under rows, a tree of linear relaxations goes beside a proof that ignores the rows.
/// </summary>
/// <param name="program">What the proofs are about.</param>
/// <param name="graph">The instance in whole weights.</param>
/// <param name="mostBytes">The most that the steps of one proof may take.</param>
/// <param name="limits">For all attempts together.</param>
/// <param name="report">Told the proved bound, and the size of the proof in hand.</param>
internal sealed class ProofSearch(
    TextbookProgram program, Graph graph, long mostBytes, RunLimits limits, Action<long, long> report)
{
    /// <summary>The parts of the time left for finding shares, for the attempt at the optimum, and for any other attempt.</summary>
    private const double SharingPart = 0.6, OptimumPart = 0.7, AttemptPart = 0.5;

    /// <summary>Under rows: the parts of the time left for the attempt at the optimum, and for the proof that ignores the rows.</summary>
    private const double RowOptimumPart = 0.5, PlainPart = 0.7;

    /// <summary>Each tree aims this part of the way from the proved bound to the highest that has failed.</summary>
    private const double Stride = 0.35;

    /// <summary>The trees end once the bounds that have not been tried are less than this part of the gap.</summary>
    private const double Resolution = 0.03;

    /// <summary>One tree serves any graph this small.</summary>
    private const int MostForTreeFirst = 30;

    /// <summary>The shares of some rounds of merging are kept beside the clusters.</summary>
    private const long ClusterCopies = 3;

    private readonly Part whole = new(graph, Graph.Sequence(graph.VertexCount));
    private readonly SmallProblems small = new(RuleSet.All) { Eliminator = new() };
    private Derivation? best;

    /// <summary>Why an attempt could not be stored, if one could not.</summary>
    public string? Trouble { get; private set; }

    private long Bound => best?.Bound ?? Incumbent.TrivialBound(graph);

    private bool FitsTree => graph.VertexCount <= BranchAndBound.MaxVertices;

    /// <summary>Returns null if not even the shortest proof fits the size.</summary>
    /// <param name="chosen">The best set.</param>
    /// <param name="known">The solver's own bound, which no proof here is likely to beat.</param>
    /// <param name="rng">For the clusters.</param>
    public Derivation? Run(bool[] chosen, long known, Rng rng) => Improve(() =>
    {
        bool suitsTree = FitsTree && (graph.VertexCount <= MostForTreeFirst || Policy.IsDense(graph));
        long value = graph.Evaluate(chosen)!.Value;
        bool isOptimum = known == value;
        if (suitsTree && isOptimum)
            TryTree(known, OptimumPart);

        // Where penalties bind, clusters leave a far narrower gap than a tree, on a dense graph too.
        if (Bound > value && limits.Memory.Has(ClusterCopies * ClusterMemory.Expected(graph)))
            ProveByClusters(chosen, rng);
        if (FitsTree && !suitsTree && isOptimum)
            TryTree(known, OptimumPart);
        if (FitsTree)
            NarrowByTrees(known, failed: isOptimum ? known : known - 1, TryTree);
    });

    /// <summary>Like <see cref="Run"/>, under the program's rows.</summary>
    /// <param name="problem">The graph with those rows.</param>
    /// <param name="value">That of the best set, or null if none is known.</param>
    /// <param name="known">The solver's own bound, or null if it has shown that there is no set.</param>
    /// <param name="solvePlain">Gives the best set and the bound of the graph alone, within some limits.</param>
    /// <param name="rng">For the clusters and the relaxations.</param>
    public Derivation? RunUnderRows(
        Problem problem, long? value, long? known, Func<RunLimits, (bool[] Set, long Bound)> solvePlain, Rng rng) => Improve(() =>
    {
        bool fitsMemory = limits.Memory.Has(BranchAndCutEngine.ExpectedBytes(problem));
        bool TryRows(long bound, double share) => Bound <= bound
            || (fitsMemory && TryToImprove(share, (proof, _) => RowProver.ProveBound(proof, graph, bound, rng)));

        // A large graph is seldom proved without its clusters, so it tries those first.
        bool ignoresFirst = !FitsTree && value is not null;
        if (ignoresFirst)
            IgnoreRows(solvePlain, rng);

        // The tree may settle what the solver has left open.
        long least = value ?? graph.LowestValue();
        if (value is not null)
            TryRows(least, RowOptimumPart);
        else if (fitsMemory)
            TryToImprove(RowOptimumPart, (proof, _) => RowProver.ProveInfeasible(proof, graph, rng));
        if (!ignoresFirst && Bound > least)
            IgnoreRows(solvePlain, rng);
        if (known > least)
            NarrowByTrees(known.Value, failed: known.Value - 1, TryRows);
        NarrowByTrees(least, failed: least, TryRows);
    });

    /// <summary>The room that the steps of the shortest proof need.</summary>
    public long LeastBytes()
    {
        using var proof = new Derivation(program, long.MaxValue, new Budget(), _ => { });
        ProveTrivially(proof);
        return proof.Bytes;
    }

    // Begins with the trivial proof, and returns the best that the attempts leave.
    private Derivation? Improve(Action attempts)
    {
        report(Bound, 0);
        best = Attempt(new RunLimits(), ProveTrivially);
        if (best is null)
            return null;
        try
        {
            attempts();
            return best;
        }
        catch
        {
            best.Dispose();
            throw;
        }
    }

    private void IgnoreRows(Func<RunLimits, (bool[] Set, long Bound)> solvePlain, Rng rng)
    {
        if (limits.ShouldStop())
            return;
        TryToKeep(PlainPart, part =>
        {
            var (set, bound) = solvePlain(part);
            var plain = new ProofSearch(program, graph, mostBytes, part, (proved, bytes) => report(Math.Min(Bound, proved), bytes));
            var proof = plain.Run(set, bound, rng);
            Trouble ??= plain.Trouble;
            if (proof?.Bound < Bound)
                return proof;
            proof?.Dispose();
            return null;
        });
    }

    private void ProveTrivially(Derivation proof)
    {
        var trivial = LemmaProver.Trivial(whole, program);
        proof.Conclude(trivial.Multipliers, trivial.Constant, 1);
    }

    private void ProveByClusters(bool[] chosen, Rng rng)
    {
        var found = limits.Within(SharingPart * limits.StepsLeft, part => Shares.Find(graph, chosen, rng, new Budget(part)));

        // Larger clusters have longer proofs, so earlier shares are the fallback.
        foreach (var shares in Enumerable.Reverse(found).TakeWhile(shares => shares.Bound < Bound))
        {
            TryToImprove(AttemptPart, (proof, prover) =>
            {
                Multipliers lemmas = [];
                foreach (var (part, bound) in shares.Clusters.OrderByDescending(cluster => cluster.Part.Vertices.Length))
                    lemmas.Raise(prover.Prove(part, bound), 1);
                proof.Conclude(lemmas, shares.Total, shares.Multiple);
            });
        }
    }

    private void NarrowByTrees(long known, long failed, Func<long, double, bool> tryTree)
    {
        while (Bound - failed > Math.Max(1, Resolution * (Bound - known)) && !limits.ShouldStop())
        {
            long aim = Bound - Math.Max(1, (long)(Stride * (Bound - failed)));
            if (!tryTree(aim, AttemptPart))
                failed = aim;
        }
    }

    private bool TryTree(long bound, double share) => Bound <= bound
        || TryToImprove(share, (proof, prover) => proof.Conclude(new Multipliers { [prover.Prove(whole, bound)] = 1 }, bound, 1));

    private bool TryToImprove(double share, Action<Derivation, LemmaProver> derive) =>
        TryToKeep(share, part => Attempt(part, steps => derive(steps, new LemmaProver(steps, piece => BoundOf(piece, steps.Budget)))));

    private bool TryToKeep(double share, Func<RunLimits, Derivation?> prove)
    {
        Derivation? proof = null;
        try
        {
            proof = limits.Within(share * limits.StepsLeft, prove);
        }
        catch (IOException error)
        {
            // A full disk is one more limit on the size, and must not cost the proof that is finished.
            Trouble = error.Message;
        }

        if (proof is null)
            return false;
        best?.Dispose();
        best = proof;
        return true;
    }

    private Derivation? Attempt(RunLimits part, Action<Derivation> derive)
    {
        if (part.ShouldStop())
            return null;
        Derivation? proof = new(program, mostBytes, new Budget(part), bytes => report(Bound, bytes));
        try
        {
            derive(proof);
            var finished = proof;
            proof = null;
            return finished;
        }
        catch (ProofAbandonedException)
        {
            return null;
        }
        finally
        {
            proof?.Dispose();
        }
    }

    private long BoundOf(Graph piece, Budget budget)
    {
        var incumbent = new Incumbent(piece);
        small.Solve(incumbent, budget);
        return incumbent.Bound;
    }
}
