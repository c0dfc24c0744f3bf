namespace HybridGis.Spatial;

/// <summary>
/// The least distance between two outlines, as a chord on the sphere. The search ends at one that is near enough.
/// </summary>
internal struct NearestEdges(double limit, double enough, bool onSphere) : IEdgePairs
{
    /// <summary>The relative error of a cross product: a few units in the last place.</summary>
    private const double Rounding = 1e-15;

    /// <summary>Infinite while nothing was found within the limit.</summary>
    public double Least { get; private set; } = double.PositiveInfinity;

    public readonly double Reach => Least <= enough ? -1 : Math.Min(Least, limit);

    public void Visit(Vector a, Vector b, Vector c, Vector d)
    {
        // Crossings on the sphere are found beforehand, in longitude and latitude, where edges are straight.
        double distance = onSphere
            ? Math.Min(
                Math.Min(Sphere.ChordToArc(a, c, d), Sphere.ChordToArc(b, c, d)),
                Math.Min(Sphere.ChordToArc(c, a, b), Sphere.ChordToArc(d, a, b)))
            : InPlane(a, b, c, d);
        if (distance <= limit && distance < Least)
            Least = distance;
    }

    public static double InPlane(Vector a, Vector b, Vector c, Vector d)
    {
        if (Separates(a, b, c, d) && Separates(c, d, a, b))
            return 0;
        double fromFirst = Math.Min(SquareToEdge(a, c, d), SquareToEdge(b, c, d));
        double fromSecond = Math.Min(SquareToEdge(c, a, b), SquareToEdge(d, a, b));
        return Math.Sqrt(Math.Min(fromFirst, fromSecond));
    }

    // Sides within rounding of the line do not count, or two distant edges of one straight line could seem to cross.
    private static bool Separates(Vector from, Vector to, Vector first, Vector second)
    {
        Vector edge = to - from, one = first - from, other = second - from;
        return Side(edge, one) * Side(edge, other) < 0;

        static int Side(Vector edge, Vector offset)
        {
            double left = edge.X * offset.Y, right = edge.Y * offset.X;
            if (Math.Abs(left - right) <= Rounding * (Math.Abs(left) + Math.Abs(right)))
                return 0;
            return left > right ? 1 : -1;
        }
    }

    private static double SquareToEdge(Vector point, Vector from, Vector to)
    {
        Vector edge = to - from, offset = point - from;
        double along = offset.Dot(edge), square = edge.Dot(edge);
        var gap = along <= 0 ? offset : along >= square ? point - to : offset - (edge * (along / square));
        return gap.Dot(gap);
    }
}

/// <summary>The length along which two outlines run together, whether or not they have the same corners there.</summary>
internal struct SharedEdges(double tolerance, bool isLonLat) : IEdgePairs
{
    /// <summary>In metres for longitude and latitude, and otherwise in map units.</summary>
    public double Length { get; private set; }

    public readonly double Reach => tolerance;

    public void Visit(Vector a, Vector b, Vector c, Vector d)
    {
        // The longer edge gives the more precise direction.
        if ((b - a).Dot(b - a) < (d - c).Dot(d - c))
            (a, b, c, d) = (c, d, a, b);
        double length = (b - a).Length;
        if (length <= tolerance)
            return;
        var direction = (b - a) * (1 / length);
        double start = direction.Dot(c - a), end = direction.Dot(d - a);
        double from = Math.Max(0, Math.Min(start, end)), to = Math.Min(length, Math.Max(start, end));
        if (to - from <= 4 * tolerance)
            return;
        if (Math.Abs(direction.Cross(c - a).Z) > tolerance || Math.Abs(direction.Cross(d - a).Z) > tolerance)
            return;
        if (!isLonLat)
            Length += to - from;
        else if (Math.Min(Math.Abs(a.Y), Math.Abs(b.Y)) < DateLine.Pole || a.Y * b.Y < 0)
            Length += Sphere.EdgeMetres(a + (direction * from), a + (direction * to));
    }
}

/// <summary>How two outlines meet. In a tidy map they do so only in common corners and whole common edges.</summary>
internal struct Contacts(double tolerance) : IEdgePairs
{
    public bool AreTidy { get; private set; } = true;

    /// <summary>The middles of the edges that both have, or null for none.</summary>
    public HashSet<Vector>? CommonEdges { get; private set; }

    public readonly double Reach => AreTidy ? tolerance : -1;

    public void Visit(Vector a, Vector b, Vector c, Vector d)
    {
        if ((a == c && b == d) || (a == d && b == c))
        {
            CommonEdges ??= [];
            CommonEdges.Add((a + b) * 0.5);
        }
        else if (a != c && a != d && b != c && b != d && NearestEdges.InPlane(a, b, c, d) <= tolerance)
        {
            AreTidy = false;
        }
    }
}
