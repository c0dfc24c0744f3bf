using HybridGis.Hybrid.Pricing;

namespace HybridGis.Tests.Hybrid;

public sealed class RequirementTests
{
    private static readonly SolveOptions Exact = new() { Threads = 1, TimeLimit = null };

    [Theory]
    [InlineData(SolveMethod.Auto, 1200)]
    [InlineData(SolveMethod.Semidefinite, 150)]
    [InlineData(SolveMethod.CpSat, 100)]
    [InlineData(SolveMethod.Scip, 100)]
    public void RequirementsGiveTheExhaustiveOptimumOrAConflict(SolveMethod method, int count)
    {
        HashSet<SolveStatus> seen = [];
        RandomGraphs.Check(count, 11, graph =>
        {
            var plan = new RandomPlan(graph);
            seen.Add(Check(plan, Exact with { Method = method, WarmStart = method == SolveMethod.Auto }).Status);
        });
        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible], seen.Order());
    }

    [Fact]
    public void SoDoManyThreads() => RandomGraphs.Check(300, 13, graph =>
    {
        var plan = new RandomPlan(graph);
        Check(plan, Exact with { Threads = 6, Reduce = plan.Random.Next(2) == 0, WarmStart = plan.Random.Next(2) == 0 });
    });

    [Fact]
    public void TheTreeAloneEndsWithAProof() => RandomGraphs.Check(600, 11, graph =>
        Check(new RandomPlan(graph), Exact with { Method = SolveMethod.BranchAndBound, WarmStart = false, Reduce = false }));

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void AlternativesAreTheNextBestThatDifferEnough(int mostRequirements) => RandomGraphs.Check(300, 10, graph =>
    {
        var plan = new RandomPlan(graph, mostRequirements);
        Check(plan, Exact with { Solutions = plan.Random.Next(2, 7), MinDifference = plan.Random.Next(1, 5) });
    });

    [Fact]
    public void ForcedVerticesCombineWithBoth() => RandomGraphs.Check(300, 10, graph =>
    {
        var plan = new RandomPlan(graph, 2);
        Check(plan, Exact with { Solutions = 3, Include = [0], Exclude = graph.VertexCount > 1 ? [1] : [] });
    });

    [Fact]
    public void ARunThatIsStoppedAnywhereClaimsNothingFalse()
    {
        HashSet<SolveStatus> seen = [];
        RandomGraphs.Check(900, 13, graph =>
        {
            var plan = new RandomPlan(graph);
            var options = Exact with
            {
                Method = plan.Random.Next(3) == 0 ? SolveMethod.Heuristic : SolveMethod.Auto,
                WorkLimit = (long)Math.Pow(20_000, plan.Random.NextDouble()) - 1,
                Solutions = plan.Random.Next(1, 5),
                MinDifference = plan.Random.Next(1, 4),
            };
            seen.Add(Check(plan, options).Status);
        });
        Assert.Equal(Enum.GetValues<SolveStatus>(), seen.Order());
    }

    [Fact]
    public void NoAlternativeIsSoughtOnceTheLimitIsReached()
    {
        var instance = new InstanceGenerator().Generate("grid:10");

        var result = Solver.Solve(instance, Exact with { Solutions = 50, TimeLimit = TimeSpan.Zero });

        Assert.Empty(result.Alternatives);
        Assert.Contains("found only 1 of the 50 solutions before the run ended; more may exist", result.Warnings);
    }

    [Fact]
    public void ABackEndsProofThatNoSetExistsCountsWhenSomeVerticesAreDecided()
    {
        var triangle = new SmallGraph(1, 2, 3, 4).Permanent(0, 1).Permanent(1, 2).Permanent(0, 2).ToGraph();
        var options = Exact with { Method = SolveMethod.CpSat, Requirements = [Requirement.Parse("count >= 2")], Exclude = [3] };

        var result = Solver.Solve(new Instance(triangle), options);

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void TheHighestPriceOnTheWidestRowGivesAValidBound()
    {
        var graph = new SmallGraph(1, 6).ToGraph();

        var priced = new PricedGraph(graph, [new Row([0], [1L << 53], 0)], [1e20]);

        Assert.InRange(priced.ToBound(Exhaustive.Optimum(priced.Graph)), 6, long.MaxValue);
    }

    [Fact]
    public void TheSearchMeetsThousandsOfBudgetsAtOnce()
    {
        const int Count = 90_000;
        var random = new Random(1);
        var builder = new InstanceBuilder();
        for (int vertex = 0; vertex < Count; vertex++)
        {
            builder.AddVertex(random.Next(1, 101));
            foreach (int other in new[] { vertex - 1, vertex - 250, vertex - 251 }.Where(other => other >= 0))
                builder.AddPermanentEdge(vertex, other);
        }

        var graph = builder.Build().Graph;
        var groups = Graph.Sequence(Count).Chunk(6);
        Row[] rows = [.. groups.Select(group => new Row(group, Array.ConvertAll(group, _ => random.NextInt64(1, 1000)), 1000))];
        var problem = new Incumbent(new Problem(graph, rows));
        var search = new HybridGis.Heuristic.Constrained.ConstrainedSearch(problem, new Rng(1));
        problem.Hints.Suggest(new bool[Count]);

        search.Run(new Budget(new RunLimits(steps: Budget.StepsPerSecond)));

        Assert.InRange(problem.ToBeat, 10 * Count, long.MaxValue);
    }

    [Fact]
    public void AnyPricesGiveAValidBound() => RandomGraphs.Check(1500, 9, graph =>
    {
        var plan = new RandomPlan(graph);
        var exact = HybridGis.Formats.RequirementRows.Of(plan.Instance, plan.Requirements, _ => { });
        Row[] rows = [.. exact.SelectMany(row => row.ToRows())];
        double[] prices = Array.ConvertAll(rows, _ => plan.Random.Next(4) == 0 ? 0 : Math.Pow(10, (40 * plan.Random.NextDouble()) - 20));

        var priced = new PricedGraph(graph, rows, prices);

        long bound = priced.ToBound(Exhaustive.Optimum(priced.Graph));
        Assert.DoesNotContain(plan.Sets, entry => entry.Value > bound && plan.Meets(entry.Set));
    });

    [TheoryNeeding(Need.Cbc)]
    [InlineData(1, "count = 25")]
    [InlineData(2, "area <= 150.5", "count <= 9 per zone")]
    [InlineData(3, "area >= 500", "risk <= -3")]
    public void CbcConfirmsTheOptimumOfTheExportedModel(int seed, params string[] texts)
    {
        var random = new Random(seed);
        var graph = RandomGraphs.Benchmark(seed, 250, 0.012, 0.5).ToGraph();
        T[] Draw<T>(Func<T> next) => [.. Enumerable.Range(0, graph.VertexCount).Select(_ => next())];
        var instance = new Instance(graph)
            .WithField("area", Draw(() => random.Next(10, 99) / 10m))
            .WithField("risk", Draw(() => random.Next(-4, 9) / 2m))
            .WithField("zone", Draw(() => $"zone {random.Next(5)}"));
        var requirements = Array.ConvertAll(texts, Requirement.Parse);
        using var folder = new Cli.ScratchFolder();

        var result = Solver.Solve(instance, Exact with { Method = SolveMethod.BranchAndBound, Requirements = requirements });

        Assert.Equal(SolveStatus.Optimal, result.Status);
        foreach (string name in new[] { "model.lp", "model.mps" })
        {
            new InstanceExport(folder[name]) { Requirements = requirements }.Save(instance);
            Assert.Equal((double)result.Value, Math.Abs(OutsideSolver.Solve("cbc", folder[name], graph.VertexCount).Objective), 1e-6);
            SameProblem.Check(instance.WithRequirements(requirements), InstanceFile.Read(folder[name]));
        }
    }

    [Fact]
    public void VerifyingAgreesAndOffersOnlyMovesThatKeepTheRequirements() => RandomGraphs.Check(600, 9, graph =>
    {
        var plan = new RandomPlan(graph);
        var (set, value) = plan.Sets.OrderBy(entry => plan.Meets(entry.Set) ? plan.Random.Next(9) : plan.Random.Next(5, 900)).First();

        var check = Solver.Verify(plan.Instance, Graph.Members(set), plan.Requirements);

        Assert.Equal(plan.Meets(set) ? value : null, check.Value);
        Assert.All(check.Totals, total => Assert.Equal((plan.Total(set, total.Limit), plan.Meets(set, total.Limit)), (total.Total, total.IsMet)));
        bool IsOneMoveAway(bool[] other) => RandomPlan.Distance(set, other) is 1 || (RandomPlan.Distance(set, other) is 2 && set.Count(x => x) == other.Count(x => x));
        long gain = plan.Sets.Where(other => IsOneMoveAway(other.Set) && plan.Meets(other.Set)).Select(other => other.Value - value).Append(0).Max();
        Assert.Equal(check.Value is null ? 0 : gain, check.ImprovingMove?.Gain ?? 0);
    });

    private static SolveResult Check(RandomPlan plan, SolveOptions options)
    {
        bool mustFinish = options.WorkLimit is null;
        bool IsForced(bool[] set) => options.Include.All(vertex => set[vertex]) && !options.Exclude.Any(vertex => set[vertex]);
        var left = plan.Sets.FindAll(entry => IsForced(entry.Set) && plan.Meets(entry.Set));

        var result = Solver.Solve(plan.Instance, options with { Requirements = plan.Requirements });

        if (result.Status == SolveStatus.Infeasible)
        {
            Assert.NotEmpty(result.Conflict);
            Assert.DoesNotContain(plan.Sets, entry => IsForced(entry.Set) && result.Conflict.All(limit => plan.Meets(entry.Set, limit)));
            return result;
        }

        Assert.DoesNotContain(left, entry => entry.Value > result.Bound);
        Assert.True(result.HasSet || !mustFinish);
        if (!result.HasSet)
            return result;
        Alternative[] answers = [new(result.Vertices, result.Value, result.Bound), .. result.Alternatives];
        foreach (var answer in answers)
        {
            bool[] set = plan.Instance.Mark(answer.Vertices);
            Assert.Equal(answer.Value, left.Single(entry => entry.Set.SequenceEqual(set)).Value);
            Assert.InRange(left.Max(entry => entry.Value), answer.Value, answer.Bound);
            Assert.True(answer.Status == SolveStatus.Optimal || !mustFinish);
            left.RemoveAll(entry => RandomPlan.Distance(entry.Set, set) < options.MinDifference);
        }

        Assert.Equal(answers.Select(answer => answer.Value).OrderDescending(), answers.Select(answer => answer.Value));
        if (answers.Length < options.Solutions && (mustFinish || result.Warnings.Any(warning => warning.Contains("it is proved"))))
            Assert.Empty(left);
        return result;
    }
}
