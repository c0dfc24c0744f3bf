using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.RelateNG;

namespace HybridGis.Spatial;

/// <summary>Measures between two sites: in metres on longitude and latitude, and otherwise in map units.</summary>
/// <param name="isLonLat">Whether the sites are in degrees, cut at the date line.</param>
/// <param name="typicalCoordinate">The size of the map's numbers, which sets how much of them is rounding.</param>
internal sealed class Ruler(bool isLonLat, double typicalCoordinate)
{
    // Shares of the smaller site's diagonal: a gap too thin to see, and the least stretch that it must run along.
    private const double Hairline = 1e-3, LeastStretch = 0.02;

    // A corner that was computed to lie on a neighbour's slanted edge misses it in the last digits.
    private readonly double tolerance = 1e-12 * (isLonLat ? DateLine.HalfTurn : typicalCoordinate);

    /// <summary>Distances that differ by no more than this are equal.</summary>
    public double Slack => isLonLat ? double.DegreesToRadians(tolerance) * Sphere.Radius : tolerance;

    /// <summary>
    /// Whether two outlines run side by side at most a hairline apart. Reprojecting or rounding a map does that to
    /// neighbours, where the corners of one lie on an edge of the other.
    /// </summary>
    public static bool RunAlongside(Site first, Site second)
    {
        double size = Math.Min(first.Size, second.Size);
        var shared = new SharedEdges(Hairline * size, isLonLat: false);
        first.Flat.Compare(second.Flat, ref shared);
        return shared.Length > LeastStretch * size;
    }

    /// <summary>The boxes in which to look for the sites within a distance of a part of one.</summary>
    public Envelope[] SearchBoxes(Envelope part, double distance)
    {
        var box = isLonLat ? Sphere.Around(part, distance + Slack) : part.Copy();
        box.ExpandBy((isLonLat ? tolerance : distance + tolerance) + (distance == 0 ? Hairline * part.Diameter : 0));
        if (!isLonLat || (box.MinX > -DateLine.HalfTurn && box.MaxX < DateLine.HalfTurn))
            return [box];
        return [box, Moved(-DateLine.Turn), Moved(DateLine.Turn)];

        Envelope Moved(double degrees) => new(box.MinX + degrees, box.MaxX + degrees, box.MinY, box.MaxY);
    }

    public bool Touch(Site first, Site second) => TouchOnSheet(first, second) || TouchRoundTheBack(first, second);

    /// <summary>Whether two sites touch as they are drawn, without regard to the date line and the poles.</summary>
    public bool TouchOnSheet(Site first, Site second)
    {
        if (first.Box.Distance(second.Box) > tolerance)
            return false;
        var nearest = new NearestEdges(tolerance, tolerance, onSphere: false);
        first.Flat.Compare(second.Flat, ref nearest);
        return nearest.Least <= tolerance || first.HoldsPartOf(second) || second.HoldsPartOf(first);
    }

    /// <summary>
    /// The gap between two sites that do not touch, or infinity above the limit.
    /// Any gap up to <paramref name="enough"/> will do.
    /// </summary>
    public double Gap(Site first, Site second, double limit, double enough)
    {
        var nearest = isLonLat
            ? new NearestEdges(Sphere.ToChord(limit + Slack) * (1 + 1e-15), Sphere.ToChord(enough), onSphere: true)
            : new NearestEdges(limit + Slack, enough, onSphere: false);
        if (isLonLat)
            first.OnSphere.Compare(second.OnSphere, ref nearest);
        else
            first.Flat.Compare(second.Flat, ref nearest);
        return isLonLat && double.IsFinite(nearest.Least) ? Sphere.ToMetres(nearest.Least) : nearest.Least;
    }

    /// <summary>Whether two polygons have more than single points in common.</summary>
    public bool ShareBoundaryOrArea(Site first, Site second) =>
        CommonLength(first, second) + LengthOnDateLine(first, second) > 0 || Overlap(first, second) is not null;

    /// <summary>The common boundary. An overlap counts with half its perimeter, which for a sliver is its length.</summary>
    public double SharedBoundary(Site first, Site second)
    {
        double onDateLine = LengthOnDateLine(first, second);
        if (Overlap(first, second) is not { } overlap)
            return onDateLine + CommonLength(first, second);
        double perimeter = isLonLat
            ? new Site(overlap).Paths.Sum(path => path.Zip(path.Skip(1), Sphere.EdgeMetres).Sum())
            : overlap.Length;
        var firstRest = first.Shape.Difference(second.Shape);
        var secondRest = second.Shape.Difference(first.Shape);
        bool oneCoversOther = firstRest.IsEmpty || secondRest.IsEmpty;
        double besideOverlap = oneCoversOther ? 0 : CommonLength(new Site(firstRest), new Site(secondRest));
        return onDateLine + (perimeter / 2) + besideOverlap;
    }

    private static bool MeetAtPole(Site first, Site second) =>
        Math.Min(first.Box.MaxY, second.Box.MaxY) >= DateLine.Pole
        || Math.Max(first.Box.MinY, second.Box.MinY) <= -DateLine.Pole;

    private bool TouchRoundTheBack(Site first, Site second) => isLonLat
        && (MeetAtPole(first, second)
            || (FaceEachOther(first, second) && TouchOnSheet(first, second.TurnedEast))
            || (FaceEachOther(second, first) && TouchOnSheet(second, first.TurnedEast)));

    private bool FaceEachOther(Site west, Site east) =>
        isLonLat && west.Box.MaxX + tolerance >= east.Box.MinX + DateLine.Turn;

    private double LengthOnDateLine(Site first, Site second) => LengthFacing(first, second) + LengthFacing(second, first);

    private double LengthFacing(Site west, Site east) => FaceEachOther(west, east) ? CommonLength(west, east.TurnedEast) : 0;

    private double CommonLength(Site first, Site second)
    {
        var shared = new SharedEdges(tolerance, isLonLat);
        first.Flat.Compare(second.Flat, ref shared);
        return shared.Length;
    }

    // The full test takes many times longer, and nearly all neighbours pass this one.
    private bool MayOverlap(Site first, Site second)
    {
        if (first.Box.Intersection(second.Box).Area == 0)
            return false;
        var contacts = new Contacts(tolerance);
        first.Flat.Compare(second.Flat, ref contacts);
        return !contacts.AreTidy
            || first.MayBeEnteredBy(second, contacts.CommonEdges)
            || second.MayBeEnteredBy(first, contacts.CommonEdges);
    }

    /// <summary>The area that two polygons have in common, or null if no piece of it is wider than rounding.</summary>
    private Geometry? Overlap(Site first, Site second)
    {
        if (!MayOverlap(first, second) || !RelateNG.Relate(first.Shape, second.Shape, RelatePredicate.Matches("T********")))
            return null;
        var common = Shapes.Parts(first.Shape.Intersection(second.Shape));
        Geometry[] pieces = [.. common.Where(piece => piece.Area > tolerance * piece.Length)];
        return pieces.Length == 0 ? null : Shapes.Factory.BuildGeometry(pieces);
    }
}
