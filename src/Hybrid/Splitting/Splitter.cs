using HybridGis.Core;
using HybridGis.Core.Building;
using HybridGis.Hybrid.Scheduling;
using HybridGis.Reduce;

namespace HybridGis.Hybrid.Splitting;

/// <summary>A kernel with its best set, and what is open, divided into pieces.</summary>
internal sealed record Division(Kernel Kernel, int[] Start, int[] Incumbent, List<DividedPart> Parts, IReadOnlyList<string> Warnings);

/// <summary>Reduces, closes what is easy, finds a strong incumbent, and divides the rest.</summary>
internal sealed class Splitter(Instance instance, SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
{
    /// <summary>The share of the limits for each of the two searches. What they and the reductions leave is for sampling.</summary>
    private const double SearchShare = 0.2;

    private readonly RuleSet rules = options.Reduce ? RuleSet.All.Without(options.DisabledRules) : RuleSet.None;
    private readonly WarningList warnings = new();
    private Scoreboard? scoreboard;

    public Division Split(int jobs)
    {
        OptionChecks.Check(options);

        // The dividers would drop the sets below a cutoff, and a merge takes all dropped sets to be below the incumbent.
        if (options.Cutoff is not null)
            throw new InputException("A split proves the optimum, so it takes no cutoff.");
        bool[]? start = new Restriction(instance, options).Start;
        var whole = options.Limits(1, cancellation);
        progress?.Report(new SolveProgress { Phase = SolvePhase.Reduce });
        var kernel = Reducer.Reduce(instance.Graph, rules, Pipeline.ReducingBudget(whole, cancellation));

        // Folding can raise the weights above what a job's file may hold.
        if (kernel.Graph.SumOfSizes() > NumberCodes.MaxSum)
            kernel = new Kernel(instance.Graph);
        var components = new KernelParts(kernel.Graph, (gain, change) => scoreboard?.Change(gain, change), warnings.Add);
        if (start is not null)
            components.Offer(kernel.Project(start));

        // The first ends early on an easy instance. The second gives all threads to the incumbent, which every job must beat.
        var semidefinite = SemidefiniteForecasts(Search(kernel, components, SolveMethod.Auto));
        Search(kernel, components, SolveMethod.Heuristic);
        cancellation.ThrowIfCancellationRequested();
        var sampling = new RunLimits(whole.RemainingSeconds, options.Limits(1 - (2 * SearchShare), cancellation).RemainingSteps, cancellation);
        var planner = new JobPlanner(kernel.Graph, components, new Rng((ulong)options.Seed), new Budget(sampling), warnings.Add, cancellation)
        {
            SemidefiniteEfforts = semidefinite,
        };
        var parts = planner.Plan(jobs);
        return new Division(kernel, Graph.Members(start), Graph.Members(components.Assemble()), parts, warnings.Messages);
    }

    private static Dictionary<Incumbent, double> SemidefiniteForecasts(Contest[] contests)
    {
        Dictionary<Incumbent, double> forecasts = [];
        foreach (var contest in contests)
        {
            if (Policy.SemidefiniteForecast(contest) is double steps)
                forecasts.Add(contest.Incumbent, steps);
        }

        return forecasts;
    }

    private Contest[] Search(Kernel kernel, KernelParts components, SolveMethod method)
    {
        var limits = options.Limits(SearchShare, cancellation);
        scoreboard = new Scoreboard(instance.Scale, options, limits, progress);
        scoreboard.BeginSearch(components.Size, kernel.Offset + components.Incumbents.Sum(part => part.Value), kernel.Offset + components.Bound);
        var contests = new KernelSearch(options with { Method = method }, rules, limits, scoreboard, warnings.Add).Run(components.Incumbents);
        scoreboard = null;
        return contests;
    }
}
