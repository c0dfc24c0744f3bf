using HybridGis.Core;
using HybridGis.Exact.Bounds;
using HybridGis.Exact.Mip;
using HybridGis.Heuristic;
using HybridGis.Hybrid.Scheduling;
using HybridGis.Reduce;

namespace HybridGis.Hybrid;

/// <summary>Takes the kernel's components through the phases of the chosen method.</summary>
internal sealed class KernelSearch(
    SolveOptions options, RuleSet rules, RunLimits limits, Scoreboard scoreboard, Action<string> warn)
{
    // Beyond a few components, the tiny ones are not worth the start-up of a back end or of the semidefinite engine.
    private const int FewComponents = 16;
    private const int TinyComponent = 32;
    private const long StepsPerTinyComponent = Budget.StepsPerSecond / 100;

    /// <summary>With no time limit, the first turn of a back end on one of several components.</summary>
    private const double FirstUnlimitedSeconds = 60;

    /// <summary>A turn under a time limit is this much longer than the time left, so that the clock ends it.</summary>
    private const double PastTheTimeLimit = 1.01;

    /// <summary>In effect no limit, yet far from overflowing a count of steps.</summary>
    private const double LongestTurn = 1e16;

    private readonly Portfolio portfolio = new(options, rules, warn);

    /// <summary>Returns how the engines of each component that was still open after the quick steps fared.</summary>
    public Contest[] Run(Incumbent[] components)
    {
        var budget = new Budget(limits);
        var small = new SmallProblems(rules);
        bool usesBackEnd = options.Method is SolveMethod.CpSat or SolveMethod.Scip;
        bool namesOneEngine = usesBackEnd || options.Method == SolveMethod.Semidefinite;
        bool branchesOnTiny = options.Method != SolveMethod.Rls && (!namesOneEngine || components.Length > FewComponents);
        foreach (var component in components)
        {
            if (portfolio.Searches)
                Greedy.Improve(component);
            if (branchesOnTiny && component.Graph.VertexCount <= TinyComponent)
                small.Branch(component, StepsPerTinyComponent, budget);
            // Branch and bound covers a dense graph with cliques itself, and much faster.
            if (!component.IsProved && !portfolio.BranchesFirst(component.Graph))
                component.Tighten(CliqueCover.Bound(component.Graph, budget), Prover.CliqueCover);
        }

        if (usesBackEnd)
            RunBackEnd(components, options.Method == SolveMethod.Scip ? BackEnd.Scip : BackEnd.CpSat);
        int openCount = Array.FindAll(components, component => !component.IsProved).Length;
        return Schedule(components, component => portfolio.Tasks(component, openCount), options.Threads);
    }

    private Contest[] Schedule(Incumbent[] components, Func<Incumbent, IEnumerable<EngineTask>> tasks, int threads)
    {
        if (limits.ShouldStop())
            return [];
        var open = Array.FindAll(components, component => !component.IsProved);
        var contests = Array.ConvertAll(open, component => new Contest(component, limits, threads, tasks(component)));
        new Scheduler(limits, scoreboard.RaiseFloor, scoreboard.Report).Run(contests, threads);
        return contests;
    }

    private void RunBackEnd(Incumbent[] components, BackEnd backEnd)
    {
        if (options.WarmStart)
            Schedule(components, component => portfolio.WarmStart(component, limits), options.Threads);

        // CP-SAT uses all threads on one component. SCIP has one thread, so it takes several components at once.
        int threadsEach = backEnd == BackEnd.CpSat ? options.Threads : 1;
        int atOnce = options.Threads / threadsEach;
        var settings = new MipSettings(backEnd, options.Formulation, threadsEach, options.Seed, options.WarmStart);
        List<Incumbent> open = [.. components];
        Schedule(components, component => [new EngineTask(new MipEngine(component, settings)) { Turn = Turn }], atOnce);
        if (!limits.ShouldStop())
            warn("The back end could not finish the proof within its tolerances. The built-in engines took over.");

        // A back end cannot resume, so each component gets its whole share of what is left in one turn.
        long Turn(Contest contest, EngineTask task)
        {
            open.RemoveAll(component => component.IsProved);
            return (long)Math.Min(ShareOfSteps(task), LongestTurn);
        }

        double ShareOfSteps(EngineTask task)
        {
            double left = limits.StepsLeft * (limits.HasWorkLimit ? 1 : PastTheTimeLimit);
            if (open.Count <= atOnce)
                return left;
            if (double.IsInfinity(left))
                return Math.Max(FirstUnlimitedSeconds * Budget.StepsPerSecond, 2.0 * task.Spent);
            return Math.Max(left * atOnce / open.Count, Budget.StepsPerSecond);
        }
    }
}
