namespace HybridGis.Tests.Hybrid;

/// <summary>Lists of the best sets, of all ties, and of all sets within a tolerance.</summary>
public sealed class ListingTests
{
    private static readonly SolveOptions Exact = new() { Threads = 1, TimeLimit = null };

    [Theory]
    [InlineData(SolveMethod.Auto, 500)]
    [InlineData(SolveMethod.Semidefinite, 100)]
    [InlineData(SolveMethod.CpSat, 15)]
    public void EveryOptimumIsListedWhereTiesAbound(SolveMethod method, int count)
    {
        int most = 0;
        RandomGraphs.Check(count, 9, graph =>
        {
            var tied = graph.WithWeights(graph.Profits.ConvertAll(profit => profit % 2), graph.RemovablePenalties.ConvertAll(penalty => penalty % 2));
            var plan = new RandomPlan(tied, mostRequirements: (int)graph.EdgeCount % 2);

            var result = Check(plan, Exact with { Method = method, AllSolutions = true, Within = 0 });

            most = Math.Max(most, result.Alternatives.Count);
        });
        Assert.InRange(most, 5, 999);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void AToleranceACutoffAndANumberCombine(int threads) => RandomGraphs.Check(400, 9, graph =>
    {
        var plan = new RandomPlan(graph, mostRequirements: (int)graph.EdgeCount % 3);
        Check(plan, DrawGoal(plan) with { Threads = threads });
    });

    [Fact]
    public void ARunThatIsStoppedAnywhereClaimsNothingFalse()
    {
        HashSet<bool> seen = [];
        RandomGraphs.Check(1200, 9, graph =>
        {
            var plan = new RandomPlan(graph, mostRequirements: (int)graph.EdgeCount % 2);
            seen.Add(Check(plan, DrawGoal(plan) with { WorkLimit = (long)Math.Pow(300_000, plan.Random.NextDouble()) }).IsComplete);
        });
        Assert.Equal([false, true], seen.Order());
    }

    [Fact]
    public void IndependentPartsCombine() => RandomGraphs.Check(200, 4, graph =>
    {
        var union = RandomGraphs.Union([graph, RandomGraphs.Draw((int)graph.EdgeCount, 3).ToGraph(), RandomGraphs.Draw(graph.VertexCount, 2).ToGraph()]);
        var plan = new RandomPlan(union, mostRequirements: 0);
        Check(plan, DrawGoal(plan));
    });

    [Theory]
    [InlineData(9, 512, true)]
    [InlineData(10, 1000, false)]
    public void AListThatEndsAtItsLimitIsNotComplete(int freeVertices, int listed, bool isComplete)
    {
        var instance = new Instance(new SmallGraph([5, .. new long[freeVertices]]).ToGraph());

        var result = Solver.Solve(instance, Exact with { AllSolutions = true, Within = 0 });

        Assert.Equal((listed, isComplete), (1 + result.Alternatives.Count, result.IsComplete));
        Assert.Equal(isComplete ? [] : ["the list ends at its limit of 1000 solutions; more may exist"], result.Warnings);
    }

    [Fact]
    public void TheBestStatesOfASpinGlassAreThoseOfAllStates()
    {
        const int Spins = 22;
        var random = new Random(1);
        var couplings = new SmallGraph(new long[Spins]);
        for (int first = 0; first < Spins; first++)
        {
            for (int second = 0; second < first; second++)
                couplings.Removable(first, second, random.Next(-1000, 1000));
        }

        var graph = Weights.AsMaxCut(couplings.ToGraph());
        PriorityQueue<long, long> best = new(Enumerable.Repeat((long.MinValue, long.MinValue), 20));
        Exhaustive.ForEachSet(graph, (_, value) => best.EnqueueDequeue(value, value));

        var result = Solver.Solve(new Instance(graph), Exact with { Solutions = 20 });

        Assert.True(result.IsComplete);
        Assert.Equal(best.UnorderedItems.Select(entry => (decimal)entry.Element).OrderDescending(), Answers(result).Select(answer => answer.Value));
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(30_000)]
    [InlineData(500_000)]
    public void AListIsNotPaddedWhenTimeRunsOut(long work)
    {
        var instance = new InstanceGenerator().Generate("random:400:10");

        var result = Solver.Solve(instance, Exact with { Solutions = 30, WorkLimit = work });

        Assert.False(result.IsComplete);
        Assert.All(result.Alternatives, other => Assert.InRange(other.Value, 0.85m * result.Value, result.Value));
        Assert.Contains(result.Warnings, warning => warning.Contains("not proved") || warning.Contains("more may exist"));
    }

    private static SolveOptions DrawGoal(RandomPlan plan)
    {
        var random = plan.Random;
        long[] values = [.. plan.Sets.Select(entry => entry.Value)];
        var options = random.Next(2) == 0 ? Exact with { AllSolutions = true } : Exact with { Solutions = random.Next(2, 20) };
        options = random.Next(4) == 0 ? options with { Cutoff = random.GetItems(values, 1)[0] } : options;
        return random.Next(3) switch
        {
            0 => options with { Within = values.Max() - random.GetItems(values, 1)[0] + (random.Next(2) / 2m) },
            1 => options with { WithinPercent = random.Next(101) },
            _ => options,
        };
    }

    private static Alternative[] Answers(SolveResult result) => [new(result.Vertices, result.Value, result.Bound), .. result.Alternatives];

    private static SolveResult Check(RandomPlan plan, SolveOptions options)
    {
        var left = plan.Sets.FindAll(entry => plan.Meets(entry.Set));

        var result = Solver.Solve(plan.Instance, options with { Requirements = plan.Requirements });

        Assert.True(result.IsComplete || options.WorkLimit is not null);
        var answers = result.HasSet ? Answers(result) : [];
        decimal best = left.Max(entry => (long?)entry.Value) ?? 0;
        foreach (var answer in answers)
        {
            int place = left.FindIndex(entry => entry.Set.SequenceEqual(plan.Instance.Mark(answer.Vertices)));
            Assert.Equal(answer.Value, left[place].Value);
            Assert.InRange(left.Max(entry => entry.Value), answer.Value, answer.Bound);
            left.RemoveAt(place);
        }

        Assert.All(result.Alternatives, other => Assert.True(IsWanted(other.Value, result.Value)));
        if (result.IsComplete && (options.AllSolutions || answers.Length < options.Solutions))
            Assert.DoesNotContain(left, entry => IsWanted(entry.Value, best));
        if (result.IsComplete && best > (options.Cutoff ?? decimal.MinValue))
            Assert.All(answers, answer => Assert.Equal(SolveStatus.Optimal, answer.Status));
        return result;

        bool IsWanted(decimal value, decimal top) =>
            !(value <= options.Cutoff || top - value > options.Within || 100 * (top - value) > options.WithinPercent * Math.Abs(top));
    }
}
