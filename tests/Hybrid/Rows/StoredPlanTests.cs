using HybridGis.Tests.Cli;

namespace HybridGis.Tests.Hybrid;

/// <summary>Cutoffs, saved answers, kernels and splits under requirements and a constant, against exhaustive search.</summary>
public sealed class StoredPlanTests
{
    private const decimal Constant = -7.25m;
    private static readonly SolveOptions Exact = new() { Threads = 1, TimeLimit = null, Method = SolveMethod.BranchAndBound };

    [Fact]
    public void ACutoffLosesNoBetterSet() => RandomGraphs.Check(600, 10, graph =>
    {
        var plan = new RandomPlan(graph);
        decimal? optimum = Optimum(plan);
        decimal cutoff = (optimum ?? 0) + plan.Random.Next(-3, 3) + (plan.Random.Next(2) / 2m);

        var result = Solver.Solve(Whole(plan), Exact with { Cutoff = cutoff });

        CheckClaims(plan, result);
        if (optimum > cutoff)
            Assert.Equal(SolveStatus.Optimal, result.Status);
        else
            Assert.True(result.Status is SolveStatus.Infeasible or SolveStatus.Optimal || result.Bound <= cutoff);
    });

    [Fact]
    public void ARunResumesFromAnyPointAndThenStaysFinished() => RandomGraphs.Check(200, 11, graph =>
    {
        var plan = new RandomPlan(graph);
        using var folder = new ScratchFolder();
        var options = Exact with { ResumeFrom = folder["answer.json"] };

        var stopped = SolveAndSave(Whole(plan), options with { WorkLimit = plan.Random.Next(300) });
        var resumed = SolveAndSave(Whole(plan), options);
        var again = SolveAndSave(Whole(plan), options);

        CheckClaims(plan, stopped);
        CheckProof(plan, resumed);
        CheckProof(plan, again);
        Assert.True(again.WasAlreadyFinished);
        Assert.DoesNotContain(resumed.Warnings, warning => warning.Contains("answer.json"));
    });

    [Fact]
    public void AProofUnderOtherRequirementsIsNotTakenOver() => RandomGraphs.Check(150, 10, graph =>
    {
        var plan = new RandomPlan(graph);
        using var folder = new ScratchFolder();
        var options = Exact with { ResumeFrom = folder["answer.json"] };
        var narrower = Requirement.Parse(plan.Random.Next(2) == 0 ? "count <= 0" : "count >= 99");
        SolveAndSave(Whole(plan), options with { Requirements = [narrower] });

        CheckProof(plan, SolveAndSave(Whole(plan), options));
    });

    [Fact]
    public void ASavedKernelSolvesAndLiftsToTheOptimum() => RandomGraphs.Check(200, 10, graph =>
    {
        var plan = new RandomPlan(graph);
        var instance = plan.Instance.WithConstant(Constant).WithRequirements(plan.Requirements[1..]);
        using var folder = new ScratchFolder();
        var reduction = Solver.Reduce(instance, new ReduceOptions { Requirements = plan.Requirements[..1] });
        OutputFile.Save(folder["kernel.json"], reduction.WriteKernel);
        OutputFile.Save(folder["kernel.stack"], reduction.WriteStack);

        var solved = Solver.Solve(InstanceFile.Read(folder["kernel.json"]), Exact);
        var loaded = Reduction.Load(folder["kernel.stack"], instance);

        Assert.Equal(Optimum(plan), solved.HasSet ? solved.Value + loaded.Offset : null);
        if (!solved.HasSet)
        {
            Assert.Throws<InputException>(() => loaded.Lift([]));
            return;
        }

        var lifted = loaded.Lift(solved.Vertices);
        CheckClaims(plan, lifted);
        Assert.Equal(Optimum(plan), lifted.Value);
    });

    [Fact]
    public void ASplitMergesToTheOptimumAndClaimsNothingFalseOnTheWay()
    {
        HashSet<SolveStatus> seenAtFirst = [], seenAfterJobs = [];
        RandomGraphs.Check(120, 12, graph =>
        {
            var plan = new RandomPlan(graph);
            using var scratch = new ScratchFolder();
            var folder = new SplitFolder(scratch["split"]);
            var search = new SolveOptions { Threads = 1, WorkLimit = 0, Reduce = plan.Random.Next(2) == 0, Requirements = plan.Requirements };

            var first = folder.Split(plan.Instance.WithConstant(Constant), new SplitOptions { Jobs = plan.Random.Next(1, 7), Search = search });

            CheckClaims(plan, first);
            seenAtFirst.Add(first.Status);
            var jobs = new SplitJobs(folder.Root);
            for (int job = 1; job <= first.Jobs!.Count; job++)
            {
                jobs.Run(job, "--method", "branch-and-bound");
                CheckClaims(plan, folder.Merge());
            }

            var merged = folder.Merge();
            CheckProof(plan, merged);
            Assert.All(merged.Jobs!, job => Assert.Equal(JobState.Closed, job.State));
            if (merged.Jobs!.Count > 0)
                seenAfterJobs.Add(merged.Status);
        });
        Assert.Equal(Enum.GetValues<SolveStatus>(), seenAtFirst.Order());
        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible], seenAfterJobs.Order());
    }

    private static Instance Whole(RandomPlan plan) => plan.Instance.WithConstant(Constant).WithRequirements(plan.Requirements);

    private static decimal? Optimum(RandomPlan plan) => plan.Sets.Where(entry => plan.Meets(entry.Set)).Max(entry => (decimal?)entry.Value) + Constant;

    private static SolveResult SolveAndSave(Instance instance, SolveOptions options)
    {
        var result = Solver.Solve(instance, options);
        OutputFile.Save(options.ResumeFrom!, stream => SolutionFile.Write(result, ".json", stream));
        return result;
    }

    private static void CheckClaims(RandomPlan plan, SolveResult result)
    {
        if (Optimum(plan) is decimal optimum)
            Assert.InRange(result.Bound, optimum, decimal.MaxValue);
        if (!result.HasSet)
            return;
        bool[] set = plan.Instance.Mark(result.Vertices);
        Assert.True(plan.Meets(set));
        Assert.Equal(result.Value, plan.Sets.Single(entry => entry.Set.SequenceEqual(set)).Value + Constant);
    }

    private static void CheckProof(RandomPlan plan, SolveResult result)
    {
        CheckClaims(plan, result);
        Assert.Equal(Optimum(plan) is null ? SolveStatus.Infeasible : SolveStatus.Optimal, result.Status);
    }
}
