using HybridGis.Core;
using HybridGis.Exact.Proofs;

namespace HybridGis.Hybrid.Certifying;

/// <summary>What is to be proved, and within which limits.</summary>
/// <param name="Search">The solve that came first.</param>
/// <param name="Rows">The rows of all requirements.</param>
/// <param name="Options">The size limit, the threads and the seed.</param>
/// <param name="Limits">Of time, work and memory.</param>
/// <param name="Report">Told the bound in whole weights, and the size of the certificate so far. One call at a time.</param>
internal sealed record ProofJob(SolveResult Search, StatedRow[] Rows, CertifyOptions Options, RunLimits Limits, Action<long, long> Report)
{
    public Instance Instance => Search.Instance;

    /// <summary>The set that the search found, if it found one.</summary>
    public bool[]? Chosen { get; } = Search.HasSet ? Search.Instance.Mark(Search.Vertices) : null;

    public static InputException TooSmall(long statementBytes, long leastBytes) => new(
        $"No certificate of this instance fits `CertifyOptions.SizeLimit`: "
        + $"stating the instance alone takes {statementBytes} bytes, and the shortest certificate needs {leastBytes}.");
}
