using HybridGis.Core;

namespace HybridGis.Exact.Dense;

/// <summary>The frames of one thread, whatever their number type.</summary>
internal interface IFrameStack
{
    /// <summary>Takes up a graph in whose search no number is larger than <paramref name="range"/>.</summary>
    void Load(Graph graph, long range);

    void Search(Exploration exploration);
}
