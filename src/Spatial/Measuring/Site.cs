using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace HybridGis.Spatial;

/// <summary>A valid shape with its indexes, each made on first use. Threads that race to make one get equal results.</summary>
internal sealed class Site(Geometry shape)
{
    // Below this, walking a ring is quicker than indexing it.
    private const int MinPointsToIndex = 256;
    private readonly Coordinate[] partPoints = [.. Shapes.Parts(shape).Select(part => part.Coordinate)];
    private IPointOnGeometryLocator? locator;

    public Geometry Shape => shape;

    public Envelope Box { get; } = shape.EnvelopeInternal;

    public Outline Flat => field ??= new Outline(Paths, onSphere: false);

    public Outline OnSphere => field ??= new Outline(Paths.Select(path => Sphere.Trace(path)), onSphere: true);

    /// <summary>The same shape a full turn to the east, where it meets those on the other side of the date line.</summary>
    public Site TurnedEast => field ??= new Site(DateLine.Shift(shape, DateLine.Turn));

    public IEnumerable<Vector[]> Paths => Shapes.Paths(shape).Select(path => Array.ConvertAll(path, position => new Vector(position.X, position.Y)));

    /// <summary>Whether a part of another shape begins inside this one. If the outlines do not meet, it lies wholly inside.</summary>
    public bool HoldsPartOf(Site other)
    {
        if (shape.Dimension != Dimension.Surface)
            return false;
        foreach (var point in other.partPoints)
        {
            if (!Box.Contains(point))
                continue;
            locator ??= shape.NumPoints < MinPointsToIndex ? new SimplePointInAreaLocator(shape) : new IndexedPointInAreaLocator(Shapes.Areas(shape));
            if (locator.Locate(point) != Location.Exterior)
                return true;
        }

        return false;
    }
}
