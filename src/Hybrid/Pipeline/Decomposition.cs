using HybridGis.Reduce;

namespace HybridGis.Hybrid;

/// <summary>
/// A problem as its kernel's components. Sets, values and bounds go in and come out in the problem's own terms.
/// </summary>
/// <param name="kernel">What the reductions left.</param>
/// <param name="changed">Told of each gain in a component's value, and each change of its bound.</param>
/// <param name="warn">Told if a back end's bound is discarded.</param>
internal sealed class Decomposition(Kernel kernel, Action<long, long>? changed = null, Action<string>? warn = null)
{
    public Kernel Kernel => kernel;

    public KernelParts Parts { get; } = new(kernel.Graph, changed, warn);

    /// <summary>The lifted set is worth at least this.</summary>
    public long Value => kernel.Offset + Parts.Value;

    public long Bound => kernel.Offset + Parts.Bound;

    public void Offer(bool[] set) => Parts.Offer(kernel.Project(set));

    public bool[] Lift() => kernel.Lift(Parts.Assemble());
}
