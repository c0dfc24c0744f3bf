using HybridGis.Core;
using HybridGis.Hybrid.Questions.Flips;
using HybridGis.Hybrid.Questions.Listing;
using HybridGis.Hybrid.Questions.Spreading;
using HybridGis.Hybrid.Scheduling;

namespace HybridGis.Hybrid.Questions;

/// <summary>
/// Answers the question of a solve: the best set, the importance of its vertices, and any alternatives. Those come from
/// one tree if they need only be distinct, and otherwise as <see cref="SetsApart"/> or <see cref="SpreadSets"/>.
/// </summary>
internal sealed class BestSets(
    Question question, SolveOptions options, RunLimits limits, WarningList warnings, IProgress<SolveProgress>? progress)
{
    public const string StartBreaksRequirement = "the starting solution breaks a requirement, so it only guides the search";

    /// <summary>
    /// A listing cannot use the reductions, and a large graph may need them. There so many sets are first sought one by one.
    /// </summary>
    private const int FewSets = 20;

    /// <summary>Importance and a spread need most of the limits, and still improve the best set, which first gets only this part.</summary>
    private const double ShareBeforeFlipsOrSpread = 0.25;

    private readonly Instance instance = question.Instance;
    private readonly RunTrace? trace = options.Trace ? new(question.Instance.Values, limits) : null;
    private readonly NewSets? newSets = options.OnNewSet is { } handler ? new(question, handler, limits) : null;
    private SetList list = new(question, options.MinDifference);

    /// <summary>Gives a search a share of the limits. With no set, nothing else can be sought, so it then gets the rest too.</summary>
    public static Outcome WithSpareTime(double share, RunLimits limits, Func<RunLimits, Outcome> search)
    {
        var outcome = limits.Within(share * limits.StepsLeft, search);
        bool isOpen = outcome is { Answer: null, Bound: not null, StopReason: not StopReason.Cutoff };
        return isOpen && share < 1 && !limits.ShouldStop() ? limits.Within(limits.StepsLeft, search) : outcome;
    }

    public SolveResult Solve()
    {
        if (options.Solutions > SetsApart.MostSets(instance))
            throw new InputException($"An instance of this size allows `SolveOptions.Solutions = {SetsApart.MostSets(instance)}` at most.");

        // Beside a plain list, the best set gets at least half of the limit.
        double share = options.Importance || options.Spread ? ShareBeforeFlipsOrSpread : Math.Max(0.5, 2.0 / (options.MostSets + 1));
        var first = WithSpareTime(share, limits, FindBest);
        var flips = options.Importance && first.Answer is not null ? new FlipParts(question, options, first, limits) : null;
        if (flips is not null)
            first = limits.Within((options.WantsList ? 0.5 : 1) * limits.StepsLeft, part => Weigh(flips, first, part));
        list.Tighten(first.Bound ?? Incumbent.NoSetExists);
        if (first.Answer is { } answer)
            list.Add(answer, first.SecondsToBest);
        var (ranked, isComplete) = options.WantsList ? FindAlternatives(first) : ([.. list.Ranked().Select(ToAlternative)], false);
        var best = ranked.Count > 0 ? ranked[0] : null;
        if (newSets is not null && best is not null && list.BestValue > newSets.Best!.Value)
            newSets.Offer(new LiftedSet(instance, list.Best.Chosen, list.BestValue, instance.Values.Floor(best.Bound)));
        var conflict = first.Bound is null ? new ConflictSearch(question, options, limits).Find() : [];
        decimal? bound = first.Bound is long whole ? instance.Values.ToUser(whole) : null;
        bool isAnswered = options.WantsList ? isComplete : first.StopReason is StopReason.Proved or StopReason.Cutoff;
        var importance = flips is null ? [] : Importance(flips);
        if (limits.Memory.WasShort && !(isAnswered && Array.TrueForAll(importance, entry => entry.IsExact)))
            warnings.Add(RunMemory.RanShort);
        return new SolveResult(instance, best, bound, first.Kernel)
        {
            StopReason = Ending(first.StopReason, best),
            Alternatives = ranked.Count > 1 ? ranked[1..] : [],
            IsComplete = options.WantsList ? isComplete : first.Bound is null || best?.Status == SolveStatus.Optimal,
            Frequencies = options.Spread && best is not null ? Frequencies(ranked) : [],
            Importance = importance,
            Totals = best is null ? [] : question.Totals(list.Best.Chosen, first.Prices),
            Conflict = conflict,
            Options = options with { Known = null, Changed = null, OnNewSet = null },
            Known = first.Known,
            Warnings = warnings.Messages,
            Statistics = first.Statistics,
            Trace = trace is null || best is null ? [] : trace.End(best.Value, best.Bound),
            ReduceTime = TimeSpan.FromSeconds(first.ReduceSeconds),
            TimeToBest = TimeSpan.FromSeconds(best is null ? first.SecondsToBest : list.SecondsToBest),
            Elapsed = TimeSpan.FromSeconds(limits.ElapsedSeconds),
        };
    }

    // What followed the first search may have proved its set, refuted its bound, or been interrupted.
    private StopReason Ending(StopReason first, Alternative? best) => first switch
    {
        _ when best?.Status == SolveStatus.Optimal => StopReason.Proved,
        StopReason.Proved when best is not null => StopReason.ProofDiscarded,
        StopReason.Cutoff when best?.Bound > options.Cutoff => StopReason.ProofDiscarded,
        StopReason.TimeLimit or StopReason.WorkLimit when limits.Cancellation.IsCancellationRequested => StopReason.Interrupted,
        _ => first,
    };

    private Outcome FindBest(RunLimits part)
    {
        try
        {
            return RunPipeline(options, part);
        }
        catch (OutOfMemoryException) when (options.Reduce)
        {
            newSets?.ThrowIfFailed();

            // The engines' shortages end in the scheduler, so it was the kernel that did not fit.
            part.Memory.ReturnAll();
            warnings.Add("there was no memory for the kernel, so the instance was searched without reductions");
            var start = newSets?.Best is { } told ? Graph.Members(told.Chosen) : options.Start;
            return RunPipeline(options with { Reduce = false, Start = start }, part);
        }
    }

    private Outcome RunPipeline(SolveOptions chosen, RunLimits part)
    {
        var pipeline = new Pipeline(instance, question.Problem, chosen, part, progress)
        {
            Warnings = warnings,
            KeepsKernel = true,
            Trace = trace,
            NewSets = newSets,
        };
        if (pipeline.Start is not null && pipeline.FeasibleStart is null)
            warnings.Add(StartBreaksRequirement);
        return pipeline.Solve();
    }

    // A flipped set may beat the first, and the flips may tighten its bound.
    private Outcome Weigh(FlipParts flips, Outcome first, RunLimits part)
    {
        var rounds = new FlipRounds(flips, options, part, warnings);
        try
        {
            rounds.Run();
        }
        catch (OutOfMemoryException)
        {
            // The intervals so far still hold.
            limits.Memory.NoteShortage();
        }

        var best = flips.Best();
        trace?.Add(best.Value, best.Bound);
        best = newSets?.Offer(best) ?? best;
        return first with
        {
            Answer = best,
            Bound = best.Bound,
            SecondsToBest = best.Value > first.Answer!.Value ? rounds.SecondsToBest : first.SecondsToBest,
        };
    }

    private VertexImportance[] Importance(FlipParts flips)
    {
        foreach (var set in list.Found.TakeWhile(_ => !limits.ShouldStop()).Append(list.Best))
            flips.Offer(set.Chosen);
        var importance = flips.Against(list.Best.Chosen);
        int open = importance.Count(entry => !entry.IsExact);
        int unbounded = importance.Count(entry => entry is { IsForced: false, LossAtMost: null });
        if (open > 0)
        {
            string ends = unbounded > 0 ? $", and {unbounded} of them have no upper end" : "";
            warnings.Add($"the loss of {open} of the {importance.Length} vertices is known only as an interval{ends}");
        }

        return importance;
    }

    private double[] Frequencies(List<Alternative> sets)
    {
        var counts = new int[instance.VertexCount];
        foreach (int vertex in sets.SelectMany(set => set.Vertices))
            counts[vertex]++;
        return Array.ConvertAll(counts, count => (double)count / sets.Count);
    }

    private (List<Alternative> Ranked, bool IsComplete) FindAlternatives(Outcome first)
    {
        var goal = new ListGoal(options, instance.Values);
        if (list.Found.Count == 0)
            return ([], list.MostBeyond <= Incumbent.NoSetExists || first.StopReason == StopReason.Cutoff);
        try
        {
            if (list.BestValue > goal.Floor(list.BestValue))
                Extend(goal, first.Prices);
        }
        catch (OutOfMemoryException)
        {
            // The sets so far are still an answer.
            limits.Memory.NoteShortage();
        }

        long floor = goal.Floor(list.BestValue);
        var wanted = list.Ranked().Where((entry, place) => place == 0 || entry.Set.Value > floor).Select(ToAlternative).ToList();
        var ranked = options.Spread
            ? wanted
            : [.. wanted.TakeWhile((set, place) => place == 0 || !ListGoal.IsPadding(set, wanted[place - 1])).Take(goal.MostSets)];
        bool hasAll = list.MostBeyond <= floor && ranked.Count == wanted.Count;
        bool isFull = ranked.Count == goal.MostSets;
        int unproved = ranked.Count(set => set.Status != SolveStatus.Optimal);
        Explain(ranked.Count, unproved, hasAll, isFull);
        bool isCutOff = first.Bound <= floor;
        return (ranked, isCutOff || (unproved == 0 && (hasAll || (isFull && options is { AllSolutions: false, Spread: false }))));
    }

    private void Extend(ListGoal goal, double[] prices)
    {
        if (options.Spread)
        {
            Spread(prices);
            return;
        }

        int sought = (int)Math.Min(goal.SoughtSets, SetsApart.MostSets(instance));
        bool mayList = options is { MinDifference: 1, Gap: 0, Method: SolveMethod.Auto or SolveMethod.BranchAndBound or SolveMethod.Semidefinite };
        var listing = mayList && !limits.ShouldStop() ? SetListing.Of(question, options, limits, warnings) : null;
        if (listing is not { IsSmall: true })
            new SetsApart(question, options, limits, warnings).Extend(list, listing is null ? sought : Math.Min(sought, FewSets), goal, prices);
        bool isOpen = list.MostBeyond > goal.Floor(list.BestValue) && (list.Found.Count < sought || listing is { IsSmall: true });
        if (listing is null || !isOpen || limits.ShouldStop())
            return;
        listing.Extend(list, sought, goal.Floor(list.BestValue), limits);

        // The result's set must be the last that the handler got.
        if (newSets?.Best is { } told)
            list.Prefer(told);
    }

    private void Spread(double[] prices)
    {
        var spread = new SpreadSets(question, options, limits, warnings, list.Best, list.SecondsToBest);
        try
        {
            spread.Search(prices);
        }
        finally
        {
            list = spread.ToList();
        }
    }

    private void Explain(int count, int unproved, bool hasAll, bool isFull)
    {
        string part = options.AllSolutions ? $"{count} solutions" : $"{count} of the {options.Solutions} solutions";
        bool hasFloor = options is not { Within: null, WithinPercent: null, Cutoff: null };
        string good = options.MinDifference > 1 ? "is good enough and differs enough" : "is good enough";
        if (hasAll && !isFull && !options.AllSolutions)
            warnings.Add($"found only {part}: it is proved that no further set {(hasFloor ? good : "differs enough")}");
        else if (!hasAll && !isFull)
            warnings.Add($"found only {part} before the run ended; more may exist");
        else if (!hasAll && options.AllSolutions)
            warnings.Add($"the list ends at its limit of {part}; more may exist");

        // A spread leaves out better sets on purpose.
        if (unproved > 0 && count > 1 && !options.Spread)
            warnings.Add($"{unproved} of the {count} solutions are not proved: a better set may belong in their place");
    }

    private Alternative ToAlternative(RankedSet entry) =>
        new(Graph.Members(entry.Set.Chosen), instance.Values.ToUser(entry.Set.Value), instance.Values.ToUser(entry.Bound));
}
