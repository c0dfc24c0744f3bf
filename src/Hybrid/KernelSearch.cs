using HybridGis.Core;
using HybridGis.Exact.Bounds;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Mip;
using HybridGis.Heuristic;
using HybridGis.Heuristic.Rls;
using HybridGis.Hybrid.Scheduling;
using HybridGis.Reduce;

namespace HybridGis.Hybrid;

/// <summary>Decides which engines work on which component, for each method.</summary>
internal sealed class KernelSearch(SolveOptions options, RuleSet rules, RunLimits limits, Scoreboard scoreboard)
{
    private const long ShortestTurn = Budget.StepsPerSecond / 5000;
    private const long LongestTurn = Budget.StepsPerSecond / 20;
    private readonly Rng rng = new((ulong)options.Seed);

    public void Run(Incumbent[] components)
    {
        var budget = new Budget(limits);
        foreach (var component in components.Where(_ => options.WarmStart || options.Method is SolveMethod.Rls or SolveMethod.Heuristic))
            Greedy.Improve(component);
        foreach (var component in components)
            component.Tighten(CliqueCover.Bound(component.Graph, budget));

        if (options.Method is SolveMethod.CpSat or SolveMethod.Scip)
            RunBackEnd(components, options.Method == SolveMethod.Scip ? BackEnd.Scip : BackEnd.CpSat);
        Schedule(components, Strands, options.Threads);
    }

    private static long GrowingTurn(Strand strand) => Math.Clamp(strand.Spent / 2, ShortestTurn + strand.Incumbent.Graph.VertexCount, Math.Max(LongestTurn, 100L * strand.Incumbent.Graph.VertexCount));

    private void Schedule(Incumbent[] components, Func<Incumbent, IEnumerable<Strand>> strands, int threads)
    {
        if (!limits.ShouldStop())
            new Scheduler(limits, scoreboard.Report).Run(components.Where(component => !component.IsProved).SelectMany(strands), threads);
    }

    private void RunBackEnd(Incumbent[] components, BackEnd backEnd)
    {
        if (options.WarmStart)
            Schedule(components, component => [new Strand(component, new LocalisedSearch(component, rng.Fork())) { Turn = GrowingTurn, Lifetime = Math.Min(Budget.StepsPerSecond, 2000 * component.Graph.EdgeCount) }], options.Threads);
        int threadsEach = backEnd == BackEnd.CpSat ? options.Threads : 1;
        var settings = new MipSettings(backEnd, options.Formulation, threadsEach, options.Seed, options.WarmStart);
        long Turn(Strand strand) => (long)(Budget.StepsPerSecond * Math.Min(1e6, 1.1 * limits.RemainingSeconds) / Math.Max(1, components.Count(component => !component.IsProved) * threadsEach / options.Threads));
        Schedule(components, component => [new Strand(component, new MipEngine(component, settings)) { Turn = Turn }], options.Threads / threadsEach);
        if (!limits.ShouldStop())
            scoreboard.Warn("The back end could not finish the proof within its tolerances. Branch and bound took over.");
    }

    private IEnumerable<Strand> Strands(Incumbent component)
    {
        bool proves = options.Method is not (SolveMethod.Rls or SolveMethod.Heuristic);
        bool fits = component.Graph.VertexCount <= BranchAndBound.MaxVertices;
        for (int thread = 0; thread < (proves && fits ? (options.WarmStart ? 1 : 0) : options.Threads); thread++)
        {
            IEngine search = options.Method == SolveMethod.Rls
                ? new RlsEngine(component, rules, options.RlsPerturbation, options.RlsTolerance, rng.Fork())
                : new LocalisedSearch(component, rng.Fork());
            yield return new Strand(component, search) { Turn = GrowingTurn, Share = proves ? _ => 0.3 : _ => 1 };
        }

        if (proves && fits)
            yield return new Strand(component, new BranchAndBound(component)) { Turn = GrowingTurn, Seats = options.Threads, Charge = 1 };
        if (options.Method == SolveMethod.Auto && component.Graph.Density < 0.2)
        {
            var mip = new MipEngine(component, new MipSettings(BackEnd.CpSat, options.Formulation, 1, options.Seed, options.WarmStart));
            yield return new Strand(component, new OptionalEngine(mip, scoreboard.Warn)) { Turn = strand => Math.Max(4 * Budget.StepsPerSecond, 2 * strand.Spent), Charge = Budget.StepsPerSecond / 5, Share = _ => 2 };
        }
    }
}
