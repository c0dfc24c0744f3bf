using HybridGis.Reduce;

namespace HybridGis.Hybrid.Splitting;

/// <summary>A split as merging sees it.</summary>
internal sealed record StoredSplit(Instance Instance, Kernel Kernel, SplitPlan Plan);
