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
        var (instance, kernel, plan) = split;
        bool[] best = kernel.Graph.Mark(plan.Incumbent);
        var subgraphs = new Subgraphs(kernel.Graph);
        List<SplitJob> jobs = [];
        long gap = 0;
        foreach (var part in plan.Parts)
        {
            bool[] own = Array.ConvertAll(part.Vertices, vertex => best[vertex]);
            gap += MergePart(subgraphs.Induce(part.Vertices), part.Jobs, own, jobs);
            for (int index = 0; index < own.Length; index++)
                best[part.Vertices[index]] = own[index];
        }

        long reached = kernel.Offset + Worth(kernel.Graph, best);
        var answer = new LiftedSet(instance, kernel.Lift(best), reached, reached + gap, instance.Mark(plan.Start));
        return new SolveResult(answer, KernelSize.Of(kernel.Graph))
        {
            StopReason = answer.IsOptimal ? StopReason.Proved : StopReason.Interrupted,
            Jobs = [.. jobs.OrderBy(job => job.Number)],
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

    /// <summary>Improves the part's best set by the results, and returns how far its bound lies above that set.</summary>
    private long MergePart(Graph graph, PlannedJob[] jobs, bool[] best, List<SplitJob> states)
    {
        List<(PlannedJob Job, AnswerFault Fault, long Bound, double Seconds)> results = [];
        foreach (var job in jobs)
        {
            string path = folder.PathOf(SplitFolder.ResultName(job.Number));
            var answer = SealedAnswer.Read(path, job.Fingerprint, out var fault);
            if (answer is not null && job.ToPartSet(graph, answer) is { } found)
            {
                Crossover.Improve(graph, best, found);
                results.Add((job, fault, Math.Min(job.Bound, job.ToPartBound((long)answer.Bound)), answer.SearchSeconds));
            }
            else
            {
                results.Add((job, answer is null ? fault : AnswerFault.Foreign, job.Bound, 0));
            }
        }

        long value = Worth(graph, best);
        foreach (var (job, fault, bound, seconds) in results)
            states.Add(new SplitJob(job.Number, StateOf(fault, isClosed: bound <= value), seconds));
        return results.Aggregate(0L, (gap, result) => Math.Max(gap, result.Bound - value));
    }
}
