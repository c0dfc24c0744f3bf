namespace HybridGis.Formats;

/// <summary>The formats that an instance can be read from.</summary>
internal enum InstanceFormat
{
    /// <summary>The benchmark text format, which includes plain DIMACS.</summary>
    Dimacs,
    Pace,
    Metis,
    EdgeList,
    MatrixMarket,
    BiqMac,
    Json,
    Csv,
}
