using HybridGis.Core;
using HybridGis.Exact.Dense;

namespace HybridGis.Exact.Clusters;

/// <summary>How far one round of merging may go. Each round goes further than the last.</summary>
/// <param name="Vertices">The largest cluster.</param>
/// <param name="Steps">The most that solving a merged cluster may take.</param>
/// <param name="LeastDoubt">Clusters that share less doubt than this for each new vertex stay apart.</param>
internal readonly record struct MergeLimit(int Vertices, long Steps, double LeastDoubt)
{
    // A solve holds its thread until it ends, so none may take long.
    private const long MostSteps = Budget.StepsPerSecond / 2;

    public static MergeLimit First => new(24, 30_000, 1e-3);

    // In the end even clusters that agree are merged, so that the last unit of a gap cannot last for ever.
    public MergeLimit Next() => new(
        Math.Min(BranchAndBound.MaxVertices, Vertices * 3 / 2),
        Math.Min(MostSteps, Steps * 5 / 2),
        Vertices < 400 ? LeastDoubt / 2 : -1);
}
