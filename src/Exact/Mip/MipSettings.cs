namespace HybridGis.Exact.Mip;

/// <summary>How a <see cref="MipEngine"/> solves.</summary>
/// <param name="BackEnd">The solver.</param>
/// <param name="Formulation">The model, where null means the strong one.</param>
/// <param name="Threads">The most threads that CP-SAT may use. SCIP always uses one.</param>
/// <param name="Seed">Seeds the back end.</param>
/// <param name="WarmStart">Whether the back end begins from the incumbent.</param>
internal sealed record MipSettings(BackEnd BackEnd, Formulation? Formulation, int Threads, long Seed, bool WarmStart)
{
    /// <summary>The seed, folded into the range that both back ends accept with room for their own offsets.</summary>
    public int BackEndSeed => (int)((ulong)Seed % 1_000_000_007);
}
