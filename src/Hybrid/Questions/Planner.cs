using System.Diagnostics;
using HybridGis.Core;
using HybridGis.Formats;
using HybridGis.Hybrid.Pricing;

namespace HybridGis.Hybrid.Questions;

/// <summary>
/// A run with requirements or alternatives. It lies above the plain pipeline, whose reductions and components would be
/// unsafe under either. An alternative is the best set of the same problem with one more row for each set before it.
/// </summary>
internal sealed class Planner
{
    public const string StartBreaksRequirement = "the starting solution breaks a requirement, so it only guides the search";

    /// <summary>The distances to earlier sets take a term for each vertex and set.</summary>
    private const long MostDistanceTerms = 100_000_000;

    private readonly Instance instance;
    private readonly SolveOptions options;
    private readonly IProgress<SolveProgress>? progress;
    private readonly RunLimits limits;
    private readonly Restriction restriction;
    private readonly RequirementReview requirements;
    private readonly WarningList warnings = new();
    private readonly PricedSolver solver;
    private readonly History history = new();

    // The requirements, and then the distances to the sets found so far.
    private readonly List<Row> rows;
    private readonly List<LiftedSet> found = [];
    private double[] prices = [];
    private double secondsToBest;

    public Planner(Instance instance, SolveOptions options, RunLimits limits, IProgress<SolveProgress>? progress)
    {
        OptionChecks.Check(options);
        Reduce.RuleSet.All.Without(options.DisabledRules);
        if ((options.Solutions - 1L) * instance.VertexCount > MostDistanceTerms)
        {
            long most = 1 + (MostDistanceTerms / instance.VertexCount);
            throw new InputException($"An instance of this size allows `SolveOptions.Solutions = {most}` at most.");
        }

        (this.instance, this.options, this.limits, this.progress) = (instance, options, limits, progress);
        restriction = new Restriction(instance, options);
        requirements = new RequirementReview(instance.Graph, RequirementRows.Of(instance, options.Requirements, warnings.Add));
        rows = [.. requirements.All.SelectMany(row => row.ToRows())];
        solver = new PricedSolver(options, warnings) { Known = options.Known };
    }

    public SolveResult Solve()
    {
        var first = limits.Within<FirstSearch>(NextShare(), options.Requirements.Count == 0 ? SolvePlain : SolveConstrained);

        // With no set, no alternative can be sought, so their time is the first one's.
        if (found.Count == 0 && first.Bound is not null && options.Solutions > 1 && !limits.ShouldStop())
            first = limits.Within(limits.StepsLeft, SolveConstrained);
        bool[] isPriced = requirements.Priced(prices);
        while (found.Count > 0 && found.Count < options.Solutions && FindAlternative())
            continue;
        var ranked = Ranked();
        var conflict = first.Bound is null ? FindConflict() : [];
        var best = ranked.FirstOrDefault();
        return new SolveResult(instance, best, first.Bound, first.Plain?.Kernel ?? KernelSize.Of(instance.Graph))
        {
            StopReason = best?.Status == SolveStatus.Optimal ? StopReason.Proved : first.Reason,
            Alternatives = [.. ranked.Skip(1)],
            Totals = best is null ? [] : requirements.Totals(instance.Mark(best.Vertices), isPriced),
            Conflict = conflict,
            Options = options with { Known = null, Changed = null },
            Known = first.Plain?.Known ?? solver.Known,
            Warnings = warnings.Messages,
            Statistics = first.Plain?.Statistics ?? new RunStatistics(history.Standings, [], []),
            ReduceTime = first.Plain?.ReduceTime ?? TimeSpan.Zero,
            TimeToBest = TimeSpan.FromSeconds(secondsToBest),
            Elapsed = TimeSpan.FromSeconds(limits.ElapsedSeconds),
        };
    }

    // The best set gets half of the limit. Each later one may take about twice its even share of what is left.
    private double NextShare()
    {
        double share = 2.0 / (options.Solutions - found.Count + 1);
        return (found.Count == 0 ? Math.Max(0.5, share) : share) * limits.StepsLeft;
    }

    private ConstrainedTask Task(IReadOnlyList<bool[]> starts) => new(options, solver, warnings, starts, prices);

    private RequirementGroup[] FindConflict() =>
        new ConflictSearch(instance.Graph, Task([]) with { Prices = [] }, limits).Find(requirements.All);

    private FirstSearch SolvePlain(RunLimits part)
    {
        var result = new Pipeline(instance, options, part, progress).Solve();
        warnings.AddRange(result.Warnings);
        solver.Known = result.Known;
        secondsToBest = result.TimeToBest.TotalSeconds;
        Accept(instance.Mark(result.Vertices), instance.Scale.Floor(result.Value), instance.Scale.Floor(result.Bound));
        return new FirstSearch(result.StopReason, result.Bound, result);
    }

