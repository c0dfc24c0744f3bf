using System.Diagnostics;
using HybridGis.Core;

namespace HybridGis.Hybrid.Questions;

/// <summary>
/// Answers the question of a solve: the best set, and any alternatives. An alternative is the best set of the same problem
/// with one more row for each set before it, so each is one pass through the pipeline.
/// </summary>
internal sealed class BestSets(
    Question question, SolveOptions options, RunLimits limits, WarningList warnings, IProgress<SolveProgress>? progress)
{
    public const string StartBreaksRequirement = "the starting solution breaks a requirement, so it only guides the search";

    /// <summary>The distances to earlier sets take a term for each vertex and set.</summary>
    private const long MostDistanceTerms = 100_000_000;

    private readonly Instance instance = question.Instance;
    private readonly List<LiftedSet> found = [];

    public SolveResult Solve()
    {
        if ((options.Solutions - 1L) * instance.VertexCount > MostDistanceTerms)
        {
            long most = 1 + (MostDistanceTerms / instance.VertexCount);
            throw new InputException($"An instance of this size allows `SolveOptions.Solutions = {most}` at most.");
        }

        var first = WithSpareTime(FindBest);
        double secondsToBest = first.SecondsToBest;
        if (first.Answer is { } answer)
            Accept(answer);
        if (found.Count > 0 && options.Solutions > 1)
            secondsToBest = FindAlternatives(first);
        var ranked = Ranked();
        var best = ranked.Count > 0 ? ranked[0] : null;
        var conflict = first.Bound is null ? new ConflictSearch(question, options, limits).Find() : [];
        decimal? bound = first.Bound is long whole ? instance.Values.ToUser(whole) : null;
        return new SolveResult(instance, best, bound, first.Kernel)
        {
            StopReason = best?.Status == SolveStatus.Optimal ? StopReason.Proved : first.StopReason,
            Alternatives = ranked.Count > 1 ? ranked[1..] : [],
            Totals = best is null ? [] : question.Totals(Best(found).Chosen, first.Prices),
            Conflict = conflict,
            Options = options with { Known = null, Changed = null },
            Known = first.Known,
            Warnings = warnings.Messages,
            Statistics = first.Statistics,
            ReduceTime = TimeSpan.FromSeconds(first.ReduceSeconds),
            TimeToBest = TimeSpan.FromSeconds(secondsToBest),
            Elapsed = TimeSpan.FromSeconds(limits.ElapsedSeconds),
        };
    }

    // The best set gets half of the limit. Each later one may take about twice its even share of what is left.
    // With no set, the later ones cannot be sought, so their time is this one's.
    private Outcome WithSpareTime(Func<RunLimits, Outcome> search)
    {
        double share = 2.0 / (options.Solutions - found.Count + 1);
        var outcome = limits.Within((found.Count == 0 ? Math.Max(0.5, share) : share) * limits.StepsLeft, search);
        bool isOpen = outcome is { Answer: null, Bound: not null };
        return isOpen && share < 1 && !limits.ShouldStop() ? limits.Within(limits.StepsLeft, search) : outcome;
    }

    private Outcome FindBest(RunLimits part)
    {
        var pipeline = new Pipeline(instance, question.Problem, options, part, progress) { Warnings = warnings };
        if (pipeline.Start is not null && pipeline.FeasibleStart is null)
            warnings.Add(StartBreaksRequirement);
        return pipeline.Solve();
    }

    // Returns when the best of all sets was found.
    private double FindAlternatives(Outcome first)
    {
        List<Row> rows = [.. question.Problem.Rows];
        var (latest, secondsToBest) = (first, first.SecondsToBest);
        while (found.Count < options.Solutions && !limits.ShouldStop())
        {
            rows.Add(Row.Apart(found[^1].Chosen, Graph.Sequence(instance.VertexCount), options.MinDifference));
            var problem = new Problem(instance.Graph, [.. rows]);
            latest = WithSpareTime(part => FindNext(problem, latest.Prices, part));
            if (latest.Answer is not { } answer)
                break;
            if (answer.Value > found.Max(set => set.Value))
                secondsToBest = latest.SecondsToBest;
            Accept(answer);
        }

        string count = FormattableString.Invariant($"{found.Count} of the {options.Solutions} solutions");
        if (latest.Bound is null)
            warnings.Add($"found only {count}: it is proved that no further set differs enough");
        else if (found.Count < options.Solutions)
            warnings.Add($"found only {count} before the run ended; more may exist");
        return secondsToBest;
    }

    private Outcome FindNext(Problem problem, double[] prices, RunLimits part)
    {
        var next = options with
        {
            Start = null,
            Changed = null,
            Target = null,
            KnownBound = found[^1].Bound,
            KnowsRowFreeBound = true,
        };
        return new Pipeline(instance, problem, next, part)
        {
            Warnings = warnings,
            Guides = [found[^1].Chosen, found[0].Chosen],
            Prices = prices,
        }.Solve();
    }

    // The last check of a set, against everything that was asked, by none of the code that found it.
    private void Accept(LiftedSet answer)
    {
        bool IsApart(LiftedSet earlier) =>
            answer.Chosen.Zip(earlier.Chosen).Count(pair => pair.First != pair.Second) >= options.MinDifference;
        if (!question.IsMetBy(answer.Chosen) || !found.TrueForAll(IsApart))
            throw new UnreachableException("A set breaks a requirement or the least difference.");
        found.Add(answer);
    }

    // Without proofs a later set can be the better one. The bound that was found k-th holds for the sets that differ from
    // the k found before it, so it serves a place only if all of those still stand above that place.
    private List<Alternative> Ranked()
    {
        List<Alternative> ranked = [];
        List<LiftedSet> unplaced = [.. found];
        while (unplaced.Count > 0)
        {
            var set = Best(unplaced);
            decimal bound = instance.Values.ToUser(unplaced[0].Bound);
            ranked.Add(new Alternative(Graph.Members(set.Chosen), instance.Values.ToUser(set.Value), bound));
            unplaced.Remove(set);
        }

        return ranked;
    }

    // Of equals, the earliest.
    private static LiftedSet Best(List<LiftedSet> sets)
    {
        var best = sets[0];
        foreach (var set in sets)
            best = set.Value > best.Value ? set : best;
        return best;
    }
}
