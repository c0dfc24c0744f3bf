using System.Diagnostics;
using HybridGis.Core;

namespace HybridGis.Hybrid.Splitting;

/// <summary>A job as its result shows it. One that is open without a fault was stopped before its end.</summary>
internal sealed record JobState(int Number, AnswerFault Fault, bool IsClosed, double SearchSeconds);

/// <summary>Makes one answer of whatever results a split has so far. A job without a sound result keeps its planned bound.</summary>
internal sealed class Merger(SplitFolder folder, StoredSplit split)
{
    public (SolveResult Result, JobState[] Jobs) Merge()
    {
        var (instance, kernel, plan) = split;
        bool[] best = kernel.Graph.Mark(plan.Incumbent);
        var subgraphs = new Subgraphs(kernel.Graph);
        List<JobState> jobs = [];
        long gap = 0;
        foreach (var part in plan.Parts)
        {
            bool[] own = Array.ConvertAll(part.Vertices, vertex => best[vertex]);
            gap += MergePart(subgraphs.Induce(part.Vertices), part.Jobs, own, jobs);
            for (int index = 0; index < own.Length; index++)
                best[part.Vertices[index]] = own[index];
        }

        long reached = kernel.Offset + Worth(kernel.Graph, best), bound = reached + gap;
        bool[] chosen = new[] { kernel.Lift(best), instance.Mark(plan.Start) }.MaxBy(set => Worth(instance.Graph, set))!;
        long value = Worth(instance.Graph, chosen);
        if (value < reached || value > bound)
            throw new UnreachableException($"The lifted set is worth {value}, outside {reached} to {bound}.");
        var result = new SolveResult(Graph.Members(chosen), KernelSize.Of(kernel.Graph))
        {
            Value = instance.Scale.ToUser(value),
            Bound = instance.Scale.ToUser(bound),
            StopReason = value == bound ? StopReason.Proved : StopReason.Interrupted,
        };
        return (result, [.. jobs.OrderBy(job => job.Number)]);
    }

    private static long Worth(Graph graph, bool[] chosen) => graph.Evaluate(chosen) ?? throw new UnreachableException("The merged set is not feasible.");

    /// <summary>Improves the part's best set by the results, and returns how far its bound lies above that set.</summary>
    private long MergePart(Graph graph, PlannedJob[] jobs, bool[] best, List<JobState> states)
    {
        List<(PlannedJob Job, AnswerFault Fault, long Bound, double Seconds)> results = [];
        foreach (var job in jobs)
        {
            var answer = SealedAnswer.Read(folder.PathOf(SplitFolder.ResultName(job.Number)), job.Fingerprint, out var fault);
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
        states.AddRange(results.Select(result => new JobState(result.Job.Number, result.Fault, result.Fault == AnswerFault.None && result.Bound <= value, result.Seconds)));
        return results.Aggregate(0L, (gap, result) => Math.Max(gap, result.Bound - value));
    }
}
