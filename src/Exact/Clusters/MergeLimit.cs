using HybridGis.Core;
using HybridGis.Exact.Dense;

namespace HybridGis.Exact.Clusters;

/// <summary>How far one round of merging may go. Each round goes further than the last.</summary>
/// <param name="Vertices">The largest core of a cluster.</param>
/// <param name="Steps">The most that solving a merged cluster may take.</param>
/// <param name="LeastDoubt">Clusters that share less doubt than this for each new vertex stay apart.</param>
internal readonly record struct MergeLimit(int Vertices, long Steps, double LeastDoubt)
{
    public const int MostVertices = BranchAndBound.MaxVertices;

    // A solve holds its thread until it ends, so none may take long.
    private const long MostSteps = Budget.StepsPerSecond / 2;

    public static MergeLimit First => new(24, 30_000, 1e-3);

    /// <summary>Other shares can make a cluster much harder than it was when it was merged.</summary>
    public long StepsAtOtherShares => (8 * Steps) + 20_000_000;

    public bool IsLast => this == Next();

    // In the end even clusters that agree are merged, so that the last unit of a gap cannot last for ever.
    public MergeLimit Next() => new(
        Math.Min(MostVertices, Vertices * 3 / 2),
        Math.Min(MostSteps, Steps * 5 / 2),
        Vertices < 400 ? LeastDoubt / 2 : -1);
}
