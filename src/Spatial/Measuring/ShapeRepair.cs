using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Valid;
using static System.FormattableString;

namespace HybridGis.Spatial;

/// <summary>
/// Real maps hold polygons that break the rules and still cover a clear area: a ring that touches itself, a spike,
/// parts that overlap. Those are mended. Where mending would change the area, as for a bow tie, the polygon is refused.
/// </summary>
internal static class ShapeRepair
{
    private const double AreaTolerance = 1e-6;

    /// <summary>The shape itself if it is valid, and otherwise a valid one that covers the same area.</summary>
    public static Geometry Mend(Geometry shape)
    {
        if (shape is not IPolygonal)
        {
            bool holdsPolygons = shape is GeometryCollection && shape.Dimension == Dimension.Surface;
            return holdsPolygons ? Join(Shapes.Parts(shape).Select(Mend)) : shape;
        }

        if (new IsValidOp(shape).ValidationError is not { } error)
            return shape;
        if (shape is MultiPolygon)
            return Join(Shapes.Parts(shape).Select(Mend));
        var mended = GeometryFixer.Fix(shape);
        if (mended.Area > 0 && Math.Abs(mended.Area - shape.Area) <= AreaTolerance * mended.Area)
            return mended;
        string fault = error.ErrorType switch
        {
            _ when mended.Area == 0 => "it has no area",
            TopologyValidationErrors.SelfIntersection or TopologyValidationErrors.RingSelfIntersection =>
                "its boundary crosses itself",
            TopologyValidationErrors.HoleOutsideShell => "a hole lies outside it",
            TopologyValidationErrors.NestedHoles => "a hole lies inside another",
            _ => error.Message.ToLowerInvariant(),
        };
        throw new InputException(
            Invariant($"the polygon is invalid near ({error.Coordinate.X}, {error.Coordinate.Y}): {fault}; ")
            + "repair it, for example with Fix Geometries in QGIS");
    }

    /// <summary>Valid parts as one shape, with the polygons among them merged.</summary>
    public static Geometry Join(IEnumerable<Geometry> shapes)
    {
        Geometry[] parts = [.. shapes.SelectMany(Shapes.Parts)];
        Geometry[] areas = [.. parts.OfType<Polygon>()];
        if (areas.Length >= 2)
            parts = [.. Shapes.Parts(OverlayNGRobust.Union(areas)), .. parts.Where(part => part is not Polygon)];
        return Shapes.Factory.BuildGeometry(parts);
    }
}
