using HybridGis.Core;

namespace HybridGis;

/// <summary>What to run and when to stop. Vertices are given by their index in the instance.</summary>
public sealed record SolveOptions
{
    /// <summary>The steps of a <see cref="Budget"/> in one unit of <see cref="WorkLimit"/>.</summary>
    internal const long StepsPerWorkUnit = Budget.StepsPerSecond / 1_000_000;

    /// <summary>The method. The default is <see cref="SolveMethod.Auto"/>.</summary>
    public SolveMethod Method { get; init; }

    /// <summary>Wall time for the call, or null to run until proved. The default is 60 seconds.</summary>
    public TimeSpan? TimeLimit { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>
    /// A limit on the search that does not read the clock, in units of roughly a microsecond.
    /// With one thread, the same seed then gives the same answer.
    /// </summary>
    public long? WorkLimit { get; init; }

    /// <summary>The number of threads, the back ends' included. The default is all cores.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// The most memory for the run in bytes, with the instance and the runtime. Null means what the machine or the
    /// container has free. Near the limit the bound is less tight, and an instance that cannot fit is refused.
    /// </summary>
    public long? MemoryLimit { get; init; }

    /// <summary>The seed of every random choice.</summary>
    public long Seed { get; init; }

    /// <summary>Stop when (bound - value) / |bound| is at most this.</summary>
    public double Gap { get; init; }

    /// <summary>Stop when the value is at least this.</summary>
    public decimal? Target { get; init; }

    /// <summary>
    /// Only sets worth more than this are of interest. If one exists the run is as usual. Otherwise it ends as soon as
    /// the bound is at most this, with the best set that it happened to find. No alternative is worth this or less.
    /// </summary>
    public decimal? Cutoff { get; init; }

    /// <summary>A feasible set to begin from. The result is never worse.</summary>
    public IReadOnlyCollection<int>? Start { get; init; }

    /// <summary>
    /// The path of an answer in JSON to carry on from, which need not exist yet. Its bound is taken over only if a run
    /// with this option or a cutoff saved it for the same problem. Otherwise only its set is taken, with a warning.
    /// </summary>
    public string? ResumeFrom { get; init; }

    /// <summary>Vertices that must be chosen. Value and bound then refer to the restricted problem.</summary>
    public IReadOnlyCollection<int> Include { get; init; } = [];

    /// <summary>Vertices that must not be chosen. Value and bound then refer to the restricted problem.</summary>
    public IReadOnlyCollection<int> Exclude { get; init; } = [];

    /// <summary>
    /// The path of an answer to an earlier version of the instance, to begin from in place of <see cref="Start"/>.
    /// Vertices that no longer exist are dropped, and so is one end of each permanent edge, with a warning.
    /// </summary>
    public string? RepairFrom { get; init; }

    /// <summary>Limits that the set must keep, such as a budget. With any, there may be no set at all.</summary>
    public IReadOnlyCollection<Requirement> Requirements { get; init; } = [];

    /// <summary>How many sets to find. All but the best are the result's <see cref="SolveResult.Alternatives"/>.</summary>
    public int Solutions { get; init; } = 1;

    /// <summary>
    /// Whether to find every set that is good enough, up to 1,000, in place of a number of <see cref="Solutions"/>.
    /// <see cref="SolveResult.IsComplete"/> says whether it is proved that none is missing.
    /// </summary>
    public bool AllSolutions { get; init; }

    /// <summary>No alternative is worth more than this below the best set. With 0, only ties are listed.</summary>
    public decimal? Within { get; init; }

    /// <summary>Like <see cref="Within"/>, in percent of the size of the best set's value.</summary>
    public decimal? WithinPercent { get; init; }

    /// <summary>Each alternative differs from every set before it in at least this many vertices.</summary>
    public int MinDifference { get; init; } = 1;

    /// <summary>
    /// Whether the <see cref="Solutions"/> are to differ as much as possible, in place of being the best. It needs
    /// <see cref="Within"/> or <see cref="WithinPercent"/>, and fills <see cref="SolveResult.Frequencies"/>.
    /// </summary>
    public bool Spread { get; init; }

    /// <summary>
    /// Whether to find, for each vertex, what deciding it the other way loses: <see cref="SolveResult.Importance"/>.
    /// The limits are for the whole call.
    /// </summary>
    public bool Importance { get; init; }

    /// <summary>Whether to fill <see cref="SolveResult.Trace"/>. A sweep, a split and a certificate keep none.</summary>
    public bool Trace { get; init; }

    /// <summary>
    /// Called with each new best set, from the solver's threads and one call at a time. The values rise strictly, and the
    /// last set is the result's. An exception from it ends the run and reaches the caller.
    /// </summary>
    /// <remarks>
    /// Of the sets that follow each other closely, only the last is passed on. The solver looks between its engines' turns,
    /// and not while lifting and the handler have taken more than 0.05 seconds plus a tenth of the run.
    /// A better set from the search for alternatives or importance comes when that search ends.
    /// A sweep, a split and a certificate do not call it.
    /// </remarks>
    public Action<FoundSet>? OnNewSet { get; init; }

    /// <summary>Whether reduction rules run at all.</summary>
    public bool Reduce { get; init; } = true;

    /// <summary>Whether the exact engines begin from a local search's solution.</summary>
    public bool WarmStart { get; init; } = true;

    /// <summary>Reduction rules to leave out, by name: "R6", "R12".</summary>
    public IReadOnlyCollection<string> DisabledRules { get; init; } = [];

    /// <summary>The model for CP-SAT and SCIP, where null means <see cref="HybridGis.Formulation.Strong"/>.</summary>
    public Formulation? Formulation { get; init; }

    /// <summary>The share of the solution that RLS drops when it perturbs, between 0 and 1.</summary>
    public double RlsPerturbation { get; init; } = 0.2;

    /// <summary>RLS restarts after this many moves per vertex without improvement.</summary>
    public double RlsTolerance { get; init; } = 10;

    /// <summary>A bound that an earlier run proved for the same problem, in the graph's whole units.</summary>
    internal long? KnownBound { get; init; }

    /// <summary>Whether <see cref="KnownBound"/> is as good as the graph without its rows can give.</summary>
    internal bool KnowsRowFreeBound { get; init; }

    /// <summary>The vertices around which <see cref="Start"/> is out of date.</summary>
    internal int[]? Changed { get; init; }

    /// <summary>What an earlier run found out about components that may come up again.</summary>
    internal Hybrid.KnownComponents? Known { get; init; }

    internal int MostSets => AllSolutions ? Formats.ChoiceTable.MostSets : Solutions;

    internal bool WantsList => MostSets > 1;

    internal bool HasForcedVertices => Include.Count + Exclude.Count > 0;

    /// <summary>Starts the clock and the work count on a share of the limits.</summary>
    internal RunLimits Limits(double share, MemoryBudget memory, CancellationToken cancellation) => new(
        share * (TimeLimit?.TotalSeconds ?? double.PositiveInfinity),
        WorkLimit is long units ? (long)Math.Min(share * units * StepsPerWorkUnit, long.MaxValue / 2) : long.MaxValue,
        cancellation)
    {
        Memory = memory,
    };
}
