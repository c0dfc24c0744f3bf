namespace HybridGis;

/// <summary>A new best set, as <see cref="SolveOptions.OnNewSet"/> gets it. It is feasible under all requirements.</summary>
public sealed class FoundSet
{
    internal FoundSet(IReadOnlyList<int> vertices, decimal value, decimal bound, double seconds) =>
        (Vertices, Value, Bound, Seconds) = (vertices, value, bound, seconds);

    /// <summary>The indices of the chosen vertices in the instance, ascending. The list is the handler's to keep.</summary>
    public IReadOnlyList<int> Vertices { get; }

    /// <summary>The net benefit of <see cref="Vertices"/>.</summary>
    public decimal Value { get; }

    /// <summary>The best bound so far.</summary>
    public decimal Bound { get; }

    /// <summary>The time since the solver was called.</summary>
    public double Seconds { get; }
}
