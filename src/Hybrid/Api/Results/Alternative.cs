namespace HybridGis;

/// <summary>A further set, with a bound on all sets that differ enough from those before it.</summary>
public sealed class Alternative
{
    internal Alternative(IReadOnlyList<int> vertices, decimal value, decimal bound) =>
        (Vertices, Value, Bound) = (vertices, value, bound);

    /// <summary>The indices of the chosen vertices, ascending.</summary>
    public IReadOnlyList<int> Vertices { get; }

    /// <summary>The net benefit.</summary>
    public decimal Value { get; }

    /// <summary>No set that could take this place in the list is worth more.</summary>
    public decimal Bound { get; }

    /// <summary>Optimal exactly when the bound equals the value, and otherwise feasible.</summary>
    public SolveStatus Status => Bound == Value ? SolveStatus.Optimal : SolveStatus.Feasible;
}
