namespace HybridGis.Formats;

/// <summary>The formats that an instance can be read from. <see cref="FormatTable"/> has a row for each.</summary>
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
    BinaryDimacs,
    CountedEdges,
    Konect,
    Matrix,
    GraphMl,
    Gml,
    Pajek,
    Graph6,
    Gal,
    Gwt,
    MaxCut,
    Qbsolv,
    Coo,
    OrLibrary,
    Lp,
    Mps,
    Xlsx,
}
