namespace HybridGis.Formats;

/// <summary>Which way a file's objective goes. The solver maximises, so a minimum is reported negated.</summary>
internal enum ObjectiveSense
{
    Minimise,
    Maximise,
}
