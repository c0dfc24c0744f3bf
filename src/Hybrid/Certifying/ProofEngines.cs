using HybridGis.Core;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Proofs;
using HybridGis.Heuristic;
using HybridGis.Hybrid.Scheduling;
using HybridGis.Reduce;

namespace HybridGis.Hybrid.Certifying;

/// <summary>
/// Runs the engines that write their own proofs, under the scheduler of every solve. Each has a tree of its own. No other
/// engine may bound a part, or the work would end before a tree is closed.
/// </summary>
/// <param name="job">What is to be proved.</param>
/// <param name="otherBytes">What the certificate takes beside the trees.</param>
internal sealed class ProofEngines(ProofJob job, long otherBytes)
{
    /// <summary>A part this small is searched at once, with no set-up of its own.</summary>
    private const int TinyPart = 24;

    /// <summary>From this size on, one step of a dense engine may take longer than the clusters' whole proof of a sparse part.</summary>
    private const int LeastForHeadStart = 500;

    private const long LongestHeadStart = Budget.StepsPerSecond / 4;

    private const double SecondsBetweenReports = 0.1;

    private readonly Portfolio portfolio = new(job.Options.Search with { Method = SolveMethod.BranchAndBound }, RuleSet.All, _ => { })
    {
        Limits = job.Limits,
    };

    private readonly CliqueProver cliques = new();
    private readonly Lock gate = new();
    private double nextReport;

    /// <summary>Works until every part is proved or a limit is reached, and returns the trees of each.</summary>
    public List<ProofTree>[] Run(Incumbent[] parts, ProofStore store)
    {
        var (limits, threads) = (job.Limits, job.Options.Search.Threads);
        var trees = Array.ConvertAll(parts, _ => new List<ProofTree>());
        var budget = new Budget(limits);
        List<Contest> contests = [];
        foreach (var (part, own) in parts.Zip(trees).TakeWhile(_ => !limits.ShouldStop()))
        {
            ProofTree NewTree()
            {
                own.Add(new ProofTree(store, part.Problem));
                return own[^1];
            }

            if (part.IsProved || TryTiny(part, NewTree, budget))
                continue;
            var clusters = ClusterProvers.Of(portfolio, part, NewTree);
            if (clusters is [var task] && part.Graph.VertexCount >= LeastForHeadStart && !Policy.IsDense(part.Graph))
                RunAlone(task, part, NewScheduler(), budget);
            EngineTask[] provers = part.IsProved ? [] : [.. Provers(part, NewTree), .. clusters];
            if (provers.Length > 0)
                contests.Add(new Contest(part, limits, threads, [.. Searchers(part), .. provers]));
        }

        NewScheduler().Run([.. contests], threads);
        return trees;

        Scheduler NewScheduler() => new(limits, beforeTurn: _ => { }, () => AfterTurn(parts, store));
    }

    // A head start. The task then joins the part's contest with the work that it has done.
    private void RunAlone(EngineTask task, Incumbent part, Scheduler scheduler, Budget budget)
    {
        scheduler.Enter([new Contest(part, job.Limits, threads: 1, [task])]);
        while (task.Spent < Math.Min(task.FirstGuess, LongestHeadStart) && scheduler.TakeTurn(budget))
            continue;
        task.LastTurnAt = 0;
    }

    // It fails only if the search has missed the part's best set.
    private bool TryTiny(Incumbent part, Func<ProofTree> newTree, Budget budget)
    {
        int count = part.Graph.VertexCount;
        if (count > TinyPart || part.Problem.HasRows)
            return false;
        var text = new ProofText();
        if (!cliques.TryClose(text, part.Graph, Graph.Sequence(count), part.Value, budget))
            return false;
        newTree().Root.Close(text);
        part.Tighten(part.Value, Prover.BranchAndBound);
        return true;
    }

    private List<EngineTask> Provers(Incumbent part, Func<ProofTree> newTree)
    {
        List<EngineTask> provers = [];
        if (!part.Problem.HasRows && Portfolio.FitsBitsets(part.Graph))
            provers.Add(portfolio.Bitsets(part, newTree()));
        if (portfolio.Admits.Semidefinite(part.Problem))
            provers.Add(portfolio.Semidefinite(part, newTree()));
        return [.. provers, .. LinearProvers.Of(portfolio, part, newTree)];
    }

    private EngineTask[] Searchers(Incumbent part)
    {
        if (job.Search.Status is SolveStatus.Optimal or SolveStatus.Infeasible)
            return [];
        if (part.Problem.HasRows)
            return [new RowPortfolio(portfolio, part).Search(isSpare: false)];
        return [new EngineTask(new DefaultSearch(part, null, portfolio.Fork())) { Share = Policy.SearchShare }];
    }

    private void AfterTurn(Incumbent[] parts, ProofStore store)
    {
        if (store.IsFull)
            job.Limits.Stop(StopReason.MemoryLimit);
        lock (gate)
        {
            if (job.Limits.ElapsedSeconds < nextReport)
                return;
            nextReport = job.Limits.ElapsedSeconds + SecondsBetweenReports;
            job.Report(parts.Sum(part => part.Bound), otherBytes + store.Bytes);
        }
    }
}
