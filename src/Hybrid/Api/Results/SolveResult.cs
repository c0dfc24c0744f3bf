using HybridGis.Core;
using HybridGis.Hybrid;
using static System.FormattableString;

namespace HybridGis;

/// <summary>
/// A feasible set, its value on the original instance, and a bound that no set exceeds.
/// Only under requirements can there be no set: see <see cref="HasSet"/>.
/// </summary>
public sealed class SolveResult
{
    private readonly IReadOnlyList<int>? vertices;
    private readonly decimal? value;
    private readonly decimal? bound;

    internal SolveResult(LiftedSet answer, KernelSize kernel)
    {
        Instance = answer.Instance;
        vertices = Graph.Members(answer.Chosen);
        value = Instance.Values.ToUser(answer.Value);
        bound = Instance.Values.ToUser(answer.Bound);
        Kernel = kernel;
    }

    /// <summary>A result that may have no set. Then it has no bound either if there is proof that none exists.</summary>
    internal SolveResult(Instance instance, Alternative? best, decimal? boundWithoutSet, KernelSize kernel)
    {
        Instance = instance;
        Kernel = kernel;
        vertices = best?.Vertices;
        value = best?.Value;
        bound = best?.Bound ?? boundWithoutSet;
    }

    /// <summary>Whether a set was found. If not, <see cref="Vertices"/>, <see cref="Value"/> and <see cref="Gap"/> throw.</summary>
    public bool HasSet => vertices is not null;

    /// <summary>The instance that this is an answer to.</summary>
    public Instance Instance { get; }

    /// <summary>Optimal exactly when the bound equals the value.</summary>
    public SolveStatus Status => StatusOf(value, bound);

    /// <summary>Why the run ended.</summary>
    public StopReason StopReason { get; internal init; }

    /// <summary>The net benefit of <see cref="Vertices"/>.</summary>
    public decimal Value => value ?? throw NoSet();

    /// <summary>No feasible set is worth more than this. It throws if the status is infeasible.</summary>
    public decimal Bound => bound ?? throw NoSet();

    /// <summary>The value and the bound in the sense of a model file, such as a QUBO. Otherwise null.</summary>
    public ModelObjective? Objective => ModelObjective.Of(Instance, value, bound);

    /// <summary>(bound - value) / |bound|. When the bound is 0 and the value lies below it, the gap is 1.</summary>
    public double Gap => GapBetween(Value, Bound);

    /// <summary>The indices of the chosen vertices, ascending. <see cref="Instance.Label"/> gives their labels.</summary>
    public IReadOnlyList<int> Vertices => vertices ?? throw NoSet();

    /// <summary>The next sets, best first, when <see cref="SolveOptions.Solutions"/> asked for any.</summary>
    public IReadOnlyList<Alternative> Alternatives { get; internal init; } = [];

    /// <summary>Whether it is proved that the answer holds the sets that were asked for, and that none is missing.</summary>
    public bool IsComplete { get; internal init; }

    /// <summary>
    /// With <see cref="SolveOptions.Spread"/>, the share of the sets that hold each vertex, by its index. The best set counts too.
    /// It is empty otherwise, or if there is no set.
    /// </summary>
    public IReadOnlyList<double> Frequencies { get; internal init; } = [];

    /// <summary>
    /// With <see cref="SolveOptions.Importance"/>, an entry for each vertex, by its index. It is empty otherwise, or if there is no set.
    /// </summary>
    public IReadOnlyList<VertexImportance> Importance { get; internal init; } = [];

    /// <summary>How the set stands to each requirement, and to each of its groups.</summary>
    public IReadOnlyList<RequirementTotal> Totals { get; internal init; } = [];

    /// <summary>If the status is infeasible, some of the limits that no set can keep together.</summary>
    public IReadOnlyList<RequirementGroup> Conflict { get; internal init; } = [];

    /// <summary>What entered and left, for a run that began from the answer to an earlier version. Otherwise null.</summary>
    public SetChanges? Changes { get; internal set; }

    /// <summary>What the reductions left.</summary>
    public KernelSize Kernel { get; }

    /// <summary>The time of the whole call.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The time from the start of the call until the value was first reached.</summary>
    public TimeSpan TimeToBest { get; internal init; }

    /// <summary>The part of <see cref="Elapsed"/> that the reductions took.</summary>
    public TimeSpan ReduceTime { get; internal init; }

    /// <summary>What went wrong without affecting the answer's validity, such as a back end that did not load.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>What the rules and the engines did. It is empty for an answer that was lifted or merged.</summary>
    public RunStatistics Statistics { get; internal init; } = RunStatistics.Empty;

    /// <summary>
    /// With <see cref="SolveOptions.Trace"/>, the value and the bound at each improvement of either, from the first set to
    /// the result's own figures. Values never fall, and bounds never rise. It is empty otherwise, or if there is no set.
    /// </summary>
    /// <remarks>
    /// After 10,000 entries, improvements within a millisecond or 2% of the time so far share one entry.
    /// What the search for alternatives or importance improves is entered when that search ends.
    /// </remarks>
    public IReadOnlyList<Standing> Trace { get; internal init; } = [];

    /// <summary>The jobs, for the answer of a <see cref="SplitFolder"/>. Otherwise null.</summary>
    public IReadOnlyList<SplitJob>? Jobs { get; internal init; }

    /// <summary>
    /// Whether the answer in <see cref="SolveOptions.ResumeFrom"/> left nothing to search, so that it needs no saving.
    /// </summary>
    public bool WasAlreadyFinished { get; internal set; }

    /// <summary>The options of the search, or the defaults if there was none.</summary>
    internal SolveOptions Options { get; init; } = new();

    internal bool HasRequirements => Instance.Requirements.Count + Options.Requirements.Count > 0;

    /// <summary>What a later run can take over.</summary>
    internal KnownComponents? Known { get; init; }

    /// <summary>Identifies the problem, for an answer whose bound a later run may rely on.</summary>
    internal string? Fingerprint { get; set; }

    /// <summary>The gap of any value and bound, as <see cref="Gap"/> defines it.</summary>
    public static double GapBetween(decimal value, decimal bound)
    {
        if (bound == value)
            return 0;
        return bound == 0 ? 1 : (double)(bound - value) / Math.Abs((double)bound);
    }

    /// <summary>The status, value and bound in one line.</summary>
    public override string ToString() => Status switch
    {
        SolveStatus.Optimal => Invariant($"optimal: {Value}"),
        SolveStatus.Feasible => Invariant($"feasible: {Value}, bound {Bound}, gap {100 * Gap:0.####}%"),
        SolveStatus.Unknown => Invariant($"unknown: no set found, bound {Bound}"),
        _ => $"infeasible: {string.Join("; ", Conflict)}",
    };

    internal static SolveStatus StatusOf(decimal? value, decimal? bound) => (value, bound) switch
    {
        (null, null) => SolveStatus.Infeasible,
        (null, _) => SolveStatus.Unknown,
        _ => bound == value ? SolveStatus.Optimal : SolveStatus.Feasible,
    };

    private InvalidOperationException NoSet() => new($"The result has no set, as its status is {Status}.");
}
