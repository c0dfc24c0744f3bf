using HybridGis.Hybrid.Questions;
using HybridGis.Reduce;

namespace HybridGis.Hybrid.Splitting;

/// <summary>A split as merging sees it.</summary>
internal sealed record StoredSplit(Question Question, Kernel Kernel, SplitPlan Plan);
