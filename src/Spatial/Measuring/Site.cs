using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace HybridGis.Spatial;

/// <summary>
/// A valid shape with its indexes, each made on first use. Threads that race to make one get equal results.
/// </summary>
internal sealed class Site(Geometry shape)
{
    // Below this, walking a ring is quicker than indexing it.
    private const int MinPointsToIndex = 256;
    private IPointOnGeometryLocator? locator;

    public Geometry Shape => shape;

    public Envelope Box { get; } = shape.EnvelopeInternal;

    /// <summary>A box for each part. The box of the whole spans the globe when the date line cuts the shape.</summary>
    public Envelope[] PartBoxes { get; } = [.. Shapes.Parts(shape).Select(part => part.EnvelopeInternal)];

    /// <summary>The diagonal of the largest part.</summary>
    public double Size => PartBoxes.Max(box => box.Diameter);

    public Vector[][] Paths => field ??= [.. Shapes.Paths(shape).Select(ToVectors)];

    public Outline Flat => field ??= new Outline(Paths, onSphere: false);

    public Outline OnSphere => field ??= new Outline(Array.ConvertAll(Paths, Sphere.Trace), onSphere: true);

    /// <summary>The same shape a full turn to the east, where it meets those on the other side of the date line.</summary>
    public Site TurnedEast => field ??= new Site(DateLine.Shift(shape, DateLine.Turn));

    /// <summary>
    /// Whether a path of another shape begins in this one. If the outlines do not meet, it lies wholly inside.
    /// </summary>
    public bool HoldsPartOf(Site other) =>
        shape.Dimension == Dimension.Surface && Array.Exists(other.Paths, path => Holds(path[0]));

    /// <summary>
    /// Whether another polygon, which meets this one tidily, may reach into it. Each of its edges is then common, inside
    /// or outside as a whole. An overlap has an edge inside, or else a whole ring in common.
    /// </summary>
    public bool MayBeEnteredBy(Site other, HashSet<Vector>? commonEdges)
    {
        foreach (var ring in other.Paths)
        {
            bool allCommon = true;
            for (int place = 1; place < ring.Length; place++)
            {
                var middle = (ring[place - 1] + ring[place]) * 0.5;
                if (ring[place - 1] == ring[place])
                    continue;
                if (Box.Contains(middle.X, middle.Y) && commonEdges?.Contains(middle) == true)
                    continue;
                if (Holds(middle))
                    return true;
                allCommon = false;
            }

            if (allCommon)
                return true;
        }

        return false;
    }

    private static Vector[] ToVectors(Coordinate[] path)
    {
        var vectors = new Vector[path.Length];
        for (int place = 0; place < path.Length; place++)
            vectors[place] = new Vector(path[place].X, path[place].Y);
        return vectors;
    }

    private bool Holds(Vector point)
    {
        if (!Box.Contains(point.X, point.Y))
            return false;
        locator ??= shape.NumPoints < MinPointsToIndex
            ? new SimplePointInAreaLocator(shape)
            : new IndexedPointInAreaLocator(Shapes.Areas(shape));
        return locator.Locate(new Coordinate(point.X, point.Y)) != Location.Exterior;
    }
}
