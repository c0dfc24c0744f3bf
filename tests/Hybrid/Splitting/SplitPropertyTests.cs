using HybridGis.Core.Building;
using HybridGis.Exact.Elimination;
using HybridGis.Hybrid;
using HybridGis.Hybrid.Questions;
using HybridGis.Hybrid.Splitting;
using HybridGis.Reduce;
using HybridGis.Tests.Cli;

namespace HybridGis.Tests.Hybrid;

/// <summary>Splitting, running and merging through real folders, against exhaustive search.</summary>
public sealed class SplitPropertyTests
{
    private int withSelectors, withSeveralParts, improvedByAJob;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AnyResultsMergeToAValidAnswerAndAllToTheOptimum(bool reduce)
    {
        RandomGraphs.Check(reduce ? 150 : 100, 20, graph => Check(graph, Exhaustive.Optimum(graph), (instance, rng) =>
        {
            var options = new SolveOptions { Reduce = reduce, Threads = 1, TimeLimit = null, WorkLimit = rng.Next(2) * rng.Next(30) };
            return new Splitter(new Question(instance), options, null, CancellationToken.None).Split(1 + rng.Next(9));
        }));
        Assert.True(improvedByAJob > 0 && withSelectors > 0);
    }

    [Fact]
    public void SampledPlansOfSeveralComponentsAreComplete()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            Graph[] parts = [RandomGraphs.Benchmark(seed, 50, 0.7, 0.5).ToGraph(), .. Enumerable.Range(0, seed % 4).Select(part => RandomGraphs.Draw((4 * seed) + part, 14).ToGraph())];
            Check(RandomGraphs.Union(parts), parts.Sum(Exhaustive.Optimum), PlanWithoutSearch);
        }

        Assert.True(withSelectors > 10 && withSeveralParts > 10, $"Too few cases of interest: {withSelectors} and {withSeveralParts}.");
    }

    [Fact]
    public void SparseComponentsAreDividedWhole()
    {
        for (int seed = 0; seed < 25; seed++)
        {
            var graph = RandomGraphs.Benchmark(seed, 19, 0.13, 0.7).ToGraph();

            // Given time, the divider's own bound would prove these.
            Check(graph, Exhaustive.Optimum(graph), (instance, rng) => Plan(instance, rng, rng.Next(20_000), semidefinite: false));
        }

        Assert.True(improvedByAJob > 10);
    }

    [Fact]
    public void ASparseGraphIsCutWhereEliminationGainsMost()
    {
        var component = new Incumbent(RandomGraphs.Benchmark(1, 110, 0.06, 0.1).ToGraph());
        var divider = new SparseDivider(component, new Rng(0), new Budget());

        // No effort is expected, so none goes to the bound, which would prove it.
        var pieces = divider.Divide(effort: 1, 16, new BinaryDivider(component));

        Assert.Equal((true, 16), (divider.IsEven, pieces.Count));
        double whole = Steps(component.Graph);
        Assert.All(pieces, piece => Assert.InRange(Steps(new Subgraphs(component.Graph).Induce(piece.Nodes[0].Candidates)), 0, whole / 4));

        static double Steps(Graph graph)
        {
            var rng = new Rng(0);
            var search = new OrderSearch(graph, 1e15, new MinimumDegree(rng), rng);
            for (int tries = 0; tries < 300; tries++)
                search.Try(new Budget());
            return search.Best!.Steps;
        }
    }

    [Fact]
    public void SparsePlansAreCompleteHoweverFarTheBoundGot()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var (graph, optimum) = BandGraph.Draw(seed, 150, 9, 0.05);
            Check(graph, optimum, (instance, rng) => Plan(instance, rng, 500_000L << (seed / 2), semidefinite: false));
        }
    }

    [Fact]
    public void WeightsAtTheLimitStillMakeReadableJobs()
    {
        var small = RandomGraphs.Benchmark(3, 60, 0.5, 0.9).ToGraph();
        long factor = (long)(NumberCodes.MaxSum / small.SumOfSizes());
        long[] Scaled(long[] weights) => Array.ConvertAll(weights, weight => weight * factor);
        var graph = new Graph(Scaled(small.Profits.ToArray()), small.PermanentStarts, small.PermanentTargets, small.RemovableStarts, small.RemovableTargets, Scaled(small.RemovablePenalties.ToArray()));

        Check(graph, Exhaustive.Optimum(graph), (instance, _) =>
        {
            var division = new Splitter(new Question(instance), new SolveOptions { Reduce = false, Threads = 1, WorkLimit = 0 }, null, CancellationToken.None).Split(2);
            Assert.Contains("too many digits", Assert.Single(division.Warnings));
            return division;
        });
    }

    [Fact]
    public void SemidefinitePlansAreCompleteHoweverFarTheTreeGot()
    {
        RandomGraphs.Check(60, 14, graph => Check(graph, Exhaustive.Optimum(graph), (instance, rng) => Plan(instance, rng, rng.Next(2) * 100_000, true)));
        foreach (long steps in new[] { 0, 3_000_000, 15_000_000, long.MaxValue })
        {
            var graph = HardForSemidefinite.Draw((int)(steps % 7));
            Check(graph, HardForSemidefinite.Optimum(graph), (instance, rng) => Plan(instance, rng, steps, semidefinite: true));
        }

        Assert.True(improvedByAJob > 5, $"Too few cases of interest: {improvedByAJob}.");
    }

    [Fact]
    public void WherePenaltiesBindASplitKeepsTheSemidefiniteBound()
    {
        var instance = new Instance(Weights.AsMaxCut(RandomGraphs.Benchmark(1, 130, 0.5, 0).ToGraph()));
        var options = new SolveOptions { Threads = 1, TimeLimit = null, WorkLimit = 4_000_000 };

        var part = Assert.Single(new Splitter(new Question(instance), options, null, CancellationToken.None).Split(8).Parts);

        Assert.Equal(8, part.Pieces.Count);
        Assert.All(part.Pieces, piece => Assert.NotEmpty(piece.Ranking));
        Assert.All(part.Pieces, piece => Assert.InRange(Assert.Single(piece.Nodes).Bound, 0, 1.02 * part.Incumbent.Value));
    }

    [Fact]
    public void TheBitsetTreeIsUsedWhereItIsQuickerThoughItsBoundIsWorse()
    {
        var components = new KernelParts(new Problem(HardForSemidefinite.Draw(1)));
        var planner = new JobPlanner(new Problem(components.Incumbents[0].Graph), components, new Rng(0), new Budget(), _ => { })
        {
            SemidefiniteEfforts = components.Incumbents.ToDictionary(component => component, _ => 1e15),
        };

        Assert.Contains(Assert.Single(planner.Plan(8)).Pieces, piece => piece.Nodes.Length > 1);
    }

    private static Division PlanWithoutSearch(Instance instance, Rng rng) =>
        Plan(instance, rng, rng.Next(3) == 0 ? rng.Next(40_000) : long.MaxValue, semidefinite: false);

    private static Division Plan(Instance instance, Rng rng, long steps, bool semidefinite)
    {
        var components = new KernelParts(new Problem(instance.Graph));
        var planner = new JobPlanner(new Problem(instance.Graph), components, rng, new Budget(new RunLimits(steps: steps)), _ => { })
        {
            SemidefiniteEfforts = components.Incumbents.Where(_ => semidefinite).ToDictionary(component => component, _ => 1.0),
        };
        var parts = planner.Plan(1 + rng.Next(12));
        return new Division(new Kernel(instance.Graph), [], Graph.Members(components.Assemble()), parts, []);
    }

    private void Check(Graph graph, long scaledOptimum, Func<Instance, Rng, Division> divide)
    {
        var rng = new Rng((ulong)(scaledOptimum + graph.EdgeCount));
        var original = new Instance(graph, decimals: rng.Next(3));
        decimal optimum = original.Scale.ToUser(scaledOptimum);
        using var scratch = new ScratchFolder();
        using var writer = new SplitWriter(new SplitFolder(scratch.Root));
        var instance = writer.Adopt(original, CancellationToken.None);
        var split = writer.Finish(new Question(instance), divide(instance, rng), new JobScripts("hgis"));
        var plan = split.Plan;
        decimal splitBound = new Merger(new SplitFolder(scratch.Root), split).Merge().Bound;
        var jobs = new SplitJobs(scratch.Root);
        int count = jobs.Commands.Length;

        decimal first = AssertValid().Value;
        for (int job = 1; job <= count; job += 1 + rng.Next(2))
            jobs.Run(job, "--work-limit", $"{rng.Next(3)}", "--no-reduce");
        AssertValid();
        jobs.RunAll();
        var all = AssertValid();
        Assert.Equal((optimum, "proved"), (all.Value, all.StopReason));
        Assert.Empty(jobs.Open());

        // Each result goes missing alone, and then more and more of them together.
        for (int job = 1; job <= count; job++)
        {
            File.Move(jobs.Result(job), scratch["aside"]);
            AssertValid();
            File.Move(scratch["aside"], jobs.Result(job));
        }

        foreach (int job in Enumerable.Range(1, count).OrderBy(_ => rng.Next(1000)))
        {
            File.Delete(jobs.Result(job));
            AssertValid();
        }

        Assert.Equal(count, jobs.Open().Length);
        withSelectors += plan.Parts.Any(part => part.Jobs.Any(job => job.Selectors.Length > 0)) ? 1 : 0;
        withSeveralParts += plan.Parts.Length > 1 ? 1 : 0;
        improvedByAJob += first < optimum ? 1 : 0;

        CommandRun AssertValid()
        {
            var run = jobs.Merge();
            Assert.Equal((0, ""), (run.ExitCode, run.Error));
            decimal bound = run.Json.GetProperty("bound").GetDecimal();
            Assert.Equal(run.Value, original.Evaluate(run.Vertices.Select(label => label - 1)));
            Assert.InRange(optimum, run.Value, bound);
            Assert.InRange(bound, optimum, splitBound);
            Assert.Equal(run.Value == bound ? "optimal" : "feasible", run.Json.GetProperty("status").GetString());
            return run;
        }
    }
}
