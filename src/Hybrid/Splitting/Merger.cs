using System.Diagnostics;
using HybridGis.Core;
using HybridGis.Hybrid.Answers;

namespace HybridGis.Hybrid.Splitting;

/// <summary>
/// Makes one answer of whatever results a split has so far. A job without a sound result keeps its planned bound.
/// </summary>
internal sealed class Merger(SplitFolder folder, StoredSplit split)
{
    public SolveResult Merge()
    {
        var (question, kernel, plan) = split;
        var instance = question.Instance;
        bool[] best = kernel.Graph.Mark(plan.Incumbent);
        var subproblems = new Subproblems(kernel.Problem);
        List<SplitJob> jobs = [];
        long gap = 0;
        bool isInfeasible = kernel.IsInfeasible;
        foreach (var part in plan.Parts)
        {
            var problem = subproblems.Induce(part.Vertices);
            bool[] own = Array.ConvertAll(part.Vertices, vertex => best[vertex]);
            long partBound = MergePart(problem, part.Jobs, own, jobs);
            isInfeasible |= partBound <= problem.BelowEverySet;
            gap += isInfeasible ? 0 : partBound - Worth(problem.Graph, own);
            for (int index = 0; index < own.Length; index++)
                best[part.Vertices[index]] = own[index];
        }

        jobs.Sort((first, second) => first.Number - second.Number);
        var size = KernelSize.Of(kernel.Problem);
        long reached = kernel.Offset + Worth(kernel.Graph, best);
        long bound = isInfeasible ? Incumbent.NoSetExists : reached + gap;
        if (Answer(best, reached, bound) is { } answer)
        {
            return new SolveResult(answer, size)
            {
                StopReason = answer.IsOptimal ? StopReason.Proved : StopReason.Interrupted,
                Totals = question.CheckedTotals(answer.Chosen),
                Jobs = jobs,
            };
        }

        return new SolveResult(instance, null, isInfeasible ? null : instance.Values.ToUser(bound), size)
        {
            StopReason = isInfeasible ? StopReason.Proved : StopReason.Interrupted,
            Conflict = isInfeasible ? [.. instance.Requirements.Select(all => new RequirementGroup(all, null))] : [],
            Jobs = jobs,
        };
    }

    private static JobState StateOf(AnswerFault fault, bool isClosed) => fault switch
    {
        AnswerFault.Missing => JobState.Missing,
        AnswerFault.Damaged => JobState.Damaged,
        AnswerFault.Foreign => JobState.Foreign,
        _ => isClosed ? JobState.Closed : JobState.Unfinished,
    };

    private static long Worth(Graph graph, bool[] chosen) =>
        graph.Evaluate(chosen) ?? throw new UnreachableException("The merged set is not feasible.");

    // Under rows there may be no set yet, or only the user's.
    private LiftedSet? Answer(bool[] best, long reached, long bound)
    {
        var (question, kernel, plan) = split;
        bool[]? start = question.Instance.Mark(plan.Start) is var given && question.Problem.MeetsRows(given) ? given : null;
        if (kernel.Problem.MeetsRows(best))
            return new LiftedSet(question.Instance, kernel.Lift(best), reached, bound, start);
        return start is null ? null : new LiftedSet(question.Instance, start, long.MinValue, bound);
    }

    /// <summary>Improves the part's best set by the results, and returns the part's bound.</summary>
    private long MergePart(Problem part, PlannedJob[] jobs, bool[] best, List<SplitJob> states)
    {
        List<(PlannedJob Job, AnswerFault Fault, long Bound, double Seconds)> results = [];
        foreach (var job in jobs)
        {
            string path = folder.PathOf(SplitFolder.ResultName(job.Number));
            var answer = SealedAnswer.Read(path, job.Fingerprint, out var fault);
            bool[]? found = answer?.Value is null ? null : job.ToPartSet(part, answer);
            if (answer is null || (answer.Value is not null && found is null))
            {
                results.Add((job, answer is null ? fault : AnswerFault.Foreign, job.Bound, 0));
                continue;
            }

            if (found is not null)
                Improve(part, best, found);
            results.Add((job, fault, Math.Min(job.Bound, job.ToPartBound(answer.Bound)), answer.SearchSeconds));
        }

        long value = part.Evaluate(best) ?? part.BelowEverySet;
        foreach (var (job, fault, bound, seconds) in results)
            states.Add(new SplitJob(job.Number, StateOf(fault, isClosed: bound <= value), seconds));
        return results.Aggregate(value, (highest, result) => Math.Max(highest, result.Bound));
    }

    private static void Improve(Problem part, bool[] best, bool[] found)
    {
        // A row ties the regions together, so only a whole set can take another's place.
        if (!part.HasRows)
            Crossover.Improve(part.Graph, best, found);
        else if (part.Evaluate(found) > (part.Evaluate(best) ?? part.BelowEverySet))
            found.CopyTo(best, 0);
    }
}
