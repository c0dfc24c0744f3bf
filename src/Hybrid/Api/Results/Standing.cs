namespace HybridGis;

/// <summary>The value and the bound at one moment of a run.</summary>
public sealed class Standing
{
    internal Standing(double seconds, decimal value, decimal bound) => (Seconds, Value, Bound) = (seconds, value, bound);

    /// <summary>The time since the solver was called.</summary>
    public double Seconds { get; }

    /// <summary>The best value so far.</summary>
    public decimal Value { get; }

    /// <summary>The best bound so far.</summary>
    public decimal Bound { get; }
}
