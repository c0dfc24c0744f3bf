using HybridGis.Core;

namespace HybridGis.Heuristic;

/// <summary>A search that makes whole sets of its own, by which it can be compared with others.</summary>
internal interface ISearch : IEngine
{
    /// <summary>The best value that it has reached itself.</summary>
    long BestValue { get; }
}
