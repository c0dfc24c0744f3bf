namespace HybridGis;

/// <summary>Which way a file's objective goes. The solver maximises, so a minimum is reported negated.</summary>
public enum ObjectiveSense
{
    /// <summary>The least value is best.</summary>
    Minimise,

    /// <summary>The greatest value is best.</summary>
    Maximise,
}
