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

    /// <summary>From this size on even clusters that agree are merged, so that the last unit of a gap can close.</summary>
    private const int SizeToIgnoreDoubt = 400;

    /// <summary>Below every doubt, so that it keeps no clusters apart.</summary>
    private const double AnyDoubt = -1;

    /// <summary>Other shares can make a cluster much harder, so later solves get a multiple of the limit and more.</summary>
    private const long HarderFactor = 8, HarderSteps = 20_000_000;

    public static MergeLimit First => new(Vertices: 24, Steps: 30_000, LeastDoubt: 1e-3);

    /// <summary>The most that a solve may take in the rounds after the merge.</summary>
    public long StepsAtOtherShares => (HarderFactor * Steps) + HarderSteps;

    public bool IsLast => this == Next();

    public MergeLimit Next() => new(
        Vertices: Math.Min(MostVertices, Vertices * 3 / 2),
        Steps: Math.Min(MostSteps, Steps * 5 / 2),
        LeastDoubt: Vertices < SizeToIgnoreDoubt ? LeastDoubt / 2 : AnyDoubt);
}
