using HybridGis.Hybrid.Scheduling;

namespace HybridGis.Tests.Hybrid;

/// <summary>The scheduler and the policy on scripted engines, under a work limit so that no clock is read.</summary>
public sealed class PolicyTests
{
    private const long Second = Budget.StepsPerSecond;
    private const long Value = 1000;

    private readonly Incumbent component = Component();

    [Fact]
    public void TheEngineThatWillFinishGetsTheThreadsThoughItsBoundIsWorse()
    {
        Scripted finisher = Finishing(10 * Second), narrow = new(component, _ => new Progress(Value + 50));

        Run(60 * Second, Prover(narrow), Prover(finisher));

        Assert.True(component.IsProved);
        Assert.InRange(narrow.Spent, Second / 2, 1.5 * Second);
    }

    [Fact]
    public void WithNoProofInTimeTheNarrowestGapGetsTheThreads()
    {
        Scripted finisher = Finishing(1000 * Second), narrow = new(component, _ => new Progress(Value + 50));

        Run(60 * Second, Prover(finisher), Prover(narrow));

        Assert.InRange(narrow.Spent, 55 * Second, 60 * Second);
        Assert.InRange(finisher.Spent, Second / 2, 3 * Second);
    }

    [Fact]
    public void ABoundThatKeepsFallingCountsAsFinishing()
    {
        Scripted falling = new(component, spent => new Progress(Value + (long)Math.Max(0, 100 * Math.Log(8.0 * Second / spent))));
        var slow = Finishing(50 * Second);

        Run(60 * Second, Prover(slow), Prover(falling));

        Assert.True(component.IsProved);
        Assert.InRange(slow.Spent, 0, Second);
    }

    [Fact]
    public void ADearTrialWaitsForAQuickProof()
    {
        Scripted quick = Finishing(2 * Second), dear = new(component, _ => new Progress(Value + 50));

        Run(60 * Second, Prover(quick), Prover(dear, trial: 5 * Second));

        Assert.True(component.IsProved);
        Assert.InRange(dear.Spent, 0, Second / 10);
    }

    [Fact]
    public void AFalseForecastCostsTimeAndNotTheProof()
    {
        Scripted boaster = new(component, _ => new Progress(Value + 50, StepsLeft: 1)), honest = Finishing(Second);

        Run(100 * Second, Prover(boaster), Prover(honest));

        Assert.True(component.IsProved);
    }

    [Fact]
    public void AnEngineThatTakesTheLeadRunsAtOnce()
    {
        Scripted fading = new(component, spent => new Progress(Value + 500, spent < 10 * Second ? Second : double.PositiveInfinity));

        Run(60 * Second, Prover(fading), Prover(Finishing(20 * Second)));

        Assert.True(component.IsProved);
        Assert.InRange(fading.Spent, 10 * Second, 11 * Second);
    }

    [Fact]
    public void ATaskWithoutAShareRunsOnlyWhenTheOthersHaveRetired()
    {
        Scripted first = new(component, _ => default), spare = new(component, _ => default);

        Run(3 * Second, new EngineTask(spare) { Share = (_, _) => 0 }, new EngineTask(first) { Lifetime = 2 * Second });

        Assert.InRange(first.Spent, 1.99 * Second, 2.01 * Second);
        Assert.InRange(spare.Spent, 0.9 * Second, 1.1 * Second);
    }

    [Fact]
    public void TheSearchFadesOnceItFindsNothing()
    {
        Scripted search = new(component, _ => default);

        // The wrapper hides its progress, as a search has none.
        Run(60 * Second, new EngineTask(new OptionalEngine(search, _ => { })) { Share = Policy.SearchShare }, Prover(Finishing(20 * Second)));

        Assert.InRange(search.Spent, 0.5 * Policy.LeastShare * 20 * Second, 2 * Policy.LeastShare * 20 * Second);
    }

    [Fact]
    public void ASmallComponentDoesNotWaitForALargeOne()
    {
        var limits = new RunLimits(steps: Second);
        var small = Component();
        Scripted quick = new(small, spent => new Progress(spent < Second / 10 ? 2 * Value : Value));
        Contest[] contests = [new(component, limits, 1, [Prover(Finishing(100 * Second))]), new(small, limits, 1, [Prover(quick)])];

        new Scheduler(limits, _ => { }, () => { }).Run(contests, 1);

        Assert.Equal((false, true), (component.IsProved, small.IsProved));
    }

    [Fact]
    public void AnEnginesFailureEndsTheRunOnEveryThread()
    {
        var limits = new RunLimits();
        Scripted broken = new(component, _ => throw new TimeZoneNotFoundException()), endless = new(component, _ => default);
        var contest = new Contest(component, limits, 2, [new EngineTask(endless), new EngineTask(broken)]);

        Assert.Throws<TimeZoneNotFoundException>(() => new Scheduler(limits, _ => { }, () => { }).Run([contest], 2));
    }

    private static Incumbent Component()
    {
        var incumbent = new Incumbent(new SmallGraph(Value, Value).Permanent(0, 1).ToGraph());
        incumbent.Offer([true, false]);
        return incumbent;
    }

    private static EngineTask Prover(Scripted engine, long trial = Second / 2) =>
        new(engine) { Share = Policy.ProofShare, Trial = trial, FirstGuess = Policy.TrialsToFinish * trial };

    // Like the bitset search: its bound says nothing until the end, but it knows when that is.
    private Scripted Finishing(long steps) => new(component, spent => new Progress(spent < steps ? 2 * Value : Value, Math.Max(1, steps - spent)));

    private void Run(long steps, params EngineTask[] tasks)
    {
        var limits = new RunLimits(steps: steps);
        new Scheduler(limits, _ => { }, () => { }).Run([new Contest(component, limits, 1, tasks)], 1);
    }

    private sealed class Scripted(Incumbent incumbent, Func<long, Progress> script) : IProvingEngine
    {
        public long Spent { get; private set; }

        public Progress Progress { get; private set; }

        public bool Run(Budget budget)
        {
            Spent += budget.Remaining;
            budget.Spend(budget.Remaining);
            Progress = script(Spent);
            incumbent.Tighten(Progress.Bound ?? long.MaxValue, HybridGis.Core.Prover.BranchAndBound);
            return true;
        }
    }
}
