using System.Globalization;
using HybridGis.Core;
using HybridGis.Hybrid;

namespace HybridGis;

/// <summary>A feasible set, its value on the original instance, and a bound that no set exceeds.</summary>
public sealed class SolveResult
{
    internal SolveResult(LiftedSet answer, KernelSize kernel)
    {
        Instance = answer.Instance;
        Vertices = Graph.Members(answer.Chosen);
        Value = Instance.Scale.ToUser(answer.Value);
        Bound = Instance.Scale.ToUser(answer.Bound);
        Kernel = kernel;
    }

    /// <summary>The instance that this is an answer to.</summary>
    public Instance Instance { get; }

    /// <summary>Optimal exactly when the bound equals the value.</summary>
    public SolveStatus Status => Bound == Value ? SolveStatus.Optimal : SolveStatus.Feasible;

    /// <summary>Why the run ended.</summary>
    public StopReason StopReason { get; internal init; }

    /// <summary>The net benefit of <see cref="Vertices"/>.</summary>
    public decimal Value { get; }

    /// <summary>No feasible set is worth more than this.</summary>
    public decimal Bound { get; }

    /// <summary>(bound - value) / |bound|. When the bound is 0 and the value lies below it, the gap is 1.</summary>
    public double Gap => GapBetween(Value, Bound);

    /// <summary>The indices of the chosen vertices, ascending. <see cref="Instance.Label"/> gives their labels.</summary>
    public IReadOnlyList<int> Vertices { get; }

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

    /// <summary>The jobs, for the answer of a <see cref="SplitFolder"/>. Otherwise null.</summary>
    public IReadOnlyList<SplitJob>? Jobs { get; internal init; }

    /// <summary>
    /// Whether the answer in <see cref="SolveOptions.ResumeFrom"/> left nothing to search, so that it needs no saving.
    /// </summary>
    public bool WasAlreadyFinished { get; internal set; }

    /// <summary>The options of the search, or the defaults if there was none.</summary>
    internal SolveOptions Options { get; init; } = new();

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
    public override string ToString() => Status == SolveStatus.Optimal
        ? string.Create(CultureInfo.InvariantCulture, $"optimal: {Value}")
        : string.Create(CultureInfo.InvariantCulture, $"feasible: {Value}, bound {Bound}, gap {100 * Gap:0.####}%");
}
