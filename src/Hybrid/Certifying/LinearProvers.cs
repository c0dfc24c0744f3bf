using HybridGis.Core;
using HybridGis.Exact.Proofs;
using HybridGis.Hybrid.Scheduling;

namespace HybridGis.Hybrid.Certifying;

internal static class LinearProvers
{
    public static List<EngineTask> Of(Portfolio portfolio, Incumbent part, Func<ProofTree> newTree) => [];
}