    private FirstSearch SolveConstrained(RunLimits part)
    {
        if (restriction.Start is { } start && !requirements.AreMet(start))
            warnings.Add(StartBreaksRequirement);
        var problem = new WholeProblem(instance.Graph, [.. rows], requirements.All);
        problem.Changed = () =>
        {
            Report(problem);
            StopAtGoal(problem, options.Target, part);
        };
        progress?.Report(new SolveProgress { Phase = SolvePhase.Search });
        prices = ConstrainedSolver.Solve(problem, Task(restriction.Start is null ? [] : [restriction.Start]), part);
        if (problem.Value is long value)
            Accept(problem.BestSet()!, value, problem.Bound);
        var reason = problem.IsProved ? StopReason.Proved : part.Reason ?? StopReason.ProofDiscarded;
        return new FirstSearch(reason, problem.IsInfeasible ? null : instance.Scale.ToUser(problem.Bound), null);
    }

    private bool FindAlternative()
    {
        // Each search makes a quick try even with no time left, and a thousand of those would be far from quick.
        if (limits.ShouldStop())
        {
            WarnOfTooFew(isProved: false);
            return false;
        }

        rows.Add(Row.Apart(found[^1].Chosen, Graph.Sequence(instance.VertexCount), options.MinDifference));
        var problem = new WholeProblem(instance.Graph, [.. rows], requirements.All);
        problem.Tighten(found[^1].Bound);
        Search(NextShare());

        // With no set, the later ones could not be sought, so their time is this one's.
        if (problem.Value is null && !problem.IsProved)
            Search(limits.StepsLeft);
        if (problem.Value is long value)
        {
            if (value > found.Max(set => set.Value))
                secondsToBest = limits.ElapsedSeconds;
            Accept(problem.BestSet()!, value, problem.Bound);
            return true;
        }

        WarnOfTooFew(problem.IsProved);
        return false;

        void Search(double steps)
        {
            if (limits.ShouldStop())
                return;
            prices = limits.Within(steps, part =>
            {
                problem.Changed = () => StopAtGoal(problem, target: null, part);
                return ConstrainedSolver.Solve(problem, Task([found[^1].Chosen, found[0].Chosen]), part);
            });
        }
    }

    private void WarnOfTooFew(bool isProved)
    {
        string count = FormattableString.Invariant($"{found.Count} of the {options.Solutions} solutions");
        warnings.Add(isProved
            ? $"found only {count}: it is proved that no further set differs enough"
            : $"found only {count} before the run ended; more may exist");
    }

    private void StopAtGoal(WholeProblem problem, decimal? target, RunLimits part)
    {
        if (problem.Value is not long value)
            return;
        if (instance.Scale.ToUser(value) >= target)
            part.Stop(StopReason.Target);
        else if (options.Gap > 0 && SolveResult.GapBetween(value, problem.Bound) <= options.Gap)
            part.Stop(StopReason.Gap);
    }

    private void Report(WholeProblem problem)
    {
        if (problem.Value is not long whole)
            return;
        var now = new Standing(limits.ElapsedSeconds, instance.Scale.ToUser(whole), instance.Scale.ToUser(problem.Bound));
        if (history.Standings is [] || history.Standings[^1].Value < now.Value)
            secondsToBest = now.Seconds;
        history.Add(now);
        progress?.Report(new SolveProgress
        {
            Phase = SolvePhase.Search,
            Elapsed = TimeSpan.FromSeconds(now.Seconds),
            Value = now.Value,
            Bound = now.Bound,
        });
    }

    // The last check of a set, against everything that was asked, by none of the code that found it.
    private void Accept(bool[] chosen, long value, long bound)
    {
        bool IsApart(LiftedSet earlier) =>
            chosen.Zip(earlier.Chosen).Count(pair => pair.First != pair.Second) >= options.MinDifference;
        if (!requirements.AreMet(chosen) || !restriction.Allows(chosen) || !found.TrueForAll(IsApart))
            throw new UnreachableException("A set breaks a requirement, a restriction or the least difference.");
        found.Add(new LiftedSet(instance, chosen, value, bound));
    }

    // Without proofs a later set can be the better one. The bound that was found k-th holds for the sets that differ from
    // the k found before it, so it serves a place only if all of those still stand above that place.
    private List<Alternative> Ranked()
    {
        List<Alternative> ranked = [];
        var isPlaced = new bool[found.Count];
        foreach (var (order, set) in found.Index().OrderByDescending(entry => entry.Item.Value))
        {
            long bound = found[Array.IndexOf(isPlaced, false)].Bound;
            decimal value = instance.Scale.ToUser(set.Value);
            ranked.Add(new Alternative(Graph.Members(set.Chosen), value, instance.Scale.ToUser(bound)));
            isPlaced[order] = true;
        }

        return ranked;
    }

    /// <summary>How the search for the best set ended.</summary>
    /// <param name="Reason">Why it ended.</param>
    /// <param name="Bound">Null if there is proof that no set exists.</param>
    /// <param name="Plain">Its result, if the plain pipeline did it.</param>
    private sealed record FirstSearch(StopReason Reason, decimal? Bound, SolveResult? Plain);
}
