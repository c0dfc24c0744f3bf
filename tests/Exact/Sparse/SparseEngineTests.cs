using HybridGis.Exact.Sparse;
using HybridGis.Reduce;

namespace HybridGis.Tests.Exact;

public sealed class SparseEngineTests
{
    // Small graphs reach branching only when the quicker ways to end a node are closed.
    private static readonly Dictionary<string, SparseSettings> Settings = new()
    {
        ["usual"] = new(RuleSet.All),
        ["only branching"] = new(RuleSet.None) { EliminationBytes = 0, MostForBitsets = 0, MostLevels = 0, BestFirstBytes = 10_000 },
        ["branch and reduce"] = new(RuleSet.All) { EliminationBytes = 0, MostForBitsets = 4, MostLevels = 0 },
        ["one level"] = new(RuleSet.None) { EliminationBytes = 0, MostForBitsets = 0, MostLevels = 1 },
        ["small tables"] = new(RuleSet.All.InPaper()) { EliminationBytes = 600 },
    };

    public static TheoryData<string> Names => [.. Settings.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ProvesTheOptimumAndIsTruthfulWheneverStopped(string name) => RandomGraphs.Check(150, 12, drawn =>
    {
        foreach (var graph in new[] { drawn, Weights.NearTheLimit(drawn), Weights.OfAllMagnitudes(drawn), Weights.AsMaxCut(drawn) })
            EngineChecks.CheckProves(graph, Exhaustive.Optimum(graph), incumbent => Create(incumbent, name), turn: 30_000);
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void AFloorJustBelowTheOptimumDoesNotHideIt(string name) => RandomGraphs.Check(200, 13, graph =>
    {
        long optimum = Exhaustive.Optimum(graph);
        EngineChecks.CheckProves(graph, optimum, Floored, turn: 30_000);

        SparseEngine Floored(Incumbent incumbent)
        {
            incumbent.RaiseFloor(optimum - 1);
            return Create(incumbent, name);
        }
    });

    [Fact]
    public void ComponentsAreSolvedApartAndNotInEveryBranch()
    {
        Graph[] parts = [.. Enumerable.Range(0, 30).Select(seed => RandomGraphs.Benchmark(seed, 9, 0.6, 0.5).ToGraph())];

        EngineChecks.CheckProves(RandomGraphs.Union(parts), parts.Sum(Exhaustive.Optimum), incumbent => Create(incumbent, "only branching"), 100_000);
    }

    [Theory]
    [InlineData("usual", 3000, 1)]
    [InlineData("small tables", 800, 1)]
    [InlineData("small tables", 300, 10_000_000_019)]
    public void ProvesALongBand(string name, int count, long unit)
    {
        var (graph, optimum) = BandGraph.Draw(3, count, 9, 0.05, unit);

        EngineChecks.CheckProves(graph, optimum, incumbent => Create(incumbent, name), 1_000_000);
    }

    // Without a forecast the scheduler would starve it just before the end.
    [Fact]
    public void AGapBelowOneWeightIsForecastToCloseSoon()
    {
        var graph = RandomGraphs.Benchmark(1, 50, 0.2, 1).ToGraph();
        var incumbent = new Incumbent(graph);
        var engine = Create(incumbent, "one level");
        double weight = LevelStall.MeanWeight(graph);
        int narrowTurns = 0;

        for (var budget = new Budget(); !incumbent.IsProved;)
        {
            using (budget.Allow(5_000))
                engine.Run(budget);
            if (engine.Progress.Bound - incumbent.ToBeat is not long gap || gap < weight / 10 || gap >= weight)
                continue;
            narrowTurns++;
            Assert.InRange(engine.Progress.StepsLeft ?? double.PositiveInfinity, 0, 16.0 * budget.Spent);
        }

        Assert.NotEqual(0, narrowTurns);
    }

    [Fact]
    public void ThreadsShareOneTree()
    {
        var (graph, optimum) = BandGraph.Draw(4, 60, 8, 0.05);
        var incumbent = new Incumbent(graph);
        var engine = Create(incumbent, "branch and reduce");

        Parallel.For(0, 4, _ =>
        {
            for (var budget = new Budget(); !incumbent.IsProved; EngineChecks.CheckClaims(incumbent, optimum))
            {
                using (budget.Allow(50_000))
                    engine.Run(budget);
            }
        });

        Assert.Equal((optimum, Prover.BranchAndReduce), (incumbent.Value, incumbent.Prover));
    }

    // A share for each thread would be too small for these tables, and the root would branch.
    [Fact]
    public void OneEliminationMayTakeAllTheMemoryWhateverTheThreads()
    {
        var (graph, optimum) = BandGraph.Draw(3, 200, 9, 0.05);
        long needed = ProveOnThreads(new Incumbent(graph), optimum, Settings["usual"], threads: 1).Memory.PeakBytes;
        var incumbent = new Incumbent(graph);

        var engine = ProveOnThreads(incumbent, optimum, Settings["usual"] with { EliminationBytes = needed }, threads: 4);

        Assert.Equal((needed, Prover.Elimination), (engine.Memory.PeakBytes, incumbent.Prover));
    }

    [Fact]
    public void AnEliminationWaitsForMemoryThatAnotherHolds()
    {
        var (graph, optimum) = BandGraph.Draw(3, 200, 9, 0.05);
        var incumbent = new Incumbent(graph);
        var engine = Create(incumbent, "usual");
        var other = new MemoryAllowance.Lease(engine.Memory);
        Assert.True(other.TryTake(Settings["usual"].EliminationBytes));

        Assert.True(engine.Run(new Budget()));
        Assert.False(incumbent.IsProved);
        other.Release();
        engine.Run(new Budget());

        Assert.Equal((optimum, optimum, Prover.Elimination), (incumbent.Value, incumbent.Bound, incumbent.Prover));
    }

    [Fact]
    public void TheComponentsOfANodeWaitForTheSameMemory()
    {
        // The large component keeps the root from being eliminated as a whole.
        Graph[] parts = [RandomGraphs.Benchmark(1, 9, 0.6, 0.5).ToGraph(), RandomGraphs.Benchmark(2, 40, 0.95, 0.8).ToGraph()];
        var incumbent = new Incumbent(RandomGraphs.Union(parts));
        var settings = new SparseSettings(RuleSet.None) { EliminationBytes = 10_000, MostLevels = 0 };
        var engine = new SparseEngine(incumbent, settings, new Rng(0));
        var other = new MemoryAllowance.Lease(engine.Memory);
        Assert.True(other.TryTake(settings.EliminationBytes));

        Assert.True(engine.Run(new Budget()));
        Assert.Equal((0, null), (incumbent.Value, engine.Progress.Bound));
        other.Release();
        engine.Run(new Budget());

        Assert.Equal((parts.Sum(Exhaustive.Optimum), true), (incumbent.Value, incumbent.IsProved));
    }

    [Theory]
    [InlineData(2_000)]
    [InlineData(6_000)]
    public void ThreadsTogetherKeepToTheMemoryAndGiveItBack(long bytes)
    {
        var (graph, optimum) = BandGraph.Draw(4, 60, 8, 0.05);
        var settings = new SparseSettings(RuleSet.None) { EliminationBytes = bytes, MostForBitsets = 0, MostLevels = 0 };

        var engine = ProveOnThreads(new Incumbent(graph), optimum, settings, threads: 4);

        Assert.InRange(engine.Memory.PeakBytes, 1, bytes);
        Assert.True(new MemoryAllowance.Lease(engine.Memory).TryTake(bytes));
    }

    [FactNeeding(Need.Cbc)]
    public void AgreesWithCbcOnAMap()
    {
        var map = KnownOptima.Map(2, 13);
        long optimum = KnownOptima.ByCbc(map);

        Assert.All(["usual", "small tables", "one level"], name =>
            EngineChecks.CheckProves(map, optimum, incumbent => Create(incumbent, name), 1_000_000));
    }

    // Turns are short, so that eliminations are paused while they hold their memory.
    private static SparseEngine ProveOnThreads(Incumbent incumbent, long optimum, SparseSettings settings, int threads)
    {
        var engine = new SparseEngine(incumbent, settings, new Rng(0));
        Parallel.For(0, threads, _ =>
        {
            for (var budget = new Budget(); !incumbent.IsProved; EngineChecks.CheckClaims(incumbent, optimum))
            {
                using (budget.Allow(500))
                    engine.Run(budget);
            }
        });
        return engine;
    }

    private static SparseEngine Create(Incumbent incumbent, string name) => new(incumbent, Settings[name], new Rng(0));
}
