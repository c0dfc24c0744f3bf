using HybridGis.Core;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Proofs;
using HybridGis.Hybrid.Scheduling;
using HybridGis.Reduce;

namespace HybridGis.Hybrid.Certifying;

/// <summary>Runs each part's <see cref="ProofPortfolio"/>, under the scheduler of every solve.</summary>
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

    private readonly Portfolio portfolio = new(job.Options.Search with { Method = SolveMethod.BranchAndBound }, RuleSet.None, _ => { })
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
        var engines = Array.ConvertAll(parts, part => new ProofPortfolio(portfolio, part, store));
        var budget = new Budget(limits);
        bool isSettled = job.Search.Status is SolveStatus.Optimal or SolveStatus.Infeasible;
        List<Contest> contests = [];
        foreach (var (part, own) in parts.Zip(engines).TakeWhile(_ => !limits.ShouldStop()))
        {
            if (part.IsProved || TryTiny(part, own, budget))
                continue;
            var sparse = own.Sparse();
            if (sparse is not null && part.Graph.VertexCount >= LeastForHeadStart && !Policy.IsDense(part.Graph))
                RunAlone(sparse, part, NewScheduler(), budget);
            List<EngineTask> tasks = part.IsProved ? [] : [.. own.OtherProvers().Append(sparse).OfType<EngineTask>()];
            if (tasks.Count > 0)
                contests.Add(new Contest(part, limits, threads, isSettled ? tasks : [own.Searcher(), .. tasks]));
        }

        NewScheduler().Run([.. contests], threads);
        return Array.ConvertAll(engines, own => own.Trees);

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
    private bool TryTiny(Incumbent part, ProofPortfolio engines, Budget budget)
    {
        int count = part.Graph.VertexCount;
        if (count > TinyPart || part.Problem.HasRows)
            return false;
        var text = new ProofText();
        if (!cliques.TryClose(text, part.Graph, Graph.Sequence(count), part.Value, budget))
            return false;
        engines.NewTree().Root.Close(text);
        part.Tighten(part.Value, Prover.BranchAndBound);
        return true;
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
