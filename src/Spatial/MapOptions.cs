using HybridGis.Core.Building;

namespace HybridGis.Spatial;

internal enum CoordinateKind
{
    LonLat,
    Planar,
}

internal enum Adjacency
{
    /// <summary>Any common point.</summary>
    Queen,

    /// <summary>A common stretch of boundary, or a common area.</summary>
    Rook,
}

internal enum PenaltyScale
{
    Constant,
    Boundary,
    Closeness,
}

/// <summary>How a map becomes an instance. The members mirror the options of <c>hgis build</c>.</summary>
internal sealed record MapOptions
{
    public string? ProfitField { get; init; }

    public string? IdField { get; init; }

    public (string X, string Y)? Axes { get; init; }

    public string? GeometryField { get; init; }

    public string? Layer { get; init; }

    /// <summary>Whether an edge that spans over 180 degrees of longitude runs straight across the map, as RFC 7946 has it.</summary>
    public bool HasStraightEdges { get; init; }

    public Adjacency? Adjacent { get; init; }

    public Length? ForbidWithin { get; init; }

    public Length? PenalizeWithin { get; init; }

    public Number? Penalty { get; init; }

    public PenaltyScale? Scale { get; init; }

    public CoordinateKind? Coordinates { get; init; }

    public double? MetresPerMapUnit { get; init; }

    /// <summary>The distances whose meaning depends on the coordinates, which that of 0 does not.</summary>
    public Length[] Distances => [.. new[] { ForbidWithin, PenalizeWithin }.OfType<Length>().Where(length => length.Amount > 0)];

    /// <summary>Refuses rules that contradict each other or leave an option without effect.</summary>
    public void Check()
    {
        string? problem = this switch
        {
            { Adjacent: null, ForbidWithin: null, PenalizeWithin: null } =>
                "Say which pairs conflict, with --adjacent queen|rook, --forbid-within D or --penalize-within D.",
            { PenalizeWithin: not null, Penalty: null } => "--penalize-within needs --penalty P. To rule near pairs out, use --forbid-within.",
            { Scale: not null, Penalty: null } => "--penalty-scale needs --penalty P.",
            { Penalty: not null, PenalizeWithin: null, Adjacent: null } => "No pair would pay --penalty. Add --penalize-within D or --adjacent, or leave it out.",
            { Penalty: not null, PenalizeWithin: null, ForbidWithin: not null } =>
                "No pair would pay --penalty, because --forbid-within already rules out all that touch. Add --penalize-within D, or leave one of them out.",
            { Scale: PenaltyScale.Boundary, PenalizeWithin: not null } => "--penalty-scale boundary goes with --adjacent alone, since pairs at a distance share no boundary.",
            { Scale: PenaltyScale.Closeness, PenalizeWithin: null or { Amount: 0 } } => "--penalty-scale closeness needs --penalize-within D, with D above 0.",
            { Axes: not null, GeometryField: not null } => "--geometry takes the place of --x and --y. Give one or the other.",
            { Coordinates: CoordinateKind.LonLat, MetresPerMapUnit: not null } => "--map-unit is for planar coordinates, not for --coordinates lonlat.",
            _ => null,
        };
        if (problem is not null)
            throw new InputException(problem);
    }
}
