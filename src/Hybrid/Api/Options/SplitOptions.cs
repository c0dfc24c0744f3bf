using HybridGis.Hybrid;
using HybridGis.Hybrid.Splitting;

namespace HybridGis;

/// <summary>How a proof is divided into jobs.</summary>
public sealed record SplitOptions
{
    private const int MostJobs = 100_000;

    /// <summary>About how many jobs to make, up to 100,000. The default is 64.</summary>
    public int Jobs { get; init; } = 64;

    /// <summary>
    /// The limits, threads, seed, rules, requirements and starting set of the split itself, which looks for a good set and
    /// estimates the jobs' effort. The default time limit is 10 seconds.
    /// A split proves the optimum, so it takes no other goal, and no forced vertices.
    /// </summary>
    public SolveOptions Search { get; init; } = new() { TimeLimit = TimeSpan.FromSeconds(10) };

    /// <summary>The threads of each job, which are also asked of Slurm. The default is 1.</summary>
    public int JobThreads { get; init; } = 1;

    /// <summary>The MaxArraySize of the Slurm site. The default is Slurm's own, 1001.</summary>
    public int MaxArraySize { get; init; } = JobScripts.DefaultMaxArraySize;

    /// <summary>
    /// The path of the hgis that the jobs run, unless $HGIS names another. By default it is found on the PATH.
    /// </summary>
    public string Program { get; init; } = "hgis";

    internal void Check()
    {
        string? problem = this switch
        {
            { Jobs: < 1 or > MostJobs } => $"`SplitOptions.Jobs` must be from 1 to {MostJobs}.",
            { JobThreads: < 1 } => "`SplitOptions.JobThreads` must be 1 or more.",
            { MaxArraySize: < 2 } => "`SplitOptions.MaxArraySize` must be 2 or more.",
            { Search: { TimeLimit: null, WorkLimit: null } } =>
                "With `SolveOptions.TimeLimit = null`, split would do the whole proof itself. "
                + "Give it some seconds, or a `SolveOptions.WorkLimit`.",
            { Search.WantsList: true } => "The jobs of a split cannot honour `SolveOptions.Solutions`. Use `Solver.Solve`.",
            { Search.RepairFrom: not null } => "A split takes a feasible start, and not `SolveOptions.RepairFrom`.",
            { Search: { HasForcedVertices: true } or { ResumeFrom: not null } }
                or { Search: { Cutoff: not null } or { Target: not null } or { Gap: > 0 } } =>
                "A split proves the optimum of the whole instance. "
                + "Leave out any forced vertex, cutoff, target, gap and saved answer.",
            _ => null,
        };
        if (problem is not null)
            throw new InputException(problem);
        OptionChecks.Check(Search);
    }
}
