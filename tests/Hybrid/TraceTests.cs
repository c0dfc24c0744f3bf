using HybridGis.Hybrid;

namespace HybridGis.Tests.Hybrid;

/// <summary>The trace of a run, and the sets that its handler gets.</summary>
public sealed class TraceTests
{
    private static readonly SolveOptions Exact = new() { Threads = 1, TimeLimit = null };

    private static Instance Hard => new(RandomGraphs.Benchmark(1, 400, 0.1, 0.5).ToGraph());

    [Fact]
    public void EveryQuestionGivesOnlyTrueSetsAndBounds()
    {
        HashSet<SolveStatus> seen = [];
        RandomGraphs.Check(400, 9, graph =>
        {
            var tied = graph.WithWeights(graph.Profits.ConvertAll(profit => profit % 3), graph.RemovablePenalties.ConvertAll(penalty => penalty % 2));
            var plan = new RandomPlan(graph.EdgeCount % 2 == 0 ? tied : graph, mostRequirements: (int)graph.EdgeCount % 3);

            var (result, sets) = Follow(plan.Instance, Draw(plan));

            seen.Add(result.Status);
            Assert.All(sets, set => Assert.True(plan.Meets(plan.Instance.Mark(set.Vertices))));
            long? optimum = plan.Sets.Where(entry => plan.Meets(entry.Set)).Max(entry => (long?)entry.Value);
            Assert.All(sets.Select(set => set.Bound).Concat(result.Trace.Select(entry => entry.Bound)), bound => Assert.True(bound >= optimum));
        });
        Assert.Superset(new HashSet<SolveStatus> { SolveStatus.Optimal, SolveStatus.Feasible, SolveStatus.Infeasible }, seen);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void ALongerSearchHandsOverSetsOnItsWay(int threads)
    {
        var (result, sets) = Follow(Hard, Exact with { Threads = threads, WorkLimit = 100_000, Start = [] });

        Assert.Empty(sets[0].Vertices);
        Assert.InRange(sets.Count, 3, result.Trace.Count);
    }

    [Fact]
    public void ARunThatTheReductionsFinishHasOneEntry()
    {
        var (result, sets) = Follow(new Instance(new SmallGraph(5, 3).Permanent(0, 1).ToGraph()), Exact);

        Assert.Equal((5, 5, 5), (Assert.Single(result.Trace).Value, result.Trace[0].Bound, Assert.Single(sets).Value));
    }

    [Fact]
    public void TheTraceIsOptionalAndLeavesTheSearchAlone()
    {
        var options = Exact with { WorkLimit = 30_000 };

        var (plain, traced) = (Solver.Solve(Hard, options), Solver.Solve(Hard, options with { Trace = true }));

        Assert.Empty(plain.Trace);
        Assert.Equal(plain.Vertices, traced.Vertices);
        Assert.Equal((plain.Value, plain.Bound), (traced.Trace[^1].Value, traced.Trace[^1].Bound));
    }

    [Fact]
    public void ManyComponentsKeepTheTraceShortAndSkipSets()
    {
        const int Components = 2 * RunTrace.MostInFull;
        var builder = new InstanceBuilder();
        for (int vertex = 0; vertex < Components; vertex++)
            builder.AddVertex(5);

        var (result, sets) = Follow(builder.Build(), Exact with { Reduce = false, WorkLimit = 1_000_000 });

        Assert.Equal(5 * Components, result.Value);
        Assert.InRange(result.Trace.Count, RunTrace.MostInFull, RunTrace.MostInFull + 1000);
        Assert.InRange(sets.Count, 2, 200);
    }

    [Fact]
    public void ARefutedBoundLeavesTheTrace()
    {
        var trace = new RunTrace(default, new RunLimits());
        foreach (var (value, bound) in new[] { (1, 9), (1, 4), (5, 8), (6, 7) })
            trace.Add(value, bound);

        Assert.Equal([(1, 9), (1, 8), (5, 8), (6, 7)], trace.End(6, 7).Select(entry => ((int)entry.Value, (int)entry.Bound)));
    }

    // The solver survives a shortage of memory of its own, so that kind is the hardest to pass on.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(3, 3)]
    public void AnExceptionFromTheHandlerEndsARunWithoutLimits(int failingCall, int threads)
    {
        var (thrown, calls) = (new InsufficientMemoryException(), 0);
        var options = Exact with { Threads = threads, Start = [], OnNewSet = _ => calls = calls + 1 < failingCall ? calls + 1 : throw thrown };

        Assert.Same(thrown, Assert.Throws<InsufficientMemoryException>(() => Solver.Solve(Hard, options)));
    }

    [Fact]
    public void SolvingAgainSweepingAndCertifyingCallNoHandler()
    {
        var (instance, calls) = (new Instance(RandomGraphs.Benchmark(2, 12, 0.3, 0.5).ToGraph()), 0);
        var options = Exact with { Trace = true, OnNewSet = _ => calls++ };
        var first = Solver.Solve(instance, options);
        calls = 0;

        var again = Solver.SolveAgain(first, instance);
        Solver.Sweep(instance, new SweepOptions { Vary = RequirementRange.Parse("count <= 1..3"), Steps = 3 }, options);
        Certificate.Make(instance, new CertifyOptions { Search = options }).Dispose();

        Assert.Equal(0, calls);
        Assert.Equal(first.Value, again.Trace[0].Value);
    }

    private static SolveOptions Draw(RandomPlan plan)
    {
        var random = plan.Random;
        var options = Exact with
        {
            Requirements = plan.Requirements,
            Reduce = random.Next(2) == 0,
            Threads = random.Next(4) == 0 ? 3 : 1,
            Start = random.Next(3) == 0 ? Graph.Members(plan.Sets[random.Next(plan.Sets.Count)].Set) : null,
            WorkLimit = random.Next(2) == 0 ? (long)Math.Pow(3000, random.NextDouble()) : null,
            Importance = random.Next(4) == 0,
        };
        return random.Next(6) switch
        {
            0 => options with { Solutions = 3 },
            1 => options with { Solutions = 3, MinDifference = 2 },
            2 => options with { AllSolutions = true, Within = 0 },
            3 => options with { Solutions = 3, Within = 2, Spread = true, WorkLimit = options.WorkLimit ?? 3000 },
            _ => options,
        };
    }

    // Solves, and checks all that is promised of any run.
    private static (SolveResult Result, List<FoundSet> Sets) Follow(Instance instance, SolveOptions options)
    {
        List<FoundSet> sets = [];
        int inside = 0;
        var result = Solver.Solve(instance, options with { Trace = true, OnNewSet = Keep });
        if (!result.HasSet)
        {
            Assert.Equal((0, 0), (sets.Count, result.Trace.Count));
            return (result, sets);
        }

        var trace = result.Trace;
        Assert.Equal(result.Vertices, sets[^1].Vertices);
        Assert.All(sets.Zip(sets.Skip(1)), pair => Assert.True(pair.First.Value < pair.Second.Value && pair.First.Seconds <= pair.Second.Seconds));
        Assert.Equal((result.Value, result.Bound), (trace[^1].Value, trace[^1].Bound));
        Assert.InRange(trace[^1].Seconds, 0, result.Elapsed.TotalSeconds + 1e-6);
        foreach (var (earlier, later) in trace.Zip(trace.Skip(1)))
        {
            Assert.True(earlier.Seconds <= later.Seconds && earlier.Value <= later.Value && earlier.Bound >= later.Bound);
            Assert.NotEqual((earlier.Value, earlier.Bound), (later.Value, later.Bound));
        }

        return (result, sets);

        void Keep(FoundSet set)
        {
            Assert.Equal(1, Interlocked.Increment(ref inside));
            Assert.Equal(set.Value, instance.Evaluate(set.Vertices));
            sets.Add(set);
            Interlocked.Decrement(ref inside);
        }
    }
}
