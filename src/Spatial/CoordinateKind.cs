namespace HybridGis.Maps;

/// <summary>What a map's coordinates are.</summary>
public enum CoordinateKind
{
    /// <summary>Degrees of longitude and latitude.</summary>
    LonLat,

    /// <summary>Positions in a plane, as a projection gives them.</summary>
    Planar,
}
