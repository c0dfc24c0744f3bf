using HybridGis.Core;

namespace HybridGis.Exact.Dense;

/// <summary>How finely an <see cref="EffortSampler"/> looks at a tree.</summary>
/// <param name="SamplesPerStratum">The nodes that stand for a stratum.</param>
/// <param name="StrataPerNaturalLog">The strata between one number of branches and e times that.</param>
/// <param name="StepsPerSample">A sample that needs more is branched on instead of searched.</param>
internal sealed record SamplingPlan(int SamplesPerStratum, double StrataPerNaturalLog, long StepsPerSample)
{
    /// <summary>For jobs of even size.</summary>
    public static SamplingPlan Fine { get; } = new(6, 16, Budget.StepsPerSecond / 1000);

    /// <summary>For the order of magnitude, at a small part of the cost.</summary>
    public static SamplingPlan Rough { get; } = new(2, 4, Budget.StepsPerSecond / 8000);
}
